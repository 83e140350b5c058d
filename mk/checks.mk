# Tests, and the checks that CI runs beside them.

.PHONY: test test-library test-command test-formats prove-all sanitize strict lint format fuzz

TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/test_*.c))
TEST_ENVIRONMENT = BUILD='$(abspath $(BUILD))'

test: test-library test-command run/tests/output/headers.sh run/tests/install/install.sh ## run the tests
test-library: $(TEST_PROGRAMS:%=run/%)
test-command: run/tests/gen/command.sh
test-formats: run/tests/output/formats.sh ## run the other languages' files; needs deps-all

prove-all: $(BUILD)/tests/verify/prove_all ## prove all 168 discrete schemes exactly
	$<

# The run/ targets never exist, so they always run.
run/$(BUILD)/tests/%: $(BUILD)/tests/% $(BUILD)/tests/extrapolate
	$(TEST_ENVIRONMENT) $<

run/tests/%.sh: all
	$(TEST_ENVIRONMENT) bash tests/$*.sh

# Linked with the objects, not the library, so that tests can reach inner functions.
$(TEST_PROGRAMS) $(BUILD)/tests/verify/prove_all: %: %.o $(BUILD)/tests/support.o $(LIBRARY_OBJECTS)
	$(LINK) $^ $(LIBRARIES) -lcmocka -o $@

$(BUILD)/tests/extrapolate: $(BUILD)/tests/extrapolate.o
	$(LINK) $^ -lgmp -o $@

$(BUILD)/tests/stepper/test_stepper.o: $(GENERATED)

SANITIZERS := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all

sanitize: ## run the tests of the library and the command under ASan and UBSan
	$(MAKE) BUILD=$(BUILD)/sanitize CC=gcc CFLAGS='$(SANITIZERS)' test-library test-command

STRICT_WARNINGS := $(WARNINGS) -Werror -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
    -Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla -Wdouble-promotion

strict: ## compile with gcc and clang, with strict warnings as errors
	$(MAKE) BUILD=$(BUILD)/strict-gcc CC=gcc WARNINGS='$(STRICT_WARNINGS)' all
	$(MAKE) BUILD=$(BUILD)/strict-clang CC=clang WARNINGS='$(STRICT_WARNINGS)' all

ALL_CODE := $(wildcard $(addsuffix /*.[ch],$(FOLDERS) gen include bench examples tests tests/*))

lint: $(patsubst %,tidy/%,$(filter %.c,$(ALL_CODE))) ## run clang-format, clang-tidy and ShellCheck
	clang-format --dry-run --Werror $(ALL_CODE)
	shellcheck -x .ci/run scripts/*.sh tests/*.sh tests/*/*.sh

tidy/%.c: $(GENERATED)
	@clang-tidy --quiet $*.c -- $(LANGUAGE) 2> /dev/null

format: ## lay the code out as lint wants it
	clang-format -i $(ALL_CODE)

FUZZ_SECONDS ?= 60

fuzz: ## fuzz the file readers with libFuzzer for FUZZ_SECONDS
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' \
	    $(BUILD)/fuzz/tests/read/fuzz
	mkdir -p $(BUILD)/fuzz/corpus
	$(BUILD)/fuzz/tests/read/fuzz -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=10 $(FUZZ_FLAGS) \
	    -artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/corpus data $(wildcard tests/data/*/)

$(BUILD)/tests/read/fuzz: $(BUILD)/tests/read/fuzz.o $(LIBRARY_OBJECTS)
	$(LINK) -fsanitize=fuzzer $^ $(LIBRARIES) -o $@
