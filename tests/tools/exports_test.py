"""Exported snippets compile to the right bits, and verify reads every format back."""
import shutil
import sys
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

from harness import Case, main, needs

BITS = {"float": 24, "double": 53, "long-double": 64, "float128": 113}
FORMATS = "text paper csv json c cpp fortran python julia matlab rust latex".split()
# It has negative numbers and a zero, and is longer than one Fortran statement.
RULE = "rule cosine -n 301"


def significand(x, bits):
    """The magnitude of x as an integer of that many bits, rounded to nearest."""
    x = abs(Fraction(x))
    while x and x < 2 ** (bits - 1):
        x *= 2
    return round(x)


class Snippets(Case):
    def check(self, language, types, run):
        """`run` prints the significands of the nodes, then of the weights, as decimals."""
        rows = self.rows(RULE, "--digits=70")
        truth = [row[0] for row in rows] + [row[1] for row in rows]
        for name in types:
            with self.subTest(name):
                snippet = self.quadtables(RULE, "--format", language, "--type", name).stdout
                printed = run(snippet, BITS[name]).split()
                self.assertEqual([Fraction(x) for x in printed],
                                 [significand(x, BITS[name]) for x in truth])

    def c_family(self, compiler, path):
        def run(snippet, bits):
            Path(path).write_text(f"""#include <stdio.h>
{snippet}
static void show(__float128 x) {{
  const unsigned long long split = 1000000000000000000;
  if (x < 0) x = -x;
  while (x != 0 && x < (__float128)((unsigned __int128)1 << {bits - 1})) x *= 2;
  printf("%llu%018llu\\n", (unsigned long long)((unsigned __int128)x / split),
         (unsigned long long)((unsigned __int128)x % split));
}}
int main(void) {{
  for (int i = 0; i < 301; ++i) show(cosine_301_nodes[i]);
  for (int i = 0; i < 301; ++i) show(cosine_301_weights[i]);
}}""")
            self.run_program(compiler, "-Wall", "-Wconversion", "-Werror", path)
            return self.run_program("./a.out").stdout
        return run

    @needs("gcc")
    def test_c(self):
        self.check("c", BITS, self.c_family("gcc", "t.c"))

    @needs("g++")
    def test_cpp(self):
        self.check("cpp", BITS, self.c_family("g++", "t.cpp"))

    @needs("gfortran")
    def test_fortran(self):
        def run(snippet, bits):
            Path("t.f90").write_text(
                f"program t\n{snippet}print '(f45.1)', scale(fraction(abs(["
                f"cosine_301_nodes, cosine_301_weights])), {bits})\nend program\n")
            self.run_program("gfortran", "-std=f2008", "-Wall", "-Werror", "t.f90")
            return self.run_program("./a.out").stdout
        self.check("fortran", BITS, run)

    @needs("gcc")
    def test_rules_of_one_size_can_share_a_file(self):
        weights = ["log -m 0", "log", "log --alpha 1/2", "log --alpha -1/2", "log --kind lobatto",
                   "jacobi --alpha 1/3 --beta 1/7", "jacobi --alpha 1/7 --beta 1/3"]
        Path("t.c").write_text("".join(self.quadtables(f"rule {weight} -n 4 --format c").stdout
                                       for weight in weights))
        self.run_program("gcc", "-c", "t.c")

    def test_python(self):
        with_numpy = [python for python in (sys.executable, shutil.which("/usr/bin/python3"))
                      if python and self.run_program(python, "-c", "import numpy", code=None)
                      .returncode == 0]

        def run(snippet, bits):
            Path("t.py").write_text(f"""{snippet}
for x in [*cosine_301_nodes, *cosine_301_weights]:
    top = abs(x.as_integer_ratio()[0])
    print(top << {bits} - top.bit_length())
""")
            return self.run_program((with_numpy or [sys.executable])[0], "t.py").stdout
        self.check("python", list(BITS)[:3] if with_numpy else ["double"], run)
        if with_numpy:
            self.quadtables("rule log -n 7 -o t.txt")
            self.run_program(with_numpy[0], "-c",
                             "import numpy; assert numpy.loadtxt('t.txt').shape == (7, 2)")


class ReadBack(Case):
    def test_every_format_of_every_kind(self):
        expected = {}
        for index, (words, weight, kind, n) in enumerate([
                ("log -n 16", "log", "gauss", 16), ("cosine -n 9 --half", "cosine", "gauss", 9),
                ("log -m 2 -n 5 --kind radau-right", "log", "radau-right", 5),
                ("legendre -n 3 --kind lobatto", "legendre", "lobatto", 3),
                ("legendre -n 10 --kind kronrod", "legendre", "kronrod", 21),
                ("log-mixed -n 12", "log-mixed", "gauss", 12),
                ("laguerre -n 230", "laguerre", "gauss", 230),
                ("jacobi --alpha 1/3 --beta 7 -n 4", "jacobi", "gauss", 4),
                ("log -m 30 --alpha 1/2 -n 6", "log", "gauss", 6),
                ("log -m 3 -n 1", "log", "gauss", 1)]):
            # The last three are known by their headers, which two formats lack.
            for form in FORMATS if index < 7 else set(FORMATS) - {"csv", "paper"}:
                path = f"{index}.{form}"
                self.quadtables(f"rule {words} --format {form} -o {path}")
                expected[path] = [(weight, kind, n, "correct")]
        for path, rules in zip(expected, self.verify(*expected)):
            found = [(rule["weight"], rule["kind"], rule["n"], rule["verdict"]) for rule in rules]
            self.assertEqual(found, expected[path], path)

    def test_headerless_formats_in_every_type_and_the_shortest_rules(self):
        rules = [(f"log -n 9 --type {name}", 9) for name in BITS] + [
            ("cosine --kind lobatto -n 2", 2), ("cosine --kind lobatto -n 3", 3),
            ("laguerre --kind radau-left -n 2", 2), ("log --kind radau-left -n 2", 2),
            ("hermite -n 2", 2), ("hermite --kind kronrod -n 2", 5)]
        for words, n in rules:
            for form in ("csv", "paper"):
                self.quadtables(f"rule {words} --format {form} -o table")
                self.assertEqual([rule["n"] for rule in self.verify("table", code=0)[0]], [n], words)

    def test_every_type_and_few_digits(self):
        paths = []
        for form in set(FORMATS) - {"csv", "paper"}:
            for option in ["--digits=1", "--digits=3"] + [f"--type={name}" for name in BITS]:
                path = form + option
                if self.quadtables(f"rule log -n 9 --format {form} {option} -o {path}",
                                   code=None).returncode == 0:
                    paths.append(path)
        self.assertEqual(len(paths), 53)
        for path, rules in zip(paths, self.verify(*paths)):
            self.assertEqual([(rule["n"], rule["verdict"]) for rule in rules], [(9, "correct")], path)


class UsersText(Case):
    NAME = "a*\\\n??<b>&\"'coding=x ^^M --\udcff" + "y" * 150 + "\\"

    @needs("gcc")
    def test_a_file_name_stays_text(self):
        Path(self.NAME).write_text("1\n1/2\n1/3\n1/4\n")
        words = ["rule moments -n 2 --file", self.NAME, "--format"]
        self.quadtables(*words, "c", "-o", "t.c")
        self.run_program("gcc", "-std=c99", "-Wall", "-Wno-unused", "-Werror", "-c", "t.c")
        self.quadtables(*words, "python", "-o", "t.py")
        self.run_program(sys.executable, "t.py")
        picture = ElementTree.fromstring(self.quadtables(*words, "svg").stdout)
        self.assertEqual(len(picture.findall(".//{*}circle")), 2)

    def test_reports_are_well_formed(self):
        Path(self.NAME).write_text("0.112008806 0.718539319\n0.602276908 0.281460861\n")
        self.assertEqual(self.verify(self.NAME, code=1)[0][0]["verdict"], "wrong")
        picture = ElementTree.fromstring(
            self.quadtables("verify --format svg", self.NAME, code=1).stdout)
        heights = [float(dot.get("cy")) for dot in picture.findall(".//{*}circle")]
        self.assertEqual((len(heights), heights.index(max(heights))), (4, 3))


if __name__ == "__main__":
    main()
