"""verify on published tables, on other encodings, and through its patches."""
import json
import shutil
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


if __name__ == "__main__":
    main()
