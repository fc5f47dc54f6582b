"""PARI/GP as a second opinion on digits. It shares no code and no method with the engine."""
from harness import ROOT, Case, needs

RULES = ROOT / "tools/benchmark/rules.gp"


@needs("gp")
class OracleCase(Case):
    # Further GP files, read after rules.gp.
    scripts = ()

    def gp(self, text):
        result = self.run_program("gp", "-qf", "-s", "1G", RULES, *self.scripts, input=text + "\n")
        # gp exits with 0 after an error.
        self.assertNotIn("***", result.stderr)
        return result.stdout

    def oracle(self, call, digits=30):
        """The nodes and the weights of the GP rule `call`, spelt as quadtables spells them."""
        # PARI writes a zero as 0, and an exponent in as few digits as it can.
        zero = ["0." + "0" * (digits - 1), 0]
        cells = [cell.split("e") if cell != "0" else zero
                 for cell in self.gp(f"show({call}, {digits})").split()]
        cells = [f"{mantissa}e{int(exponent):+03}" for mantissa, exponent in cells]
        return cells[0::2], cells[1::2]

    def assert_rule(self, words, call, digits=30):
        """`quadtables WORDS` prints the digits of the GP rule `call`."""
        rows = self.rows(f"{words} --digits {digits}")
        self.assertEqual(tuple(map(list, zip(*rows))), self.oracle(call, digits), words)
