# Benchmarks of designing. docs/designing.md and docs/best-schemes.md have the method and the figures.

.PHONY: bench-design bench-cost

bench-design: $(BUILD)/rkpar ## time rkpar design on four long requests, and check what it finds
	python3 bench/design.py $(BUILD)

bench-cost: $(BUILD)/rkpar $(BUILD)/bench/problems.o ## compare the designed pairs' evaluations at equal error
	CC='$(CC)' python3 bench/cost.py $(BUILD) --each $(wildcard data/designed/fast*.json)

# bench/cost.py writes this header for each pair; lint needs one too.
header_subject := dprkn6 --stepper --type long-double
tidy/bench/cost.c: $(HEADERS)/subject.h
