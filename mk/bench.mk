# Benchmarks. docs/performance.md and docs/choosing.md have the method and the figures.

.PHONY: bench bench-speed bench-schemes

# One after the other, even under -j: they would spoil each other's times.
bench: ## run both benchmarks
	$(MAKE) bench-speed
	$(MAKE) bench-schemes

bench-speed: $(addprefix $(BUILD)/,rkpar bench/vandermonde tests/extrapolate) ## time each job beside PARI/GP
	python3 bench/speed.py $(BUILD)

bench-schemes: $(BUILD)/bench/work_precision ## compare the schemes' error and cost, with plots
	cd $(<D) && ./work_precision work_precision.tsv && gnuplot $(CURDIR)/bench/work_precision.gnuplot
	@echo "The plots are in $(<D)."

$(BUILD)/bench/vandermonde: $(BUILD)/bench/vandermonde.o $(BUILD)/librkpar.a
	$(LINK) $^ $(LIBRARIES) -o $@

$(BUILD)/bench/work_precision: $(addprefix $(BUILD)/bench/,work_precision.o methods.o problems.o)
	$(LINK) $^ $(shell $(PKG_CONFIG) --libs gsl) -o $@

$(BUILD)/bench/methods.o $(BUILD)/bench/problems.o: $(GENERATED)
