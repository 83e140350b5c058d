"""Times rkpar beside PARI/GP, whole process against whole process, and then how its costs grow.

Usage: speed.py BUILD. Exits 1 if a ratio misses its target.
"""
import json
import pathlib
import shlex
import subprocess
import sys

ROOT = pathlib.Path(__file__).resolve().parent.parent
BUILD = pathlib.Path(sys.argv[1]).resolve()
SCRATCH = BUILD / "bench"
TWELFTH_ORDER = ROOT / "data" / "dep-12-10-17m.json"
FOURTEENTH_ORDER = ROOT / "data" / "first-order" / "feagin-14-12.json"
FAULTY = ROOT / "tests" / "data" / "faulty" / "rk-feagin-12-wrong-entry.json"


def rkpar(words: str) -> list[str]:
    return [str(BUILD / "rkpar"), *shlex.split(words)]


def gp(name: str, job: str) -> list[str]:
    """The job must print 1, which shows that it did its work."""
    script = SCRATCH / f"{name}.gp"
    script.write_text(f"{(ROOT / 'bench' / 'baseline.gp').read_text()}\n{job}\nquit\n")
    command = ["gp", "-q", "-f", "-s", "2G" if name == "feagin" else "100M", str(script)]
    answer = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if answer.stdout.strip() != "1":
        sys.exit(f"{script} failed: {answer.stdout}{answer.stderr}")
    return command


def seconds(command: list[str]) -> float:
    report = SCRATCH / "hyperfine.json"
    subprocess.run(["hyperfine", "-N", "--warmup=1", "--min-runs=5", "--max-runs=40",
                    f"--export-json={report}", shlex.join(command)],
                   check=True, capture_output=True)
    return float(json.loads(report.read_text())["results"][0]["min"])


def seconds_and_megabytes(command: list[str]) -> tuple[float, float]:
    run = subprocess.run(["time", "-f", "%e %M", *command], check=True, text=True,
                         stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    once, kilobytes = map(float, run.stderr.split()[-2:])
    return once if once > 1 else seconds(command), kilobytes / 1024


def verify_job(path: pathlib.Path, call: str) -> str:
    """`call` names the tableau's parts in braces."""
    tableau = json.loads(path.read_text())
    stages = len(tableau["c"])
    parts = {key: ",".join(tableau[key]) for key in ("c", "b", "bp") if key in tableau}
    parts["a"] = ";".join(",".join(row + ["0"] * (stages - len(row))) for row in tableau["a"])
    reals = {key: f"1.*[{entries}]" for key, entries in parts.items()}
    return f"default(realbitprecision, 256);\nprint({call.format(**reals)} > 0);"


def sweep(side: int) -> str:
    return f"explore rkpar45 --grid m1=0:1:{side} --grid m3=0:1:{side}"


def compare() -> bool:
    # Name, our command, theirs, how many times more work ours does, and the target.
    jobs = [
        ("Exact proof of table 9.4", rkpar("verify 9.4 --exact"),
         gp("proof", "q = radaupol(5); r = nfroots(subst(nfsplitting(q), 'x, 'y), q)~;\n"
                     "T = rkpar98(r, Mod('x, 'x^2 - disc(r[4] / r[1])));\n"
                     "print(worst(T[1], T[2], T[3], T[4], 8) == 0);"), 1, 2),
        ("100 Radau abscissas, 1,000 digits", rkpar("radau 100 --digits 1000"),
         gp("radau", "default(realprecision, 1000);\nprint(#polrootsreal(radaupol(100)) == 99);"),
         1, 4),
        ("Vandermonde, n = 100, 1,000 digits", [str(SCRATCH / "vandermonde")],
         gp("vandermonde", "default(realprecision, 1000);\n"
            "print(#vsolve(vector(100, j, j / 101.), vector(100, j, 1. / j)) == 100);"), 1, 10),
        ("verify of RKN12(10)17M", rkpar(f"verify {shlex.quote(str(TWELFTH_ORDER))}"),
         gp("verify", verify_job(TWELFTH_ORDER, "worst({c}~, {a}, {b}, {bp}, 13)")), 1, 3),
        ("verify of Feagin's RK14(12)", rkpar(f"verify {shlex.quote(str(FOURTEENTH_ORDER))}"),
         gp("feagin", verify_job(FOURTEENTH_ORDER, "worstfirst({a}, {b}, 15)")), 1, 2),
        ("M1/M3 sweep, per point", rkpar(sweep(1000)),
         gp("sweep", "print(sum(i = 1, 100, sum(j = 1, 100, "
                     "beta45((i - .37) / 100, (j - .61) / 100))) < 0);"), 100, 50),
    ]
    print(f"{'Job':36}{'rkpar, s':>10}{'PARI/GP, s':>12}{'ratio':>8}{'target':>8}")
    all_met = True
    for name, ours, theirs, scale, target in jobs:
        our_time, their_time = seconds(ours), scale * seconds(theirs)
        ratio = their_time / our_time
        all_met &= ratio >= target
        print(f"{name:36}{our_time:10.4f}{their_time:12.4f}{ratio:8.1f}{target:8}"
              f"{'' if ratio >= target else '  missed'}", flush=True)
    return all_met


def extrapolated(order: int) -> str:
    """Stormer's rule, extrapolated: a method of any even order, in a file. See the tests."""
    path = SCRATCH / f"order-{order}.json"
    with path.open("w") as file:
        subprocess.run([str(BUILD / "tests" / "extrapolate"), str(order)], stdout=file, check=True)
    return shlex.quote(str(path))


def growth() -> None:
    jobs = [(f"gen 9.4 --digits {digits}",) * 2 for digits in (40, 400, 4000, 40000)]
    jobs += [(f"stability 9.4 --digits {digits}",) * 2 for digits in (400, 4000)]
    jobs += [(f"radau {n} --digits {digits}",) * 2
             for n, digits in ((100, 400), (100, 4000), (1000, 400))]
    jobs += [(f"sweep of {side} x {side}", sweep(side)) for side in (1000, 3163)]
    jobs += [(f"verify, order {order}", f"verify {extrapolated(order)}") for order in (12, 16)]
    jobs += [("verify, RK14(12)", f"verify {shlex.quote(str(FOURTEENTH_ORDER))}"),
             ("repair, RK12(10)", f"repair {shlex.quote(str(FAULTY))}")]
    jobs += [(f"refine, {digits} digits",
              f"refine {shlex.quote(str(ROOT / 'data' / 'erkn7.json'))} --digits {digits}")
             for digits in (400, 4000)]
    print(f"\n{'Job':36}{'seconds':>10}{'MB':>8}")
    for name, words in jobs:
        time, memory = seconds_and_megabytes(rkpar(words))
        print(f"{name:36}{time:10.4f}{memory:8.1f}", flush=True)


met = compare()
growth()
sys.exit(0 if met else 1)
