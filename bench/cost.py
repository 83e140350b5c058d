#!/usr/bin/env python3
"""Evaluations at equal error of any pairs, each in the stepper that rkpar writes for it.

Each figure is a share of the evaluations of the cheaper of PT8(6) and RKN12(10)17M at that error.
docs/best-schemes.md has the method and the results.
"""
import argparse
import math
import os
import statistics
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RIVALS = [str(ROOT / "data" / f"{name}.json")
          for name in ("papakostas-tsitouras-8-6", "dep-12-10-17m")]
LEVELS = (-6, -9, -12)
# Errors jump about from one tolerance to the next, so a line is fitted to the runs this near.
DECADES = 1.5

Runs = list[tuple[float, float]]  # the logarithms of the error and of the evaluations
Costs = dict[str, list[float]]  # for each problem, the evaluations at each level


def cost_at(runs: Runs, level: float) -> float:
    """Where stability limits the step, no run is so rough, and the cheapest one counts."""
    near = [run for run in runs if abs(run[0] - level) <= DECADES]
    if len(near) < 3 or not min(near)[0] < level < max(near)[0]:
        return 10 ** min((cost for error, cost in runs if error <= level), default=math.nan)
    line = statistics.linear_regression([error for error, _ in near], [cost for _, cost in near])
    return 10 ** (line.intercept + line.slope * level)


def measure(build: Path, source: str, tuning: bool) -> Costs:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([build / "rkpar", "gen", source, "--stepper", "--type", "long-double",
                        "--prefix", "subject", "-o", f"{folder}/subject.h"], check=True)
        subprocess.run([os.environ.get("CC", "cc"), "-O1", "-I", folder, "-I", ROOT,
                        ROOT / "bench/cost.c", build / "bench/problems.o", "-lm",
                        "-o", f"{folder}/cost"], check=True)
        table = subprocess.check_output([f"{folder}/cost", "tuning" if tuning else ""], text=True)
    runs: dict[str, Runs] = {}
    for name, _, error, evaluations in (line.split("\t") for line in table.splitlines()):
        runs.setdefault(name, [])
        if float(error) > 0:
            runs[name].append((math.log10(float(error)), math.log10(int(evaluations))))
    return {name: [cost_at(each, level) for level in LEVELS] for name, each in runs.items()}


def mean_costs(costs: Costs) -> list[float]:
    return [statistics.geometric_mean(column) for column in zip(*costs.values())]


def print_row(label: str, costs: list[float], rivals: list[list[float]]) -> None:
    shares = (cost / min(others) for cost, *others in zip(costs, *rivals))
    print(f"{label:28}" + "".join(f"{share:8.2f}" for share in shares), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a folder with rkpar and bench/problems.o")
    parser.add_argument("sources", nargs="+", help="names or files of pairs")
    parser.add_argument("--tuning", action="store_true", help="take the other set of problems")
    parser.add_argument("--each", action="store_true", help="also give a line for each problem")
    given = parser.parse_args()
    rivals = [measure(given.build, source, given.tuning) for source in RIVALS]
    print(f"{'error':28}" + "".join(f"{f'1e{level}':>8}" for level in LEVELS))
    for place, source in enumerate(RIVALS + given.sources):
        is_rival = place < len(RIVALS)
        costs = rivals[place] if is_rival else measure(given.build, source, given.tuning)
        print_row(Path(source).name.removesuffix(".json"), mean_costs(costs),
                  [mean_costs(rival) for rival in rivals])
        for name in costs if given.each and not is_rival else []:
            print_row(f"  {name}", costs[name], [rival[name] for rival in rivals])


if __name__ == "__main__":
    main()
