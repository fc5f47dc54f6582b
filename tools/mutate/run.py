#!/usr/bin/env python3
"""Makes each listed unsound change to a copy of the source, and requires that a test fails.

Exits with 0 if every mutant is killed, 1 if one survives, and 2 if one could not be tried.
"""
import argparse
import signal
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.dont_write_bytecode = True

from mutants import Fault, Mutant, list_names, read_list  # noqa: E402
from workshop import Workshop  # noqa: E402


def try_mutants(mutants: list[tuple[str, Mutant]], workshop: Workshop) -> Counter[str]:
    counts: Counter[str] = Counter()
    for proof, mutant in mutants:
        try:
            outcome, cause = "killed" if workshop.kills(mutant) else "SURVIVED", ""
        except Fault as fault:
            outcome, cause = "ERROR", f": {fault}"
        counts[outcome] += 1
        print(f"{outcome:8} {proof}: {mutant.name}{cause}", flush=True)
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lists", nargs="*", metavar="LIST",
                        help=f"by default all of: {', '.join(list_names())}")
    parser.add_argument("--only", default="", metavar="TEXT",
                        help="try just the mutants with this in their name")
    arguments = parser.parse_args()
    try:
        mutants = [(proof, mutant) for proof in arguments.lists or list_names()
                   for mutant in read_list(proof) if arguments.only in mutant.name]
    except Fault as fault:
        parser.error(str(fault))
    if not mutants:
        parser.error(f"no mutant has '{arguments.only}' in its name")

    # Exiting by an exception removes the scratch folder.
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda caught, _: sys.exit(128 + caught))
    with tempfile.TemporaryDirectory(prefix="quadtables-mutate-") as scratch:
        counts = try_mutants(mutants, Workshop(Path(scratch)))
    print(f"{counts['killed']} killed, {counts['SURVIVED']} survived, {counts['ERROR']} not tried")
    return 2 if counts["ERROR"] else 1 if counts["SURVIVED"] else 0


if __name__ == "__main__":
    sys.exit(main())
