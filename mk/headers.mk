# Generated headers for the tests, the benchmarks and lint: NAME.h has the prefix NAME.

HEADERS := $(BUILD)/headers
header_rkn := 9.2 --stepper
header_t91 := 9.1 --stepper
header_t92 := 9.2 --stepper
header_t93 := 9.3 --stepper
header_t94 := 9.4 --stepper
header_dep86 := data/dep-8-6-9fm.json --stepper
header_pt86 := data/papakostas-tsitouras-8-6.json --stepper --digits 18
header_dep1210 := data/dep-12-10-17m.json --stepper
header_precise := data/dep-12-10-17m.json --stepper --type long-double
header_single := 9.1 --stepper --type float
header_symplectic := data/okunbor-skeel-6.json --stepper --digits 17
header_kepler := fast10 --stepper
header_quad := dprkn12 --stepper --type float128
header_typed := 9.1
header_exact := 9.1 --type string
SHORT_NAMED := fast10 stable98
GENERATED := $(patsubst %,$(HEADERS)/%.h,$(SHORT_NAMED) rkn_tables \
    $(patsubst header_%,%,$(filter header_%,$(.VARIABLES))))

$(HEADERS)/%.h: $(BUILD)/rkpar
	@mkdir -p $(@D)
	@$< gen $(or $(header_$*),$* --stepper) --prefix $* -o $@ 2> $@.log || { cat $@.log; exit 1; }

# The stepper's tables without its code, so that a test can include the parts as they stand.
$(HEADERS)/rkn_tables.h: $(HEADERS)/rkn.h
	@{ sed '/^ \* An integrator for systems/,$$d' $<; printf ' */\n#endif\n'; } > $@

$(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/stepper/*.c)): $(GENERATED)
test: run/tests/stepper/schemes.sh
