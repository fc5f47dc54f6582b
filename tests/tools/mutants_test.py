"""The lists of the mutation run still fit the source. The run itself is tools/mutate/run.py."""
import sys

from harness import ROOT, Case, main

sys.path.insert(0, str(ROOT / "tools/mutate"))
from mutants import list_names, read_list  # noqa: E402


class Mutants(Case):
    def test_each_old_text_stands_once(self):
        self.assertTrue(list_names())
        for proof in list_names():
            for mutant in read_list(proof):
                with self.subTest(proof=proof, mutant=mutant.name):
                    self.assertNotEqual(mutant.mutated_text(),
                                        (ROOT / mutant.file).read_text(encoding="utf-8"))


if __name__ == "__main__":
    main()
