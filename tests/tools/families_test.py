"""Alpert, Kapur-Rokhlin, Patterson and log-mixed --alpha on the command line."""
import json

from harness import ROOT, Case, main
from oracle import OracleCase

# Order: nodes, offset.
ALPERT = {
    "log": "2:1,1 3:2,2 4:3,2 5:4,3 6:5,3 8:7,5 10:10,6 12:11,7 14:14,9 16:15,10",
    "smooth": "3:1,1 4:2,2 5:2,2 6:3,3 7:3,3 8:4,4 12:6,5 16:8,7 20:10,9 24:12,10 28:14,12 32:16,14",
    "sqrt": "1.5:1,1 2:2,2 2.5:2,2 3:3,2 3.5:3,2 4:4,3 6:6,4 8:8,5 10:10,6 12:12,8 14:14,9 16:16,10",
}
FORMATS = "text paper csv json c cpp fortran python julia matlab rust latex svg".split()


class Digits(OracleCase):
    scripts = (ROOT / "tests/tools/families.gp",)

    def start(self, words: str, n: int) -> str:
        """Half of the digits that are then compared, for Newton's method in GP."""
        rows = self.rows(f"{words} --digits 30")
        self.assertEqual(len(rows), n, words)
        return "[" + ", ".join(f"[{x}, {w}]" for x, w in rows) + "]"

    def test_alpert(self) -> None:
        for end, sizes in ALPERT.items():
            for size in sizes.split():
                order, n, offset = size.replace(":", ",").split(",")
                fixed = end != "log" and float(order) % (2 if end == "smooth" else 1) == 0
                words = f"rule alpert --end {end} --order {order}"
                call = f'alpert("{end}", {offset}, {int(fixed)}, {self.start(words, int(n))})'
                self.assert_rule(words, call, 60)
            words = f"rule alpert --end {end} -n 9 --offset 23"
            self.assert_rule(words, f'alpert("{end}", 23, 0, {self.start(words, 9)})', 60)

    def test_kapur_rokhlin(self) -> None:
        for order in (2, 4, 6, 8, 10, 30):
            self.assert_rule(f"rule kapur-rokhlin --order {order}", f"kapur({order})", 60)

    def test_log_mixed(self) -> None:
        for alpha, n in (("-1/2", 12), ("-9/10", 5), ("7/3", 8), ("100", 6)):
            words = f"rule log-mixed --alpha {alpha} -n {n}"
            self.assert_rule(words, f"mixed({alpha}, {self.start(words, n)})", 60)

    def test_patterson(self) -> None:
        for n in (3, 7, 15, 31, 43, 63, 87):
            self.assert_rule(f"rule legendre --kind patterson -n {n}", f"patterson({n})", 60)


class CommandLine(Case):
    RULES = {"alpert --end sqrt --order 2.5": "A = 2", "kapur-rokhlin --order 4": "(1 + w) h",
             "legendre --kind patterson -n 7": "rule with N = 3",
             "log-mixed --alpha -1/2 -n 2": "x^(-1/2)"}

    def test_the_header_says_what_it_is_for_and_how_it_was_made(self) -> None:
        for words, part in self.RULES.items():
            text = self.quadtables(f"rule {words}").stdout
            self.assertIn(part, text)
            again = self.quadtables(text.splitlines()[0].removeprefix("# quadtables "))
            self.assertEqual((again.stdout, again.stderr), (text, ""))

    def test_every_format_has_the_digits(self) -> None:
        for words in self.RULES:
            mantissa = self.rows(f"rule {words} --type float")[-1][1].split("e")[0]
            for form in FORMATS:
                result = self.quadtables(f"rule {words} --type float --format {form}")
                self.assertIn(mantissa, result.stdout)

    def test_json_gives_the_offset(self) -> None:
        table = json.loads(self.quadtables("rule alpert --end log --order 14 --format json").stdout)
        self.assertEqual((table["n"], table["offset"], table["degree"]), (14, "9", 13))

    def test_one_line_names_the_cause(self) -> None:
        for words, code, part in [
                ("alpert --order 2", 2, "--end"), ("alpert --end cube --order 2", 2, "sqrt"),
                ("alpert --end log -n 2", 2, "--offset"), ("alpert --end log --offset 2", 2, "-n"),
                ("alpert --end log --order 7", 2, "6, 8"), ("alpert --end log --order x", 2, "6, 8"),
                ("alpert --end log --order 8 -n 0", 2, "must be 7"),
                ("alpert --end log --order 8 --offset 6", 2, "offset 5"),
                ("alpert --end log -n 2 --offset 0", 2, "1..1000"),
                ("alpert --end log -n 65 --offset 70", 2, "1..64"),
                ("alpert --end log --order 2 --kind lobatto", 2, "gauss"),
                ("alpert --end log --order 2 --interval 0,1", 2, "--interval"),
                ("alpert --end log --order 2 --normalize", 2, "--normalize"),
                ("alpert --end log -n 14 --offset 8", 3, "no rule with positive weights"),
                ("kapur-rokhlin", 2, "--order"), ("kapur-rokhlin --order 5", 2, "even"),
                ("kapur-rokhlin --order 66", 2, "2..64"),
                ("legendre --kind patterson -n 5", 2, "3, 7, 15"),
                ("legendre --kind patterson -n 21", 2, "kronrod -n 10"),
                ("hermite --kind patterson -n 3", 2, "legendre"),
                ("legendre --times exp(x) --kind patterson -n 3", 2, "no factor"),
                ("log-mixed -n 2 --alpha -0.99999", 2, "-0.9999")]:
            with self.subTest(words):
                result = self.quadtables(f"rule {words}", code=code)
                self.assertEqual((result.stdout, result.stderr.count("\n")), ("", 1))
                self.assertIn(part, result.stderr)


if __name__ == "__main__":
    main()
