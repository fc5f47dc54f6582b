"""Beside any other flag, each flag of verify changes the result for some input, or is refused."""
import itertools
import math
import os
import re
from decimal import ROUND_DOWN, Context, Decimal
from pathlib import Path

from harness import Case, main

# Each flag's values, and the tables that let it show. One value must do so on one table.
FLAGS = {
    "--weight": (["log", "cosine"], ["other weight"]),
    "-n": (["3", "2"], ["typo"]),
    "--kind": (["gauss", "lobatto"], ["typo"]),
    "--digits": (["15", "10", "3"], ["slight", "typo"]),
    "--strict": ([""], ["truncated", "next double"]),
    "--type": (["double", "float"], ["slight", "typo"]),
    "--divided-weights": ([""], ["typo"]),
    "--pair": ([""], ["typo"]),
    "--fail-on": (["error", "unjudged"], ["slight", "nodes alone"]),
    "--allow-no-table": ([""], ["no table"]),
    "--baseline": (["none known", "known"], ["typo"]),
    "--write-baseline": (["listed"], ["typo"]),
    "--format": (["json"], ["typo"]),
    "--patch": (["fix"], ["typo"]),
    "-o": (["report"], ["typo"]),
    "--exclude": (["w"], ["typo"]),
    # No result may depend on a valid number.
    "--threads": (["2", "0"], ["typo"]),
}
# A weight that has the parameter, with the parameters that it needs, and a value.
PARAMETERS = {
    "-m": ("log", {}, "2"),
    "--alpha": ("log", {}, "1/3"),
    "--interval": ("log", {}, "0,3"),
    "--times": ("log", {}, "2+x"),
    "--normalize": ("laguerre", {"--alpha": "7/3"}, ""),
    "--beta": ("jacobi", {"--alpha": "1/5", "--beta": "1/5"}, "1/3"),
    "--mean": ("normal", {}, "2"),
    "--sd": ("normal", {}, "3"),
    "--end": ("alpert", {"--end": "log", "--order": "4"}, "sqrt"),
    "--order": ("alpert", {"--end": "log", "--order": "4"}, "6"),
    "--offset": ("alpert", {"--end": "log", "--offset": "2"}, "3"),
    "--file": ("moments", {"--file": "fractions"}, "other"),
    "--formula": ("moments", {"--formula": "1/(k+3)"}, "1/(k+5)"),
    "--exact-input": ("moments", {"--file": "coarse"}, ""),
}
MOMENTS = {"fractions": [f"1/{k + 3}" for k in range(8)],
           "other": [f"1/{k + 5}" for k in range(8)],
           "coarse": [f"{1 / (k + 3):.9f}" for k in range(8)]}
OUTPUTS = ("listed", "fix", "report")
OTHER_NUMBERS = "a = 12.3456789\nb = 98.7654321\n"


def words_of(flags):
    return [word for flag, value in flags.items() for word in (flag, value) if word]


class Pairs(Case):
    def setUp(self):
        super().setUp()
        self.rules, self.results = {}, {}
        self.quadtables("verify - --allow-no-table --write-baseline 'none known'", input="")
        for name, moments in MOMENTS.items():
            Path(name).write_text("\n".join(moments) + "\n")

    def columns(self, weight, fault):
        """The texts of the nodes and of the weights."""
        words = ("legendre",) if fault == "other weight" else tuple(weight)
        if words not in self.rules:
            size = [] if "--order" in words else ["-n", "3"]
            result = self.quadtables("rule --format csv --digits 24", *words, *size, code=None)
            self.rules[words] = [row.split(",") for row in result.stdout.split()[1:]]
        if fault == "no table" or not self.rules[words]:
            return "none\n", "none\n"
        context = Context(20 if fault == "next double" else 15,
                          ROUND_DOWN if fault == "truncated" else None)
        x, w = (list(map(context.create_decimal, column)) for column in zip(*self.rules[words]))
        w[1] += Decimal({"typo": 3000000, "slight": 3}.get(fault, 0)).scaleb(w[1].adjusted() - 14)
        if fault == "next double":
            nearest = float(w[1])
            w[1] = Decimal(math.nextafter(nearest, math.copysign(math.inf, w[1] - Decimal(nearest))))
        x, w = (", ".join(f"{value:.{context.prec - 1}e}" for value in column) for column in (x, w))
        return f"x = [{x}]\n", OTHER_NUMBERS if fault == "nodes alone" else f"w = [{w}]\n"

    def result(self, flags, texts):
        """All that the run shows."""
        key = (frozenset(flags.items()), texts)
        if key not in self.results:
            for name, text in zip("xw", texts):
                Path(name).write_text(text)
            if flags.get("--baseline") == "known":
                self.quadtables("verify x w --write-baseline known", *words_of(
                    {flag: value for flag, value in flags.items() if "baseline" not in flag}), code=None)
            for name in filter(os.path.exists, OUTPUTS):
                os.remove(name)
            run = self.quadtables("verify x w", *words_of(flags), code=None)
            self.assertIn(run.returncode, (0, 1, 2, 3), flags)
            self.results[key] = (run.returncode, run.stdout, run.stderr,
                                 [Path(name).read_text() for name in filter(os.path.exists, OUTPUTS)])
        return self.results[key]

    def acts_or_is_refused(self, flag, other):
        name, needed, _ = PARAMETERS.get(flag) or PARAMETERS.get(other) or ("log", {}, "")
        given = {one: PARAMETERS[one][2] for one in (flag, other) if one in PARAMETERS}
        # One named weight makes the search quick.
        without = {**needed, other: given[other] if other in given else FLAGS[other][0][0]}
        if flag != "--weight":
            without["--weight"] = name
        values, faults = FLAGS.get(flag) or ([given[flag]], ["typo", "without it"])
        for fault, value in itertools.product(faults, values):
            kept = {one: given[one] for one in given if (one, fault) != (flag, "without it")}
            parameters = {**needed, **kept}
            x, w = self.columns([name, *words_of(parameters), *{other} & {"--divided-weights"}], fault)
            texts = (x, w) if "--pair" in (flag, other) else (x + w, x + w)
            code, _, message, _ = result = self.result({**without, flag: value}, texts)
            if code == 2 and not re.search(r"\b[xw]: |no table", message):
                names = [one.lstrip("-") for one in (flag, other, *needed, value) if one]
                self.assertRegex(message, "|".join(rf"\b{re.escape(one)}\b" for one in names))
                return True
            if result != self.result(without, texts):
                return True
        return False

    def test_every_flag_is_listed_here(self):
        shown = re.findall(r"^  (-[\w-]+)[ \n]", self.quadtables("verify --help").stdout, re.MULTILINE)
        self.assertEqual(set(shown), {*FLAGS, *PARAMETERS})

    def test_no_flag_is_ignored_beside_another(self):
        for flag, other in itertools.permutations([*FLAGS, *PARAMETERS], 2):
            with self.subTest(flag=flag, beside=other):
                self.assertTrue(self.acts_or_is_refused(flag, other))

    def test_two_outputs_do_not_share_a_file(self):
        for one, other in itertools.combinations(["-o", "--patch", "--write-baseline"], 2):
            self.assertIn(f"{other} needs a file of its own, not that of {one}",
                          self.quadtables(f"verify fractions {one} out {other} ./out", code=2).stderr)

    def test_divided_weights_pass_under_their_flag(self):
        for weight in ("hermite", "legendre", "log"):
            self.quadtables(f"rule {weight} -n 5 --divided-weights --format csv -o t")
            self.quadtables("verify t --divided-weights --fail-on unjudged")


if __name__ == "__main__":
    main()
