"""Every flag acts, or is refused with the reason, whichever other flag stands beside it."""
import itertools
import re
from decimal import Decimal
from pathlib import Path

from harness import Case, main

# For each flag, values that differ from its default. A flag that --help gains must be added here.
VALUES = {
    "-n": ["3"], "--digits": ["7"], "--type": ["float"], "--kind": ["lobatto", "kronrod", "patterson"],
    "--divided-weights": [""], "--half": [""], "--format": ["json", "csv"], "--exact": [""],
    "--method": ["exact", "matrix"], "-o": ["out"], "--threads": ["1"], "-f": ["'cos(x)'"],
    "--tolerance": ["1e-6"], "--interval": ["-2,2"], "--times": ["'2+x^2'"], "--normalize": [""],
    "-m": ["2"], "--alpha": ["1/2"], "--beta": ["1/2"], "--mean": ["1"], "--sd": ["2"],
    "--file": ["moments"], "--formula": ["'2/(k+1)'"], "--exact-input": [""], "--end": ["sqrt"],
    "--order": ["4"], "--offset": ["9"],
}
# Each weight with the flags that it starts from. A pair is tried on each until one gives a result.
WEIGHTS = {"jacobi": {"--alpha": "0", "--beta": "2"}, "legendre": {}, "log": {"-m": "3"}, "normal": {},
           "moments": {"--file": "decimals"}, "alpert": {"--end": "log", "--offset": "7"}}
# A flag, with the commands and weights whose true result does not depend on it. No output shows the
# method; the tests of the routes see which proof it takes.
INVISIBLE = {"--threads": "", "--method": "", "--normalize": "^poly|normal$",
             "--interval": "moments moments", "--divided-weights": "legendre"}


class Pairs(Case):
    def setUp(self):
        super().setUp()
        # The weights lie on [0, 4], so that the interval above is too short for them.
        for name, power in (("decimals", 1), ("moments", 2)):
            Path(name).write_text(" ".join(f"{Decimal(4**k) / k**power:.5e}" for k in range(1, 5)))
        self.results = {}

    def outcome(self, command, flags):
        words = " ".join([command, *(f"{flag} {flags[flag]}" for flag in sorted(flags))])
        if words not in self.results:
            result = self.quadtables(words, code=None)
            written = Path("out").read_text() if Path("out").exists() else None
            Path("out").unlink(missing_ok=True)
            self.results[words] = (result.returncode, result.stdout, result.stderr, written)
        return self.results[words]

    def check(self, command, required):
        listed = re.findall(r"^  (--?[a-z][a-z-]*)\b", self.quadtables(f"help {command}").stdout, re.M)
        settings = [(flag, value) for flag in listed if flag != "-h" for value in VALUES[flag]]
        done = set()
        for weight, own in WEIGHTS.items():
            start, base = f"{command} {weight}", {**required, **own}
            taken = [setting for setting in settings
                     if "no parameter" not in self.add(start, base, *setting)]
            for first, second in itertools.permutations(taken, 2):
                if first[0] != second[0] and (first, second) not in done:
                    if not self.add(start, {**base, first[0]: first[1]}, *second):
                        done.add((first, second))

    def add(self, start, base, flag, value):
        """Checks one flag beside others. Returns the refusal, if there is one."""
        before, after = (self.outcome(start, flags) for flags in (base, {**base, flag: value}))
        with self.subTest(f"{start} {base} {flag} {value}"):
            if after[0] != 0:
                self.assertIn(after[0], (2, 3))
                self.assertRegex(after[2], r"^quadtables: (?!internal).{15,}\n$")
            elif flag not in INVISIBLE or not re.search(INVISIBLE[flag], start):
                self.assertNotEqual(before, after)
        return after[2] if after[0] != 0 else ""

    def test_rule(self):
        self.check("rule", {"-n": "7"})

    def test_poly(self):
        self.check("poly", {"-n": "2"})

    def test_recurrence(self):
        self.check("recurrence", {"-n": "2"})

    def test_moments(self):
        self.check("moments", {"-n": "4"})

    def test_integrate(self):
        self.check("integrate", {"-f": "'exp(x)'"})


if __name__ == "__main__":
    main()
