"""Every flag acts, or is refused with the reason, whichever other flag stands beside it."""
import itertools
import re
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
# Each weight with the flags that it cannot do without.
WEIGHTS = {"legendre": {}, "log": {}, "jacobi": {"--alpha": "2", "--beta": "2"}, "normal": {},
           "moments": {"--file": "other"}, "alpert": {"--end": "log", "--offset": "7"}}
# No output depends on these two. The tests of the routes see which proof a method takes.
INVISIBLE = {"--threads", "--method"}


class Pairs(Case):
    def setUp(self):
        super().setUp()
        Path("moments").write_text(" ".join(f"1/{(k + 1)**2}" for k in range(40)))
        Path("other").write_text(" ".join(f"{1 / (k + 1):.60f}"[:62] for k in range(2)) + " "
                                 + " ".join(f"1/{k + 1}" for k in range(2, 40)))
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
        for weight, own in WEIGHTS.items():
            start, base = f"{command} {weight}", {**required, **own}
            taken = [setting for setting in settings if self.acts(start, base, *setting)]
            for (flag, value), (other, its_value) in itertools.permutations(taken, 2):
                if flag != other:
                    self.acts(start, {**base, other: its_value}, flag, value)

    def acts(self, command, base, flag, value):
        """Checks one flag beside others. False if the weight takes no such flag at all."""
        before, after = self.outcome(command, base), self.outcome(command, {**base, flag: value})
        with self.subTest(f"{command} {base} {flag} {value}"):
            if after[0] != 0:
                self.assertIn(after[0], (2, 3))
                self.assertRegex(after[2], r"^quadtables: (?!internal).{15,}\n$")
            elif flag not in INVISIBLE:
                self.assertNotEqual(before, after)
        return "has no parameter" not in after[2]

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
