"""Input that could mislead: the command says what it has read, and claims no more than it knows."""
import re
import resource
from decimal import Decimal
from pathlib import Path

from harness import PROGRAM, Case, main


def save(values, style):
    Path("mu").write_text("".join(f"{value:{style}}\n" for value in values))


class Doubles(Case):
    def test_their_digits_prove_no_more_than_they_hold(self):
        save([1, 1 / 2, 1 / 3, 1 / 4], ".18e")
        refusal = self.quadtables("rule moments --file mu -n 2 --digits 16", code=3).stderr
        self.assertIn("spell out doubles", refusal)
        proved = int(re.search(r"prove (\d+) digits", refusal)[1])
        self.assertIn(proved, range(12, 16))
        words = f"rule moments --file mu -n 2 --digits {proved}"
        self.assertRegex(self.quadtables(words).stdout, "# warning: .* one ulp of a double")
        self.assertEqual([Decimal(weight) for _, weight in self.rows(words)], [0.5, 0.5])

    def test_a_refusal_asks_for_more_than_it_proves(self):
        refusals = 0
        for digits in range(15, 22):
            self.quadtables(f"moments log -n 4 --digits {digits} -o mu")
            for goal in ("--type double", "--digits 16"):
                result = self.quadtables(f"rule moments --file mu -n 2 {goal}", code=None)
                if found := re.search(r"prove (\d+) dig.*; for (\d+|all 53 bits) they", result.stderr):
                    refusals += 1
                    self.assertTrue(not found[2].isdigit() or int(found[1]) < int(found[2]), found[0])
        self.assertGreater(refusals, 3)


class ExactInput(Case):
    def test_it_says_how_many_digits_would_survive(self):
        self.quadtables("moments maxwell --alpha 2 -n 60 --digits 17 -o mu")
        refusal = self.quadtables("rule moments --file mu --exact-input -n 30", code=3)
        self.assertRegex(refusal.stderr, "no positive measure.*rounded")
        for command in ("rule", "recurrence", "poly"):
            result = self.quadtables(f"{command} moments --file mu --exact-input -n 16")
            self.assertIn("no digit of the result would survive", result.stderr)

    def test_those_digits_are_right(self):
        self.quadtables("moments log -n 12 --digits 25 -o mu")
        words = "rule moments --file mu --exact-input -n 6"
        digits = int(re.search(r"# warning.* only (\d+) digits", self.quadtables(words).stdout)[1])
        error = max(abs(Decimal(ours) / Decimal(true) - 1)
                    for rows in zip(self.rows(words), self.rows("rule log -n 6"))
                    for ours, true in zip(*rows))
        self.assertIn(-error.adjusted() - digits, range(6))
        self.assertEqual(self.quadtables(words + " --digits 10").stderr, "")

    def test_a_python_list_counts_with_its_longest_decimal(self):
        Path("mu").write_text(str([1.0, 1 / 2, 1 / 3, 1 / 4]))
        result = self.quadtables("rule moments --file mu --exact-input -n 2")
        self.assertRegex(result.stderr, "only 1[2-5] digits")


class ManyNodes(Case):
    def test_a_formula_gives_the_rule_of_its_weight(self):
        self.assertEqual(self.rows("rule moments --formula 1/(k+1) -n 300"),
                         self.rows("rule log -m 0 -n 300"))


class SourceCode(Case):
    def test_more_digits_than_a_double_keeps_draw_a_warning(self):
        for style in ("fortran", "c", "python"):
            result = self.quadtables(f"rule log -n 2 --digits 40 --format {style}")
            self.assertRegex(result.stderr, "warning: .*doubles.*--type")
            self.assertRegex(result.stdout, "warning: .*doubles.*--type")
        self.assertEqual(self.quadtables("rule log -n 2 --digits 17 --format c").stderr, "")


class Memory(Case):
    def test_running_out_is_one_line_and_no_file(self):
        def run(words, megabytes, code):
            limit = (megabytes << 20, megabytes << 20)
            return self.quadtables(words, code=code,
                                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, limit))

        if b"__asan_init" in Path(PROGRAM).read_bytes():
            self.skipTest("AddressSanitizer needs an address space with no limit")
        run("rule log -n 2", 12, 0)
        result = run("moments log -m 300 -n 4096 --digits 10000 -o out", 12, 2)
        self.assertRegex(result.stderr, r"\Aquadtables: out of memory[^\n]*\n\Z")
        self.assertEqual((result.stdout, list(Path().iterdir())), ("", []))


if __name__ == "__main__":
    main()
