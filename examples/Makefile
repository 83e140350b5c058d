# Builds the examples against an installed rkpar. Copy this folder anywhere and run make.

RKPAR ?= rkpar
CFLAGS ?= -O2 -Wall -Wextra

all: orbit approaches quadruple library

kepler.h: Makefile
	$(RKPAR) gen fast10 --stepper --prefix kepler -o $@

quad.h: Makefile
	$(RKPAR) gen dprkn12 --stepper --type float128 --prefix quad -o $@

orbit: orbit.c kepler.h
	$(CC) $(CFLAGS) orbit.c -lm -o $@

approaches: approaches.c kepler.h
	$(CC) $(CFLAGS) approaches.c -lm -o $@

quadruple: quadruple.c quad.h
	$(CC) $(CFLAGS) quadruple.c -lm -o $@

library: library.c
	$(CC) $(CFLAGS) library.c $$(pkg-config --cflags --libs rkpar) -o $@

clean:
	$(RM) orbit approaches quadruple library kepler.h quad.h

.PHONY: all clean
