"""The digits against PARI/GP, which shares no code and no method with the engine."""
import re
from concurrent.futures import ThreadPoolExecutor

from harness import ROOT, SHARED, Case, main, needs, needs_shared


@needs_shared
@needs("gp")
class Oracle(Case):
    def oracle(self, call):
        text = self.run_program("gp", "-qf", "-s", "1G", SHARED / "oracle/rules.gp",
                                input=f"show({call}, 30)\n").stdout
        # PARI writes a zero as 0, and an exponent in as few digits as it can.
        cells = [cell.split("e") if cell != "0" else ["0." + "0" * 29, 0] for cell in text.split()]
        cells = [f"{digits}e{int(exponent):+03}" for digits, exponent in cells]
        return cells[0::2], cells[1::2]

    def test_all_640_embedded_rules(self):
        stored = {}
        for name in ("log", "cosine"):
            source = (ROOT / f"tables/quadtables/tables/{name}.hpp").read_text()
            for m, n, nodes, weights in re.findall(
                    r"// \w+(?: -m (\d))? -n (\d+)\n.*\n([^,]*),([^}]*)}", source):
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
            rows = self.rows(f"rule log -n {n} -m {m} --alpha {alpha}")
            self.assertEqual(tuple(map(list, zip(*rows))),
                             self.oracle(f"logrule({n}, {m}, {alpha}, 100)"))


if __name__ == "__main__":
    main()
