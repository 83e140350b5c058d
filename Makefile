# `make help` lists the targets. Those for checks, benchmarks and packaging are in mk/.

VERSION := $(shell sed -n 's/^\#define RKPAR_VERSION "\(.*\)"/\1/p' include/rkpar.h)
# Rises only when a program linked against an earlier release would break.
ABI := 0

BUILD ?= build
CFLAGS ?= -O2 -g
OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config

# One short line a file. V=1 shows the commands instead, and `make -s` shows neither.
ifneq ($(V),1)
Q := @
SILENT := $(findstring s,$(firstword -$(MAKEFLAGS)))
say = @$(if $(SILENT),,printf '  %-5s %s\n' $1 '$(or $2,$@)';)
endif

# Recursive, so that pkg-config is asked after `make deps` has run. MPFI has no .pc file.
PACKAGES := mpfr gmp lapacke json-c nlopt
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -I. -Iinclude -I$(BUILD)/headers -pthread \
    $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES)))
LIBRARIES = -lmpfi $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -pthread -lm
WARNINGS ?= -Wall -Wextra -Wno-missing-field-initializers
# Without contraction a sweep gives the same doubles on every processor.
COMPILE = $(call say,CC)$(CC) $(LANGUAGE) $(WARNINGS) -fPIC -fvisibility=hidden \
    -ffp-contract=off -fno-math-errno $(CPPFLAGS) $(CFLAGS)
LINK = $(call say,LINK)$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--as-needed

FOLDERS := base number vandermonde radau tableau read schemes verify solve repair derive design \
    explore output report
LIBRARY_SOURCES := $(wildcard $(FOLDERS:%=%/*.c))
COMMAND_SOURCES := $(wildcard gen/*.c)
PUBLIC_HEADERS := $(wildcard include/*.h include/rkpar/*.h)
EMBEDDED := $(sort $(wildcard output/stepper*.h data/*.json data/*/*.json))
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
	$(call say,GEN)$(BUILD)/rkpar tables -o tables

$(BUILD)/%.o: %.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

# The folders are listed so that a file's removal is noticed too.
$(BUILD)/embedded.c: scripts/embed.sh $(EMBEDDED) $(sort $(dir $(EMBEDDED)))
	@mkdir -p $(@D)
	$(call say,GEN)sh scripts/embed.sh $(EMBEDDED) > $@

$(BUILD)/embedded.o: $(BUILD)/embedded.c base/embedded.h | $(AFTER_DEPS)
	$(COMPILE) -c $< -o $@

# Under link-time optimization the compiler must join the objects, and into machine code, since
# objcopy cannot hide a name in bytecode. Clang does so unasked, and does not know gcc's flag.
LTO = $(filter -flto%,$(CFLAGS) $(LDFLAGS))
MACHINE_CODE = $(if $(findstring clang,$(shell $(CC) --version)),,-flinker-output=nolto-rel)
JOIN = $(if $(LTO),$(CC) $(CFLAGS) $(LTO) $(MACHINE_CODE) -nostdlib,$(LD)) -r

# One object with its inner names made local, so that the archive too exports only rkpar_*.
$(BUILD)/librkpar.a: $(LIBRARY_OBJECTS)
	$(call say,AR)$(JOIN) $^ -o $(BUILD)/librkpar.o
	$(Q)$(OBJCOPY) --localize-hidden $(BUILD)/librkpar.o
	$(Q)$(RM) $@
	$(Q)$(AR) rcs $@ $(BUILD)/librkpar.o

$(BUILD)/$(SHARED): $(LIBRARY_OBJECTS)
	$(LINK) -shared -Wl,-soname,$(SONAME) $^ $(LIBRARIES) -o $@

# Loading LAPACKE's thousands of wrappers is half of the command's start-up, so it takes the few that
# it calls from the archive, if there is one. LAPACK itself stays shared. LAPACKE_ARCHIVE= opts out.
LAPACKE_ARCHIVE ?= $(filter /%,$(shell $(CC) -print-file-name=liblapacke.a))
LAPACKE = $(if $(LAPACKE_ARCHIVE),$(LAPACKE_ARCHIVE) $(shell $(PKG_CONFIG) --libs --static lapacke))

$(BUILD)/rkpar: $(COMMAND_OBJECTS) $(BUILD)/librkpar.a
	$(LINK) $^ $(LAPACKE) $(LIBRARIES) -o $@

$(BUILD)/rkpar.1: $(BUILD)/rkpar
	$(call say,GEN)$< --manual > $@

$(BUILD)/rkpar.bash: $(BUILD)/rkpar
	$(call say,GEN)$< --completion > $@

clean: ## remove what was built
	$(RM) -r $(BUILD) tables

include mk/headers.mk mk/checks.mk mk/bench.mk mk/install.mk
-include mk/design.mk
-include $(wildcard $(BUILD)/*/*.d $(BUILD)/tests/*/*.d)
