#!/usr/bin/env python3
"""Runs rkpar design on long requests with its default settings, and checks each result with
rkpar verify and rkpar stability. Exits 1 if one misses its norm, or its time on two cores."""
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

# The flags, the least |beta|, the error norm for y' to reach, and the seconds allowed.
REQUESTS = [
    ("--order 5 --stages 5", 22, 1e-4, 60),
    ("--order 6 --stages 6", 22, 2e-8, 60),
    ("--order 8 --stages 9", 54, 1.4e-7, 300),
    ("--order 10 --stages 13 --fsal", 0, 3.5e-10, 600),
]
CORES = 2


def report(rkpar: Path, command: str, path: str) -> Any:
    done = subprocess.run([rkpar, command, path, "--json"], capture_output=True, check=True)
    return json.loads(done.stdout)


def meets(rkpar: Path, flags: str, least_beta: int, goal: float, allowed: int) -> bool:
    flags += f" --min-beta {least_beta}" if least_beta else ""
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/pair.json"
        wall, cpu = time.monotonic(), os.times().children_user
        subprocess.run([rkpar, "design", *flags.split(), "-o", path], stderr=subprocess.DEVNULL,
                       check=True)
        wall, cpu = time.monotonic() - wall, os.times().children_user - cpu
        norm = float(report(rkpar, "verify", path)["error_norm"]["bp"])
        beta = float(report(rkpar, "stability", path)["beta"])
    met = norm <= goal and -beta >= least_beta and cpu <= CORES * allowed
    print(f"{flags:36} norm {norm:.1e} (goal {goal:.1e}), beta {beta:7.2f}, {cpu:4.0f} s of CPU, "
          f"{wall:4.0f} s in all{'' if met else ': MISSED'}", flush=True)
    return met


if __name__ == "__main__":
    results = [meets(Path(sys.argv[1]) / "rkpar", *request) for request in REQUESTS]
    sys.exit(0 if all(results) else 1)
