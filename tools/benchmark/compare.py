#!/usr/bin/env python3
"""Times quadtables beside PARI/GP, Arb and SciPy, as whole processes, and prints the ratios."""
import argparse
import shutil
import statistics
import sys
from pathlib import Path

import classical
from job import Job

HERE = Path(__file__).resolve().parent


def pairs(build: Path, scale: int) -> list[tuple[Job, Job]]:
    """Each job of ours, and what it is measured against."""
    def ours(words: str) -> Job:
        return Job(words, (str(build / "tools/cli/quadtables"), *words.split()))

    def pari(label: str, script: str) -> Job:
        return Job(f"PARI {label}", ("gp", "-qf", "-s", "1G", str(HERE / "rules.gp")), script)

    def pari_rule(n: int, digits: int) -> Job:
        call = f"fastlogrule({n}, 1, {digits})"
        return pari(call, f"show({call}, {digits})\n")

    def elements(way: str) -> Job:
        count = str(2_000_000 // scale)
        return Job(f"element-rules {way} {count}", (str(build / "tools/element-rules"), way, count))

    def integrals(digits: int) -> tuple[Job, Job]:
        return (ours(f"integrate log -f 1/(1+x) --digits {digits} --threads 1"),
                Job(f"Arb's integrator, {digits} digits",
                    (str(build / "tools/arb-integral"), str(digits)), runs=5 if digits < 500 else 1))

    n, small = 1024 // scale, 128 // scale
    base = ours(f"rule log -n {n}")
    polynomial = f"logpoly({small}, 3)"
    return [
        (base, pari_rule(n, 30)),
        (base, Job(f"Arb's Legendre, N = {n}", (str(build / "tools/arb-legendre"), str(n), "30"))),
        (ours(f"rule log -n {small} --digits 1000"), pari_rule(small, 1000)),
        (ours(f"poly log -m 3 -n {small}"), pari(polynomial, f"print({polynomial})\n")),
        *((ours(f"rule {weight} -n {4 * n}"), ours(f"rule {weight} -n {n}"))
          for weight in ("log", "log -m 3", "cosine")),
        (ours(f"rule log -n {10000 // scale}"), base),
        (base, ours(f"rule log -n {n} --threads 1")),
        (ours(f"rule log --times exp(x) -n {n}"), base),
        *(integrals(digits // scale) for digits in (100, 1000)),
        *((elements(way), elements("c++")) for way in ("c", "fortran", "near")),
    ]


def duration(seconds: float) -> str:
    return f"{seconds:.3f} s" if seconds >= 0.002 else f"{seconds * 1e6:.0f} µs"


def report(jobs: list[tuple[Job, Job]], quick: bool) -> None:
    print("| Job | Time | Memory | Against | Its time | Ratio |\n|---|---|---|---|---|---|")
    for job, peer in jobs:
        # They take turns, so that a change in the machine's load falls on both.
        runs = [(job.run(), peer.run()) for _ in range(1 if quick else peer.runs)]
        mine = statistics.median(run[0][0] for run in runs)
        theirs = statistics.median(run[1][0] for run in runs)
        peak = max(run[0][1] for run in runs)
        memory = f"{peak:.0f} MB" if peak else ""
        ratio = f"{theirs / mine:.1f}x faster" if mine < theirs else f"{mine / theirs:.1f}x as long"
        print(f"| `{job.label}` | {duration(mine)} | {memory} | {peer.label} "
              f"| {duration(theirs)} | {ratio} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=HERE.parents[1] / "build")
    parser.add_argument("--quick", action="store_true", help="an eighth of each N, run once")
    parser.add_argument("--python", action="store_true",
                        help="time small rules in Python instead, with a package built for that")
    options = parser.parse_args()
    if options.python:
        python = classical.python_with_scipy()
        if python is None:
            sys.exit("compare.py: SciPy is missing (Debian: python3-scipy)")
        package = classical.build_package(HERE.parents[1], python, options.build.resolve() / "package")
        report(classical.python_pairs(python, package), options.quick)
        return
    if shutil.which("gp") is None:
        sys.exit("compare.py: PARI/GP is missing (Debian: pari-gp)")
    if not (options.build / "tools/cli/quadtables").exists():
        sys.exit(f"compare.py: no build in {options.build}; run tools/setup")

    scale = 8 if options.quick else 1
    report(pairs(options.build, scale) + classical.pairs(options.build, scale), options.quick)


if __name__ == "__main__":
    main()
