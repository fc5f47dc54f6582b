"""The table headers under each compiler, as a user's build sees them."""
import os
import re
from pathlib import Path

from harness import ROOT, Case, main, needs

FLAGS = ["-std=c++17", f"-I{ROOT}/include", f"-I{ROOT}/tables", "-Wall", "-Wextra", "-Wpedantic",
         "-Wconversion", "-Wshadow", "-Werror"]
USE = """#include <quadtables/log.hpp>
static_assert(quadtables::log_rule<2>().nodes[0] == 0x1.cac9bef59e601p-4);
int main(int count, char**) {
  constexpr auto rule = quadtables::log_rule<128, 3, long double>();
  return quadtables::log_rule<2>().nodes[static_cast<unsigned>(count - 1)] != 0x1.cac9bef59e601p-4
      || !(rule.weights[static_cast<unsigned>(count)] > 0);
}
"""


class Headers(Case):
    def check_compiler(self, compiler):
        Path("use.cpp").write_text(USE)
        for options in (["-O0"], ["-O2"], ["-O2", "-frounding-math"], ["-O2", "-ffast-math"]):
            self.run_program(compiler, *FLAGS, *options, "use.cpp")
            self.run_program("./a.out")
            # The long rule takes 4 KB; the tables take megabytes, and are text.
            self.assertLess(os.path.getsize("a.out"), 40_000)
            self.assertNotRegex(Path("a.out").read_bytes(), rb"\d{20}e-")
        for header in [ROOT / "include/quadtables.h", *ROOT.glob("include/quadtables/*.hpp")]:
            if header.stem != "engine":
                self.run_program(compiler, *FLAGS, "-fsyntax-only", "-xc++", "-",
                                 input=f'#include "{header}"')

    @needs("g++")
    def test_gcc(self):
        self.check_compiler("g++")

    @needs("clang++")
    def test_clang(self):
        self.check_compiler("clang++")

    @needs("g++")
    def test_a_missing_rule_names_the_range(self):
        for header, call, part in [("log", "log_rule<129>", "N = 1..128"),
                                   ("log", "log_rule<4, 4>", "M = 0..3"),
                                   ("log", "log_rule<4, 1, int>", "float, double or long double"),
                                   ("cosine", "cosine_rule<0>", "N = 1..128"),
                                   ("log_mixed", "log_mixed_rule<33>", "N = 1..32")]:
            source = f"#include <quadtables/{header}.hpp>\nauto rule = quadtables::{call}();"
            errors = self.run_program("g++", *FLAGS, "-fsyntax-only", "-xc++", "-", input=source,
                                      code=1).stderr
            self.assertRegex(errors, "static assertion failed: .*" + re.escape(part))


class Tables(Case):
    def test_they_are_what_the_generator_writes(self):
        self.run_program(os.environ["QUADTABLES_GENERATE"], ".")
        committed, fresh = [{path.relative_to(top): path.read_bytes() for path in top.rglob("*.*")}
                            for top in (ROOT / "tables", Path())]
        self.assertTrue(committed == fresh, "run: meson compile -C build tables")
        self.assertLess(sum(map(len, fresh.values())), 5_000_000)


class Layers(Case):
    def test_imports_point_one_way(self):
        listed = (ROOT / "src/meson.build").read_text().split("foreach folder : [")[1]
        order = re.findall(r"'(\w+)'", listed.split("]")[0]) + ["formats"]
        allowed = {"runtime": {"runtime"}}
        for rank, folder in enumerate(order):
            allowed[folder] = set(order[:rank + 1])
        for path in ROOT.glob("src/*/*.?pp"):
            source = path.read_text()
            imported = set(re.findall(r'#include "(\w+)/', source))
            self.assertLessEqual(imported, allowed[path.parent.name], path)
            self.assertEqual("<quadtables/tables/" in source, path.name == "embedded.cpp")


if __name__ == "__main__":
    main()
