"""Seeded command lines that combine weights, flags and sizes freely.

Each must end in time with exit 0, 2 or 3, and what `rule` prints must pass `verify --strict`.
QUADTABLES_LINES=FIRST:LAST chooses the seeds, and admits the sizes that take seconds.
"""
import math
import os
import random
import resource
import shlex
from decimal import Context, Decimal
from fractions import Fraction
from pathlib import Path

from harness import Case, main

CHOSEN = os.environ.get("QUADTABLES_LINES")
SEEDS = range(*map(int, (CHOSEN or "0:150").split(":")))
PROCESSOR_SECONDS = 120

# Above each of these, a route, a limit or a cap on the precision changes. Below 80, the classical
# route sets in at a size that depends on the digits.
EDGES = [1, 2, 3, 32, 64, 128] + ([256, 1024, 2048, 20000] if CHOSEN else [])
MOMENT_COUNT = 600 if CHOSEN else 270
# The formula for mu_k, its exact value, and the interval.
MOMENTS = {
    "factorial": ("gamma(k+1)", math.factorial, "0,inf"),
    "scaled": ("2^k*gamma(k+3)", lambda k: 2**k * math.factorial(k + 2), "0,inf"),
    "catalan": ("gamma(2*k+1)/gamma(k+1)/gamma(k+2)", lambda k: math.comb(2 * k, k) // (k + 1), "0,4"),
    "normal": ("(1+(-1)^k)/2*2^(k/2)*gamma((k+1)/2)/sqrt(pi)",
               lambda k: 0 if k % 2 else math.prod(range(1, k, 2)), "-inf,inf"),
    "flat": ("1/(k+1)", lambda k: Fraction(1, k + 1), "0,1"),
    "logarithm": ("1/(k+1)^2", lambda k: Fraction(1, (k + 1)**2), "0,1"),
    "three-points": ("(1+2^k+3^k)/3", lambda k: Fraction(1 + 2**k + 3**k, 3), "0,4"),
}
FINITE = ["log", "log -m 2", "log -m 3 --alpha -1/2", "log -m 0 --alpha 7/3", "log -m 15 --alpha 40",
          "cosine", "legendre", "legendre", "jacobi --alpha -0.9 --beta 3", "jacobi --alpha 0 --beta 50",
          "jacobi --alpha 1/2 --beta 1/2", "jacobi --alpha -1/2 --beta -1/2"]
INFINITE = ["hermite", "laguerre", "laguerre --alpha -1/2", "normal --mean 2 --sd 3", "maxwell",
            "maxwell --alpha 2"]
SYSTEMS = ["log-mixed", "log-mixed --alpha -1/2", "log-mixed --interval 1,3", "kapur-rokhlin --order 6",
           "alpert --end log --order 8", "alpert --end sqrt --order 4",
           "alpert --end smooth --offset 9"]
FORMATS = "text paper csv json c cpp fortran python julia matlab rust latex svg".split()


def listed(draw, moment):
    """A file of exact moments, or of decimals."""
    values = [Fraction(moment(k)) for k in range(draw.choice([9, 140, MOMENT_COUNT]))]
    if digits := draw.choice([0, 0, 17, 60, 400]):
        rounded = (Context(digits).divide(Decimal(x.numerator), x.denominator) for x in values)
        values = [f"{x:.{digits - 1}e}" if x else 0 for x in rounded]
    return "".join(f"{value}\n" for value in values)


class Line:
    """A command line, in the parts that `verify` takes too."""

    def __init__(self, seed, kinds):
        self.draw = draw = random.Random(seed)
        self.weight = f"{self.some_weight()} {self.maybe('--normalize')}"
        self.kind = self.maybe(*(f"--kind {kind}" for kind in kinds))
        n = draw.choice([draw.choice(EDGES) + draw.choice([0, 1]), draw.randint(1, 80),
                         draw.randint(1, 9)])
        if "patterson" in self.kind:
            n = draw.choice([3, 7, 21, 43, 63, 127])
        self.size = "" if "--order" in self.weight and draw.random() < 0.8 else f"-n {n}"
        self.type = self.maybe("--type float", "--type double", "--type long-double", "--type float128")
        digits = self.maybe("--digits 1", "--digits 8", "--digits 16", "--digits 55", "--digits 250")
        # The limits allow minutes for many nodes with many digits.
        digits = "" if n > 257 and "250" in digits else digits
        self.format = draw.choice(FORMATS)
        self.is_readable = self.format != "svg" and n <= 20000
        common = f"{self.weight} {self.size}"
        rule = (f"rule {common} {self.kind} {self.type or digits} --format {self.format} "
                f"{self.rarely('--divided-weights')} {self.rarely('--half')} "
                f"{self.rarely('--method exact', '--method matrix')} {self.rarely('--threads 1')}")
        integrand = draw.choice(["1/(3+x)", "cos(9*x)", "sqrt(2+x)*erf(x)", "x^5-x"])
        self.words = draw.choice([
            *[rule] * 8,
            f"recurrence {common} {draw.choice([digits, '--exact' if n < 34 else digits])}",
            f"moments {common} {draw.choice([digits, '--exact'])}",
            f"poly {self.weight} -n {min(n, 33)}",
            f"integrate {self.weight} -f '{integrand}' {self.type or digits} "
            + self.maybe(f"-n {min(n, 257)} {self.kind}", f"--tolerance 1e-9 {self.kind}")])

    def maybe(self, *flags):
        return self.draw.choice([*flags, *[""] * len(flags)])

    def rarely(self, *flags):
        return self.draw.choice(flags) if self.draw.random() < 0.15 else ""

    def some_weight(self):
        draw = self.draw
        sort = draw.choice(["finite"] * 4 + ["infinite", "file", "file", "formula", "system"])
        if sort == "finite":
            return " ".join([draw.choice(FINITE), self.maybe("--interval -1,2", "--interval 0,1/1000"),
                             self.maybe("--times 'exp(x)'", "--times '2+x^2'")])
        if sort in ("infinite", "system"):
            return draw.choice(INFINITE if sort == "infinite" else SYSTEMS)
        formula, moment, interval = MOMENTS[draw.choice(sorted(MOMENTS))]
        ends = self.maybe(f"--interval {interval}")
        if sort == "formula":
            return f"moments --formula '{formula}' {ends}"
        Path("moments.txt").write_text(listed(draw, moment))
        return f"moments --file moments.txt {self.rarely('--exact-input')} {ends}"

    def verify_flags(self):
        """What the printed table does not tell."""
        has_header = self.format not in ("paper", "csv") and "--file" not in self.weight
        is_double = self.format in FORMATS[4:11] and "--digits" not in self.words
        return shlex.split(f"{self.type or ('--type double' if is_double else '')} "
                           + ("" if has_header else f"--weight {self.weight} {self.size} {self.kind}"))


def limit_time():
    resource.setrlimit(resource.RLIMIT_CPU, (PROCESSOR_SECONDS, PROCESSOR_SECONDS))


class Lines(Case):
    def test_each_ends_well_and_each_rule_verifies(self):
        kinds = self.quadtables("rule log -n 1 --kind none", code=2).stderr
        kinds = kinds.split("one of ")[1].split(", not")[0].split(", ")
        verified = 0
        for seed in SEEDS:
            line = Line(seed, kinds)
            with self.subTest(seed=seed, line=" ".join(line.words.split())):
                result = self.quadtables(line.words, code=None, preexec_fn=limit_time)
                self.assertIn(result.returncode, (0, 2, 3), result.stderr)
                self.assertNotIn("internal error", result.stderr)
                self.assertEqual(result.returncode == 0, result.stdout != "")
                if result.returncode == 0 and line.words.startswith("rule") and line.is_readable:
                    self.quadtables("verify - --strict", *line.verify_flags(), input=result.stdout,
                                    preexec_fn=limit_time)
                    verified += 1
        self.assertGreater(verified, len(SEEDS) / 5)


if __name__ == "__main__":
    main()
