"""What the Python tests share. meson names the programs in the environment, and reads TAP."""
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("QUADTABLES", str(ROOT / "build/tools/cli/quadtables"))
SHARED = Path(os.environ.get("QUADTABLES_SHARED") or ROOT / "no-shared-folder")

needs_shared = unittest.skipUnless(SHARED.is_dir(), "the option shared_dir is not set")


def needs(program):
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")


class Case(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def run_program(self, *command, code=0, **options):
        options = {"text": True, "timeout": 900, **options}
        result = subprocess.run([str(word) for word in command], capture_output=True, **options)
        if code is not None:
            self.assertEqual(result.returncode, code,
                             f"{command}\n{result.stdout[-2000:]}{result.stderr[-2000:]}")
        return result

    def quadtables(self, words, *more, **options):
        return self.run_program(PROGRAM, *shlex.split(words), *more, **options)

    def rows(self, words, *more):
        lines = self.quadtables(words, *more).stdout.splitlines()
        return [line.split() for line in lines if line and not line.startswith("#")]

    def verify(self, *words, code=None):
        """The rules of each file."""
        result = self.quadtables("verify --format json", *words, code=code)
        return [file["rules"] for file in json.loads(result.stdout)["files"]]


def main():
    module = sys.modules["__main__"]
    tests = [test for suite in unittest.defaultTestLoader.loadTestsFromModule(module)
             for test in suite if all(word in test.id() for word in sys.argv[1:])]
    print(f"1..{len(tests)}")
    failed = False
    for number, test in enumerate(tests, 1):
        result = unittest.TestResult()
        test.run(result)
        name = test.id().split(".", 1)[1]
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped else ""
        print(f"{'ok' if result.wasSuccessful() else 'not ok'} {number} - {name}{skip}", flush=True)
        for case, trace in result.errors + result.failures:
            print(case, trace, file=sys.stderr)
            failed = True
    sys.exit(1 if failed else 0)
