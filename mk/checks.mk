# Tests, and the checks that CI runs beside them.

.PHONY: test test-library test-command test-formats test-abi prove-all sanitize strict lint format fuzz

TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/test_*.c))
TEST_ENVIRONMENT = BUILD='$(abspath $(BUILD))'

# A new script joins test-command, and so runs under the sanitizers too, unless it is listed here.
SCRIPTS_FOR_THE_BUILD := tests/output/headers.sh tests/docs/commands.sh $(wildcard tests/install/*.sh)
SCRIPTS_FOR_DEPS_ALL := tests/output/formats.sh tests/release/abi.sh
SCRIPTS_FOR_THE_COMMAND := \
    $(filter-out $(SCRIPTS_FOR_THE_BUILD) $(SCRIPTS_FOR_DEPS_ALL),$(wildcard tests/*/*.sh))

test: test-library test-command $(SCRIPTS_FOR_THE_BUILD:%=run/%) ## run the tests
test-library: $(TEST_PROGRAMS:%=run/%)
test-command: $(SCRIPTS_FOR_THE_COMMAND:%=run/%)
test-formats: run/tests/output/formats.sh ## run the other languages' files; needs deps-all
test-abi: run/tests/release/abi.sh ## compare the library's ABI with the release's; needs deps-all

prove-all: $(BUILD)/tests/verify/prove_all ## prove all 168 discrete schemes exactly
	$<

# The run/ targets never exist, so they always run.
run/$(BUILD)/tests/%: $(BUILD)/tests/% $(BUILD)/tests/extrapolate
	$(call say,TEST,$<)$(TEST_ENVIRONMENT) $<

run/tests/%.sh: all
	$(call say,TEST,tests/$*.sh)$(TEST_ENVIRONMENT) bash tests/$*.sh

# Linked with the objects, not the library, so that tests can reach inner functions.
$(TEST_PROGRAMS) $(BUILD)/tests/verify/prove_all: %: %.o $(BUILD)/tests/support.o $(LIBRARY_OBJECTS)
	$(LINK) $^ $(LIBRARIES) -lcmocka -o $@

$(BUILD)/tests/extrapolate: $(BUILD)/tests/extrapolate.o
	$(LINK) $^ -lgmp -o $@

SANITIZERS := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all

sanitize: ## run the tests of the library and the command under ASan and UBSan
	$(MAKE) BUILD=$(BUILD)/sanitize CC=gcc CFLAGS='$(SANITIZERS)' test-library test-command

STRICT_WARNINGS := $(WARNINGS) -Werror -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
    -Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla -Wdouble-promotion

strict: ## compile with gcc and clang, with strict warnings as errors
	$(MAKE) BUILD=$(BUILD)/strict-gcc CC=gcc WARNINGS='$(STRICT_WARNINGS)' all
	$(MAKE) BUILD=$(BUILD)/strict-clang CC=clang WARNINGS='$(STRICT_WARNINGS)' all

ALL_CODE := $(wildcard $(addsuffix /*.[ch],$(FOLDERS) gen include include/rkpar bench examples \
    tests tests/*))
ALL_PYTHON := $(wildcard bench/*.py scripts/*.py tests/*/*.py)

lint: $(patsubst %,tidy/%,$(filter %.c,$(ALL_CODE))) ## run clang-format, clang-tidy, ShellCheck, flake8 and mypy
	$(call say,LINT,clang-format)clang-format --dry-run --Werror $(ALL_CODE)
	$(call say,LINT,shellcheck)shellcheck -x .ci/run $(wildcard */*.sh tests/*/*.sh)
	$(call say,LINT,flake8)flake8 --max-line-length 100 $(ALL_PYTHON)
	$(call say,LINT,mypy)mypy --strict --cache-dir $(BUILD)/mypy $(filter-out tests/%,$(ALL_PYTHON))

tidy/%.c: $(GENERATED)
	$(call say,TIDY,$*.c)clang-tidy --quiet $*.c -- $(LANGUAGE) 2> /dev/null

format: ## lay the code out as lint wants it
	$(Q)clang-format -i $(ALL_CODE)

FUZZ_SECONDS ?= 60

fuzz: ## fuzz the file readers with libFuzzer for FUZZ_SECONDS
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' \
	    $(BUILD)/fuzz/tests/read/fuzz
	mkdir -p $(BUILD)/fuzz/corpus
	$(BUILD)/fuzz/tests/read/fuzz -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=10 $(FUZZ_FLAGS) \
	    -artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/corpus data $(wildcard tests/data/*/)

$(BUILD)/tests/read/fuzz: $(BUILD)/tests/read/fuzz.o $(LIBRARY_OBJECTS)
	$(LINK) -fsanitize=fuzzer $^ $(LIBRARIES) -o $@
