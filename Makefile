# `make help` lists the targets. Those for checks, benchmarks and packaging are in mk/.

VERSION := $(shell sed -n 's/^\#define RKPAR_VERSION "\(.*\)"/\1/p' include/rkpar.h)
# Rises only when a program linked against an earlier release would break.
ABI := 0

BUILD ?= build
CFLAGS ?= -O2 -g
OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config

# Recursive, so that pkg-config is asked after `make deps` has run. MPFI has no .pc file.
PACKAGES := mpfr gmp lapacke json-c nlopt
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -I. -Iinclude -I$(BUILD)/headers -fopenmp \
    $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES)))
LIBRARIES = -lmpfi $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -fopenmp -lm
WARNINGS ?= -Wall -Wextra -Wno-missing-field-initializers
# Without contraction a sweep gives the same doubles on every processor.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -fPIC -fvisibility=hidden -ffp-contract=off \
    -fno-math-errno $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -Wl,--as-needed

FOLDERS := base number vandermonde radau tableau read schemes verify solve repair derive design \
    explore output report
LIBRARY_SOURCES := $(wildcard $(FOLDERS:%=%/*.c))
COMMAND_SOURCES := $(wildcard gen/*.c)
EMBEDDED := output/stepper_template.h $(wildcard data/fehlberg-*.json) data/zonneveld-5.json
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/embedded.o
COMMAND_OBJECTS := $(COMMAND_SOURCES:%.c=$(BUILD)/%.o)
SONAME := librkpar.so.$(ABI)
SHARED := librkpar.so.$(VERSION)

.PHONY: all help deps deps-all tables clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(addprefix $(BUILD)/,rkpar librkpar.a $(SHARED) rkpar.1 rkpar.bash) ## build the command and the libraries

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.* ## \(.*\)/\1\t\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | expand -t 14

deps: ## install what building, tables and `make test` need
	@CC='$(CC)' sh scripts/deps.sh basic

deps-all: deps ## also what the other checks and the benchmarks need
	@CC='$(CC)' sh scripts/deps.sh all

# Makes `make -j deps tables` wait for the packages.
AFTER_DEPS := $(filter deps deps-all,$(MAKECMDGOALS))

tables: $(BUILD)/rkpar ## write the report's tables and figures into tables/
	$(BUILD)/rkpar tables -o tables

$(BUILD)/%.o: %.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/embedded.o: scripts/embed.sh $(EMBEDDED) | $(AFTER_DEPS)
	@mkdir -p $(@D)
	sh scripts/embed.sh $(EMBEDDED) > $(BUILD)/embedded.c
	$(COMPILE) -c $(BUILD)/embedded.c -o $@

# One object with its inner names made local, so that the archive too exports only rkpar_*.
$(BUILD)/librkpar.a: $(LIBRARY_OBJECTS)
	$(LD) -r $^ -o $(BUILD)/librkpar.o
	$(OBJCOPY) --localize-hidden $(BUILD)/librkpar.o
	$(RM) $@
	$(AR) rcs $@ $(BUILD)/librkpar.o

$(BUILD)/$(SHARED): $(LIBRARY_OBJECTS)
	$(LINK) -shared -Wl,-soname,$(SONAME) $^ $(LIBRARIES) -o $@

$(BUILD)/rkpar: $(COMMAND_OBJECTS) $(BUILD)/librkpar.a
	$(LINK) $^ $(LIBRARIES) -o $@

$(BUILD)/rkpar.1: $(BUILD)/rkpar
	$< --manual > $@

$(BUILD)/rkpar.bash: $(BUILD)/rkpar
	$< --completion > $@

clean: ## remove what was built
	$(RM) -r $(BUILD) tables

include mk/headers.mk mk/checks.mk mk/bench.mk mk/install.mk
-include $(wildcard $(BUILD)/*/*.d $(BUILD)/tests/*/*.d)
