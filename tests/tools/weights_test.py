"""Moved, multiplied and scaled weights against PARI/GP, and how their formulas are echoed."""
import json
from pathlib import Path

from harness import main, needs
from oracle import OracleCase


def from_integrals(weight, lower, upper, n, normalize=False):
    """The rule of moments that PARI integrates numerically."""
    moments = f"vector({2 * n}, k, intnum(t = {lower}, {upper}, t^(k - 1)*{weight}))"
    return (f"(() -> localprec(110); my(mu = {moments});"
            f"momentrule(mu/{'mu[1]' if normalize else 1}, {n}))()")


def from_formula(moment, n):
    return f"(() -> localprec(300); momentrule(vector({2 * n}, j, my(k = j - 1); {moment}), {n}))()"


class Weights(OracleCase):
    def test_weights_on_an_interval(self):
        for words, n, *integral in [
                ("legendre --interval 1,3", 3, "1", 1, 3),
                ("legendre --times '1/(1+x^2)'", 10, "1/(1 + t^2)", -1, 1),
                ("cosine --interval 1,4", 4, "cos(Pi*(t - 5/2)/3)", 1, 4),
                ("jacobi --alpha 2 --beta 1/2 --interval 1,2", 5,
                 "(2 - t)^2*sqrt(t - 1)", 1, 2),
                ("log -m 2 --alpha 1 --interval -1,2 --times 'gamma(2+x)'", 3,
                 "(t + 1)*log((t + 1)/3)^2*gamma(2 + t)", -1, 2),
                ("jacobi --alpha 0 --beta -1/2 --interval 0,1 --times 'exp(-10*x)/2'", 13,
                 "exp(-10*t)/2/sqrt(t)", "[0, -1/2]", 1)]:
            self.assert_rule(f"rule {words} -n {n}", from_integrals(*integral, n))
        self.assert_rule("rule legendre --interval -1,2 --times 'exp(-x^2/2)' --normalize -n 10",
                         from_integrals("exp(-t^2/2)", -1, 2, 10, normalize=True))

    def test_weights_by_their_moments(self):
        for words, n, moment in [
                ("maxwell --alpha 2", 16, "gamma((k + 3)/2)/2"),
                ("moments --formula 'gamma((k+3)/2)/2'", 16, "gamma((k + 3)/2)/2"),
                ("maxwell --alpha -1/2 --normalize", 7, "gamma(k/2 + 1/4)/gamma(1/4)"),
                ("laguerre --alpha 3/2 --normalize", 6, "gamma(k + 5/2)/gamma(5/2)"),
                ("moments --formula 'exp(k^2/8)'", 8, "exp(k^2/8)"),
                ("normal --mean 3 --sd 1/7", 5,
                 "1.*k!*polcoef(exp(3*'s + 's^2/98 + O('s^20)), k)")]:
            self.assert_rule(f"rule {words} -n {n}", from_formula(moment, n))

    def test_divided_weights(self):
        rule = from_formula("1.*k!", 30)
        self.assert_rule("rule laguerre -n 30 --divided-weights",
                         f"[[r[1], r[2]*exp(r[1])] | r <- {rule}]")
        last = self.rows("rule laguerre -n 200 --divided-weights")[-1]
        self.assertEqual(last[1], "2.94761580901251875590628478323e+01")

    def test_verify_takes_the_words_of_rule(self):
        for words in ("legendre --interval 0,2 --times 'exp(x)' --normalize", "normal --sd 3",
                      "maxwell --alpha 2 --divided-weights", "moments --formula '1/(k+2)^2'"):
            self.quadtables(f"rule {words} -n 6 --format csv -o table.csv")
            self.assertIn("30 digits: correct",
                          self.quadtables(f"verify table.csv --strict --weight {words}").stdout)

    def test_exact_results_of_moved_weights_are_true(self):
        for words, weight in [("cosine --interval 0,3", "cos(Pi*(t - 3/2)/3)"),
                              ("jacobi --alpha 1/2 --beta 0 --interval 0,3 --times 1+x",
                               "sqrt(3 - t)*(1 + t)")]:
            for k, value in self.rows(f"moments {words} -n 4 --exact"):
                difference = f"intnum(t = 0, 3, t^{k}*{weight}) - ({value})"
                self.assertEqual(self.gp(f"print(abs({difference}) < 1e-25)"), "1\n", words)

    @needs("gfortran")
    def test_a_formula_stays_text(self):
        formula = "2 +\n" + " + ".join(f"cos({k}*x)**2/{k}" for k in range(1, 30))
        words = "rule legendre -n 3 --divided-weights --format"
        echo = json.loads(self.quadtables(words, "json", "--times", formula).stdout)["times"]
        self.assertEqual(echo, "".join(formula.split()))
        self.quadtables(words, "c", "--times", formula, "-o", "rule.c")
        self.run_program("gcc", "-fsyntax-only", "-Werror", "-Wcomment", "rule.c")
        table = self.quadtables(words, "fortran", "--times", formula).stdout
        Path("rule.f90").write_text(f"module m\n{table}end module\n")
        self.run_program("gfortran", "-fsyntax-only", "rule.f90")

    def test_a_formula_in_place_of_a_weight_gets_the_command(self):
        for words, hint in [("'exp(-x**2)'", "write: hermite"), ("'-log(x)'", "write: log"),
                            ("'1/(k+1)'", "moments --formula '1/(k+1)'"),
                            ("1+x --interval 0,1", "legendre --interval 0,1 --times '1+x'")]:
            self.assertIn(hint, self.quadtables(f"rule {words} -n 3", code=2).stderr)


if __name__ == "__main__":
    main()
