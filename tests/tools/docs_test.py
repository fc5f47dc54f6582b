"""Every command and snippet of the docs is run: here, as an example, by python_test.py, or
by CI."""
import os
import re
from pathlib import Path

from harness import PROGRAM, ROOT, Case, main, needs

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FIGURES = os.environ.get("QUADTABLES_FIGURES", str(ROOT / "build/tools/quadtables-figures"))


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.M | re.S)


def squeezed(text):
    return " ".join(text.split())


class Docs(Case):
    @needs("patch")
    def test_console_sessions_print_what_they_show(self):
        path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
        for page in PAGES:
            sessions = "".join(text for language, text in blocks(page) if language == "console")
            for step in re.split(r"^\$ ", sessions, flags=re.M)[1:]:
                command, shown = step.split("\n", 1)
                printed = self.run_program("bash", "-c", f"exec 2>&1; {command}", code=None,
                                           env={**os.environ, "PATH": path}).stdout
                pattern = re.escape(shown).replace(re.escape("...\n"), r"(?:.*\n)*")
                self.assertTrue(re.fullmatch(pattern, printed), f"{page.name}: {command}\n{printed}")

    def test_other_blocks_come_from_files_that_are_run(self):
        examples = [squeezed(path.read_text()) for path in ROOT.glob("docs/examples/**/*.*")]
        scripts = (ROOT / ".ci/run").read_text() + (ROOT / "tests/packaging.sh").read_text()
        for page in PAGES:
            for language, text in blocks(page):
                if language == "sh":
                    for line in text.splitlines():
                        self.assertTrue(line.split("#")[0].strip() in scripts, (page.name, line))
                elif language not in ("console", "pycon", "text"):
                    for part in text.split("\n\n"):
                        self.assertTrue(any(squeezed(part) in example for example in examples),
                                        (page.name, part))

    @needs("g++")
    def test_the_readme_has_a_whole_program_that_prints_what_it_says(self):
        program = next(text for language, text in blocks(ROOT / "README.md") if language == "cpp")
        self.run_program("g++", "-std=c++17", f"-I{ROOT}/include", f"-I{ROOT}/tables", "-xc++", "-",
                         input=program)
        printed = self.run_program("./a.out").stdout
        self.assertRegex(printed, r"\d{14}\n")
        self.assertIn(f"// {printed}", program)

    def test_figures_are_current(self):
        self.assertEqual(self.run_program(FIGURES, "picture").stdout,
                         (ROOT / "docs/convergence.svg").read_text())
        self.assertIn(self.run_program(FIGURES, "table").stdout,
                      (ROOT / "docs/choosing.md").read_text())

    def test_every_flag_is_documented_and_the_examples_run(self):
        manual = (ROOT / "docs/quadtables.1").read_text().replace("\\-", "-")
        pages = "".join(page.read_text() for page in PAGES)
        self.quadtables("rule log -n 5 --format fortran -o quadrature.f90")
        self.quadtables("rule log -n 5 --format csv -o table.csv")
        examples = set(re.findall(r"^quadtables (.*)", manual.split(".SH EXAMPLES")[1], re.M))
        for command in "rule poly recurrence moments integrate tables verify".split():
            usage = self.quadtables(command, "--help").stdout
            for flag in re.findall(r"^  (--?[a-z-]+) ", usage, re.M):
                self.assertTrue(flag in manual and flag in pages, flag)
            examples |= set(re.findall(r"^  quadtables (.*)", usage, re.M))
        for example in examples:
            self.quadtables(example)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)# ]+)[)#]", page.read_text()):
                self.assertTrue((page.parent / target).exists(), (page.name, target))


if __name__ == "__main__":
    main()
