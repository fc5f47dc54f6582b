"""The embedded tables, the log rules and rules from moments, digit for digit against PARI/GP."""
import re
from concurrent.futures import ThreadPoolExecutor

from harness import ROOT, main
from oracle import OracleCase


class Oracle(OracleCase):
    def test_all_640_embedded_rules(self):
        stored = {}
        for name in ("log", "cosine"):
            source = (ROOT / f"tables/quadtables/tables/{name}.hpp").read_text()
            for m, n, nodes, weights in re.findall(
                    r"// \w+(?: -m (\d))? -n (\d+)\n.*\n([^,]*),([^,]*),", source):
                call = f"logrule({n}, {m})" if m else f"cosrule({n})"
                stored[call] = [re.findall(r'"(.+)"', column) for column in (nodes, weights)]
        self.assertEqual(len(stored), 640)
        with ThreadPoolExecutor(2) as pool:
            for call, columns in zip(stored, pool.map(self.oracle, stored)):
                for ours, theirs in zip(stored[call], columns):
                    self.assertGreaterEqual(len(ours), len(theirs) // 2)
                    self.assertEqual(ours, theirs[:len(ours)], call)

    def test_rules_with_alpha(self):
        for n, m, alpha in [(8, 1, "-1/2"), (60, 1, "-99/100"), (25, 3, "7/3"), (31, 0, "-3/4"),
                            (12, 9, "40")]:
            self.assert_rule(f"rule log -n {n} -m {m} --alpha {alpha}",
                             f"logrule({n}, {m}, {alpha}, 100)")

    def test_rules_from_many_moments(self):
        # A weight on [0, 1], one on a narrow band far from 0, and one on the half line.
        for moment in ("1/((k+1)*(k+3))", "(101^(k+1)-100^(k+1))/(k+1)", "gamma(k/3+1/2)"):
            call = f"(() -> localprec(900); momentrule([1.*({moment}) | k <- [0..139]], 70))()"
            self.assert_rule(f"rule moments --formula '{moment}' -n 70", call)


if __name__ == "__main__":
    main()
