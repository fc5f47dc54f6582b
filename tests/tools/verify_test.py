"""verify on published tables, on other encodings, and through its patches."""
import itertools
import json
import re
import shlex
import shutil
import textwrap
from decimal import Decimal
from pathlib import Path

from harness import SHARED, Case, main, needs, needs_shared

TABLE = ("Gauß rule\n\n0.041448480199 -0.383464068145\n0.245274941321 -0.386875317775\n"
         "0.556165453560 -0.190435126950\n0.848982394533 -0.392254871300")


def wrong_entries(rule):
    return [entry for entry in rule["entries"] if entry["status"] == "wrong"]


@needs_shared
class Published(Case):
    def check_folder(self, name):
        folder = SHARED / "published" / name
        expected = json.loads((folder / "expected.json").read_text())
        groups = {}
        for index, (path, facts) in enumerate(expected.items()):
            shutil.copyfile(folder / path, f"t{index}")
            groups.setdefault(tuple(facts.get("flags", ())), {})[f"t{index}"] = path
        for flags, paths in groups.items():
            for path, rules in zip(paths.values(), self.verify(*paths, *flags)):
                with self.subTest(path):
                    [rule], facts = rules, expected[path]
                    for key in ("weight", "m", "n", "kind"):
                        self.assertEqual(rule.get(key), facts.get(key))
                    self.assertEqual({entry["printed"] for entry in wrong_entries(rule)},
                                     set(facts["wrong"]))
                    self.assertEqual(rule["verdict"], "wrong" if facts["wrong"] else "correct")
                    for entry in wrong_entries(rule):
                        correct = Decimal(entry["correct"])
                        self.assertLessEqual(abs(correct - Decimal(facts["wrong"][entry["printed"]])),
                                             Decimal(5).scaleb(correct.as_tuple().exponent - 1))

    def test_paper_weights(self):
        self.check_folder("paper-weights")

    def test_classical(self):
        self.check_folder("classical")

    def test_notations(self):
        paths = sorted((SHARED / "published/notations").iterdir())
        for path, [rule] in zip(paths, self.verify(*paths, code=1)):
            typos = [("x2", "two digits swapped")] if path.name.startswith("typo-") else []
            self.assertEqual((rule["weight"], rule["m"], rule["n"], len(rule["entries"])),
                             ("log", 1, 4, 8), path)
            self.assertEqual([(e["name"], e["diagnosis"]) for e in wrong_entries(rule)], typos, path)


class Variants(Case):
    def variants(self):
        commas = TABLE.replace(".", ",").replace(" -", ";-")
        return [TABLE.encode(), TABLE.encode("utf-8-sig"), TABLE.encode("cp1252"),
                TABLE.replace("\n", "\r\n").encode(), TABLE.replace("\n", "\r").encode(),
                TABLE.replace(" -", ",-").encode(), commas.encode("cp850"),
                TABLE.replace("-", "\u2212").encode("utf-16"), TABLE.encode("utf-16-be"),
                TABLE.replace("-", "\u2013").encode("cp1252"), TABLE.encode("utf-32")]

    def test_the_verdict_is_the_same(self):
        for data in self.variants():
            result = self.quadtables("verify - --format json", input=data, text=False, code=1)
            [rule] = json.loads(result.stdout)["files"][0]["rules"]
            self.assertEqual([(e["name"], e["line"], e["correct"]) for e in wrong_entries(rule)],
                             [("x2", 4, "0.245274914321"), ("w4", 6, "-0.039225487130")], data)

    @needs("patch")
    def test_the_patch_mends_each_and_changes_nothing_else(self):
        for data in self.variants():
            Path("a table").write_bytes(data)
            self.quadtables("verify 'a table' --patch fix", code=1)
            self.assertEqual(Path("a table").read_bytes(), data)
            self.run_program("patch", "-p0", "--binary", "-i", "fix")
            self.quadtables("verify --strict 'a table' --patch fix")
            self.assertEqual((len(Path("a table").read_bytes()), Path("fix").read_bytes()),
                             (len(data), b""))

    def test_one_bad_file_does_not_hide_the_others(self):
        Path("table").write_text(TABLE)
        result = self.quadtables("verify absent table", code=2)
        self.assertIn("table:4:1: x2: two digits swapped", result.stdout)
        self.assertIn("absent: cannot read", result.stderr)


class OwnHeaders(Case):
    """The header alone names these weights, so it must be read whole."""
    FORMULA = "2+" + "+".join(f"{0.01 + k / 977:.7f}*cos({k}*x)/ (3 - x)" for k in range(12))
    WEIGHTS = ["jacobi --alpha 1/3 --beta 1/5 --interval 0,3 --normalize "
               "--times 'exp(-x^2/2)*(1+x^2)/(2+cos(x))'",
               f"log --times '{FORMULA}'",
               f"legendre --times '3{'+x^2*0.123456' * 30}' --divided-weights",
               f"log -m 2 --interval -0.{'142' * 50},1.{'73' * 90}",
               "moments --formula '" + " + ".join(f"0.{k}25/(k + {k})" for k in range(1, 14)) + "'"]

    def choices(self, flag):
        refusal = self.quadtables(f"rule log -n 2 {flag} '?'", code=2).stderr
        return re.search("one of (.*), not", refusal)[1].split(", ")

    def check(self, texts, *flags):
        for name, text in texts.items():
            Path(name).write_text(text)
        report = self.quadtables("verify --strict --format json --fail-on unjudged", *flags, *texts,
                                 code=None)
        for file in json.loads(report.stdout)["files"]:
            self.assertEqual([(rule["holding"], rule["verdict"]) for rule in file["rules"]],
                             [("table", "correct")], texts[file["path"]])
        self.assertEqual(report.returncode, 0, report.stderr)

    def in_every_format(self, *words):
        return {name: self.quadtables("rule", *words, "--format", name).stdout
                for name in self.choices("--format") if name not in ("csv", "paper")}

    def test_long_weights_in_every_format(self):
        for weight, rounding in zip(self.WEIGHTS, itertools.cycle(["--type double", "--digits 16"])):
            self.check(self.in_every_format(*shlex.split(f"{weight} -n 5 {rounding}")))

    def test_every_kind(self):
        long_interval = f"legendre --interval 0.{'142' * 40},1.{'73' * 40}"
        for kind in self.choices("--kind"):
            weight = long_interval if kind == "patterson" else self.WEIGHTS[2]
            self.check(self.in_every_format(*shlex.split(f"{weight} --kind {kind} -n 7 --type float")))

    def test_a_rule_of_one_node(self):
        for weight in self.WEIGHTS:
            self.check(self.in_every_format(*shlex.split(f"{weight} -n 1 --type float")))

    def test_a_break_at_every_place(self):
        self.check({f"t{length}": self.quadtables(
            f"rule log --times '2.{'0' * length}1 -x* 0.5 -  x/7' -n 3 --type float --format c").stdout
            for length in range(60, 116)})

    def test_odd_file_names(self):
        for name in ["it's \"m\" <1> $x \\n & é\n*" * 4, "a --type double -n 7 --half",
                     "quadtables rule log -n 3 --digits 5", "integral: 0.5773502691896 0.25 " * 6]:
            Path(name).write_text("".join(f"1/{k + 3}\n" for k in range(10)))
            texts = self.in_every_format("moments", "--file", name, "-n", "4", "--type", "float")
            if name.startswith("quadtables"):
                del texts["json"]  # It repeats the name without quotes, and there that is a command.
            self.check(texts, "--weight", "moments", "--file", name)

    def test_a_header_that_has_been_moved(self):
        text = self.quadtables(f"rule {self.WEIGHTS[0]} -n 5 --type float --format python").stdout
        long = self.quadtables(f"rule {self.WEIGHTS[1]} -n 5 --type float --format python").stdout
        command, rest = text.split("# integral")
        self.check({"indented": textwrap.indent(long, "\t  "), "windows": long.replace("\n", "\r\n"),
                    "notebook": json.dumps({"source": long.splitlines(True)}, indent=1),
                    "string": json.dumps(long),
                    "trimmed": command + rest[rest.index("import"):],
                    "reflowed": textwrap.fill(command.replace("#", ""), 50, initial_indent="#",
                                              subsequent_indent="# ", break_on_hyphens=False)
                    + "\n# integral" + rest})


class NamedRules(Case):
    def test_few_digits_are_enough_but_every_row_counts(self):
        flags = "--weight legendre -n 4".split()
        rows = self.quadtables("rule legendre -n 4 --digits 1 --format csv").stdout
        Path("coarse").write_text(rows)
        self.assertEqual(self.verify("coarse", *flags, code=0)[0][0]["conventions"], [])
        rows = self.quadtables("rule legendre -n 4 --digits 16 --format csv").stdout
        for wrong in ("-8.711", "-1.234"):
            Path("spoilt").write_text(rows.replace("-8.611", wrong))
            self.assertEqual(self.verify("spoilt", *flags, code=1)[0][0]["conventions"], [], wrong)

    def test_what_rule_prints_is_read_back(self):
        Path("moments").write_text("".join(f"{4**k / (k + 1):.14e}\n" for k in range(6)))
        for weight, flags in [("log-mixed --alpha -1/2 --normalize -n 4", "--divided-weights"),
                              ("moments --file moments --interval 0,4 -n 6 --kind fejer-1", "")]:
            self.quadtables(f"rule {weight} {flags} --type float --format csv -o table")
            self.quadtables(f"verify table --strict --type float --weight {weight}")

    def test_divided_weights_are_read_where_the_plain_ones_underflow(self):
        self.quadtables("rule laguerre -n 3000 --type double --divided-weights -o table")
        self.quadtables("verify table --strict --type double")

    def test_a_tiny_error_constant_is_no_obstacle(self):
        data = json.loads(self.quadtables("rule log -n 5 --format json").stdout)
        Path("table").write_text(json.dumps({**data, "error_constant": "1.5e-180000"}, indent=2))
        self.quadtables("verify table --strict")


class ChebyshevPoints(Case):
    def test_they_are_judged_when_named_and_not_sought_unaided(self):
        for weight, kind, n in [("legendre", "clenshaw-curtis", 65), ("log -m 2", "fejer-1", 40),
                                ("cosine", "fejer-2", 15), ("log -m 1", "clenshaw-curtis", 3)]:
            with self.subTest(f"{weight} {kind}"):
                words = f"rule {weight} --kind {kind} -n {n} --digits 16"
                self.quadtables(words, "-o", "headed")
                self.quadtables(words, "--format", "csv", "-o", "bare")
                flags = ["--kind", kind, "--weight", *weight.split()]
                for rules in self.verify("headed", code=0) + self.verify("bare", *flags, code=0):
                    self.assertEqual([(rule["kind"], rule["n"]) for rule in rules], [(kind, n)])
                self.assertIn("no table", self.quadtables("verify bare", code=2).stderr)

                last = Path("bare").read_text().split(",")[-1].strip()
                slip = last[:12] + str((int(last[12]) + 5) % 10) + last[13:]
                for name in ("headed", "bare"):
                    Path(name).write_text(slip.join(Path(name).read_text().rsplit(last, 1)))
                self.assertIn(f"w{n}:", self.quadtables("verify headed", code=1).stdout)
                self.assertIn(f"w{n}:", self.quadtables("verify bare", *flags, code=1).stdout)


if __name__ == "__main__":
    main()
