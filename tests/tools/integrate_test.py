"""The integrate command, with PARI/GP's digits."""
import json
import re
from decimal import Decimal
from pathlib import Path

from harness import ROOT, Case, main
from oracle import OracleCase


class Digits(OracleCase):
    def expected(self, expression, digits):
        text = self.gp(f'default(realprecision, {digits + 40}); '
                       f'printf("%.{digits - 1}e", real({expression}))')
        mantissa, exponent = text.replace(" ", "").split("e")
        return f"{mantissa}e{int(exponent):+03}"

    def test_closed_forms(self):
        for words, expression in [
                ("log -f 1/(1+x)", "Pi^2/12"),
                ("log -m 2 -f 1/(1-x/2)", "4*polylog(3, 1/2)"),
                ("log -f cos(50*x)", "(Pi/2 + imag(eint1(50*I)))/50"),
                ("log -f 1/(x+1/100)", "-polylog(2, -100)"),
                ("jacobi --alpha -1/2 --beta -1/2 -f cos(2000*x)", "Pi*besselj(0, 2000)"),
                ("cosine --interval 1,5 --normalize -f x^2", "13 - 32/Pi^2"),
                ("legendre --times 1/(x^2+1e-12) -f -1", "-2e6*atan(1e6)"),
                ("moments --formula 1/(k+1)^2 --interval 0,1 -f 1/(1+x)", "Pi^2/12")]:
            self.assertEqual(self.rows(f"integrate {words} --digits 100"),
                             [[self.expected(expression, 100)]], words)

    def test_special_functions(self):
        for f, interval in [("1/besselk(0,x)", "1,3"), ("1/besseli(1/3,x)", "30,32"),
                            ("besselj(0,x)", "1000,1001"), ("1/besselj(2,x)", "-5/2,-9/4"),
                            ("bessely(1,x)", "1/4,1/2"), ("besselj(40,x)", "39,41"),
                            ("1/erfc(x)", "5,6"), ("1/gamma(x)", "-7/4,-5/4")]:
            self.assertEqual(self.rows(f"integrate legendre --interval {interval} -f {f} --digits 10"),
                             [[self.expected(f"intnum(x = {interval}, {f})", 10)]], f)

    def test_a_special_function_as_a_factor(self):
        # I_1 is the derivative of I_0.
        mass = "besseli(0, 1001) - besseli(0, 1000)"
        rule = self.rows("rule legendre --interval 1000,1001 --times besseli(1,x) -n 1 --digits 20")
        self.assertEqual(rule[0][1], self.expected(mass, 20))

    def test_terms_that_cancel(self):
        for words, expression in [
                ("-f (exp(2000)+x^2)-exp(2000)", "2/3"),
                ("-f (exp(9000+x)+x^2)-exp(9000+x)", "2/3"),
                ("-f cosh(300*x)^2-sinh(300*x)^2", "2"),
                ("-f 1/((exp(2000)+x^2+1)-exp(2000))", "Pi/2"),
                ("-f ((1+x*exp(-3000))-1)*exp(3000+x)", "2/exp(1)"),
                ("-f x^2 --times (exp(2000)+x^2+1)-exp(2000)", "16/15")]:
            self.assertEqual(self.rows(f"integrate legendre {words} --digits 20"),
                             [[self.expected(expression + "*1.", 20)]], words)

    def test_a_thousand_digits(self):
        self.assertEqual(self.rows("integrate log -f 1/(1+x) --digits 1000"),
                         [[self.expected("Pi^2/12", 1000)]])


class Command(Case):
    def json(self, words):
        return json.loads(self.quadtables(f"integrate {words} --format json").stdout)

    def test_zeros_are_said_to_be_so(self):
        self.assertIn("exactly 0: its enclosure is [0 +/- 0]\n0.0",
                      self.quadtables("integrate cosine -f x").stdout)
        result = self.quadtables("integrate legendre -f cos(pi*x)")
        self.assertRegex(result.stdout, r"may be exactly 0.*\n.*\n\[0 \+/- \d\.\de-\d{3,}\]\n$")
        self.assertIn("may be exactly 0", result.stderr)
        self.assertIsNone(self.json("legendre -f cos(pi*x)")["value"])

    def test_the_error_is_that_of_the_rule_that_it_names(self):
        report = self.json("log -f 1/(1+x) --tolerance 1e-12 --kind radau-left")
        rows = self.rows(report["rule_command"].removeprefix("quadtables "))
        self.assertEqual(len(rows), report["n"])
        error = Decimal(report["value"]) - sum(Decimal(w) / (1 + Decimal(x)) for x, w in rows)
        enclosure = {key: Decimal(text) for key, text in report["error"]["enclosure"].items()}
        self.assertLess(abs(error - enclosure["midpoint"]), enclosure["radius"])
        self.assertLess(abs(error), 1e-12)
        fewer = self.json(f"log -f 1/(1+x) -n {report['n'] - 1} --kind radau-left")
        self.assertGreater(abs(Decimal(fewer["error"]["value"])), 1e-12)

    def test_terms_that_cancel_change_no_rule(self):
        hidden = "(exp(2000)+{})-exp(2000)".format
        error = self.json(f"legendre -f {hidden('x^4')} -n 2 --digits 5")["error"]
        self.assertEqual(error["value"], "1.7778e-01")  # 2/5 - 2/9
        # The n-point rule is exact below the degree 2n.
        self.assertEqual(self.json(f"legendre -f {hidden('x^8')} --tolerance 1e-10")["n"], 5)
        for ours, theirs in [(f"legendre --times {hidden('1-x/2')}", "legendre --times 1-x/2"),
                             (f"moments --formula {hidden('1/(k+1)^2')}", "log"),
                             ("moments --formula (exp(500*k)+1/(k+1)^2)-exp(500*k)", "log")]:
            self.assertEqual(self.rows(f"rule {ours} -n 4"), self.rows(f"rule {theirs} -n 4"), ours)

    def test_a_constant_without_a_value_is_named(self):
        for formula, part in [
                ("log(-1)*x", "column 1: the constant 'log(-1)' is undefined"),
                ("0/0+x", "column 1: the constant '0/0' is undefined"),
                ("2 + x*exp(tan( pi/2 ) )", "column 11: the constant 'tan( pi/2 )' is undefined"),
                ("x-(-8)^(1/3)", "'(-8)^(1/3)' is undefined"),
                ("x/(1-1)", "'(1-1)' is a divisor"),
                ("x+exp(1e9)", "'exp(1e9)' is beyond the limit"),
                ("besselj(6000,x)", "'6000' is an order beyond")]:
            for words, variable in [("integrate log -f", "x"), ("rule log -n 2 --times", "x"),
                                    ("rule moments -n 2 --formula", "k")]:
                result = self.quadtables(words, re.sub(r"\bx\b", variable, formula), code=2)
                self.assertIn(part, result.stderr, words)
        # This constant has a value, though not at a low precision.
        result = self.quadtables("integrate log -f log(x)/((exp(2000)+1)-exp(2000))", code=3)
        self.assertIn("near x = 0", result.stderr)

    def test_the_named_rule_has_the_digits_for_the_tolerance(self):
        report = self.json("log -f exp(x) --tolerance 1e-50")
        self.assertRegex(report["rule_command"], "--digits 5[12]$")
        self.assertEqual(report["warnings"], [])
        coarse = self.json("log -f exp(x) --tolerance 1e-20 --type float")
        self.assertRegex(coarse["rule_command"], "--type float$")
        self.assertIn("once it is rounded", coarse["warnings"][0])

    def test_a_file_of_moments_keeps_its_warnings_and_its_answers(self):
        Path("mu").write_text("".join(f"{1 / k:.18e}\n" for k in range(1, 41)))
        Path("few").write_text("".join(f"{1 / k:.17g}\n" for k in range(1, 21)))
        words = "moments --interval 0,1 -f exp(x) --file"
        exact = self.json(f"{words} few --digits 25 --exact-input")
        self.assertRegex(exact["warnings"][-1], r"were the decimals rounded, only 1\d digits")
        self.assertIn("positive weight", exact["premise"])
        # The rules after this one are past what the digits prove.
        report = self.json(f"{words} mu --digits 6 --tolerance 1e-6")
        self.assertEqual(report["n"], 3)
        self.assertIn("double", report["warnings"][0])

    def test_the_first_line_repeats_the_command(self):
        for words in ["log -m 2 -f '- exp( x )' --type float", "cosine -f x^4 -n 2 --kind lobatto",
                      "legendre --interval -1,2 --times 'exp(x)' -f 'x**9' --tolerance 1/1000"]:
            text = self.quadtables(f"integrate {words}").stdout
            again = text.splitlines()[0].removeprefix("# quadtables ")
            self.assertEqual(self.quadtables(again + " --threads 1").stdout, text)

    def test_every_flag_is_documented_and_the_examples_run(self):
        usage = self.quadtables("integrate --help").stdout
        manual = (ROOT / "docs/quadtables.1").read_text().replace("\\-", "-")
        for flag in re.findall(r"^  (--?[a-z-]+) ", usage, re.M):
            self.assertIn(flag, manual)
        for example in re.findall(r"^  quadtables (.*)", usage, re.M):
            self.quadtables(example)

    def test_refusals_name_the_cause_and_print_nothing(self):
        for words, code, part in [
                ("log -f 1/(x-1/2)", 3, "near x = 0.5;"),
                ("log -f sqrt(x)", 3, "--alpha A -m M"),
                ("log -f log(x)", 3, "--alpha A -m M"),
                ("laguerre -f x", 2, "infinite interval"),
                ("normal -f x -n 3", 2, "infinite interval"),
                ("moments --formula 1/(k+1) -f x", 2, "--interval A,B"),
                ("log-mixed -f x", 2, "no weight function"),
                ("log", 2, "needs -f"),
                ("log -f 1+", 2, "column 3"),
                ("log -f x -n 0", 2, "n must be in"),
                ("log -f x -n 3 --tolerance 1", 2, "conflict"),
                ("log -f x --digits 3 --type float", 2, "conflict"),
                ("log -f x --kind lobatto", 2, "needs -n"),
                ("log -f x --tolerance 0", 2, "positive")]:
            result = self.quadtables(f"integrate {words} -o out.txt", code=code)
            self.assertIn(part, result.stderr, words)
            self.assertFalse(result.stdout or Path("out.txt").exists(), words)


if __name__ == "__main__":
    main()
