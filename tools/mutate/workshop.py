"""Builds and tests a mutated program in a scratch folder, from the objects of the true one."""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from mutants import ROOT, Fault, Mutant

SOURCE_FOLDERS = ("include", "src", "tables", "tests", "tools")
TEST_SECONDS = 300
BUILD = ROOT / "build/mutants"


def run_tool(command: list[str], folder: Path) -> str:
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if result.returncode != 0:
        raise Fault(f"{Path(command[0]).name} failed:\n{(result.stdout + result.stderr)[:2000]}")
    return result.stdout


def output_of(command: list[str]) -> str:
    return command[command.index("-o") + 1]


class Program:
    """A target of the build, brought up to date, and the commands that make it."""

    def __init__(self, target: str) -> None:
        run_tool(["ninja", target], BUILD)
        lines = run_tool(["ninja", "-t", "commands", target], BUILD).splitlines()
        *steps, self.link = map(shlex.split, lines)
        self.compiles = {output_of(step): step for step in steps if "-c" in step and "-o" in step}

    def compiles_that_read(self, file: Path) -> list[list[str]]:
        records = run_tool(["ninja", "-t", "deps", *self.compiles], BUILD).split("\n\n")
        found = []
        for record in filter(str.strip, records):
            head, *inputs = map(str.strip, record.strip().splitlines())
            if any(name.endswith(file.name) and (BUILD / name).resolve() == file
                   for name in inputs):
                found.append(self.compiles[head.split(": #deps")[0]])
        return found


class Workshop:
    """The scratch folder mirrors the paths of the tree and of the build. meson names sources relative
    to the build, so its commands compile the copy, and the tree itself is never written to."""

    def __init__(self, scratch: Path) -> None:
        # A mutant is compiled by itself, so this build has an object for each file.
        if not (BUILD / "build.ninja").is_file():
            options = ["-Dunity=off", "-Doptimization=1", "-Dtests=enabled"]
            run_tool(["meson", "setup", str(BUILD), *options], ROOT)
        self.scratch = scratch
        self.programs: dict[str, Program] = {}
        self.passing: set[tuple[str, str, str]] = set()
        for folder in SOURCE_FOLDERS:
            shutil.copytree(ROOT / folder, self.mirror(ROOT / folder))

    def mirror(self, path: Path) -> Path:
        return self.scratch / path.relative_to(path.anchor)

    def kills(self, mutant: Mutant) -> bool:
        """Whether the mutant's tests, which pass on the true code, fail on it."""
        text = mutant.mutated_text()
        if mutant.program not in self.programs:
            self.programs[mutant.program] = Program(mutant.program)
        tests = (mutant.program, mutant.script, mutant.filter)
        if tests not in self.passing:
            if not self.passes(BUILD / mutant.program, mutant):
                raise Fault(f"{mutant.filter} fails with no mutation")
            self.passing.add(tests)
        program = self.programs[mutant.program]
        return not self.passes(self.link(program, self.compile(program, mutant.file, text)), mutant)

    def compile(self, program: Program, file: str, text: str) -> list[str]:
        """The objects that change when `file` holds `text`."""
        commands = program.compiles_that_read(ROOT / file)
        if not commands:
            raise Fault(f"the program does not use {file}")
        copy = self.mirror(ROOT / file)
        copy.write_text(text, encoding="utf-8")
        try:
            for command in commands:
                self.mirror(BUILD / output_of(command)).parent.mkdir(parents=True, exist_ok=True)
                # A dropped term may leave a variable unused.
                words = [word for word in command if word != "-Werror" and "-color" not in word]
                run_tool(words, self.mirror(BUILD))
        finally:
            shutil.copy(ROOT / file, copy)
        return [output_of(command) for command in commands]

    def link(self, program: Program, objects: list[str]) -> Path:
        """The new objects come first, so the linker has no use for their namesakes in an archive."""
        origin = str((BUILD / output_of(program.link)).parent)
        command = [word.replace("$ORIGIN", origin) for word in program.link if word not in objects]
        result = self.scratch / "mutated"
        at = command.index("-o") + 1
        command[at:at + 1] = [str(result), *(str(self.mirror(BUILD / name)) for name in objects)]
        run_tool(command, BUILD)
        return result

    def passes(self, program: Path, mutant: Mutant) -> bool:
        if mutant.script:
            command = [sys.executable, "-B", str(ROOT / mutant.script), mutant.filter]
            some_passed = r"^ok \d+ - \S+$"
        else:
            command = [str(program), f"--gtest_filter={mutant.filter}", "--gtest_fail_fast"]
            some_passed = r"\[  PASSED  \] [1-9]"
        try:
            result = subprocess.run(command, cwd=self.scratch, capture_output=True, text=True,
                                    errors="replace", timeout=TEST_SECONDS,
                                    env={**os.environ, "QUADTABLES": str(program)})
        except subprocess.TimeoutExpired as error:
            raise Fault(f"{mutant.filter} did not end in {TEST_SECONDS} s") from error
        if result.returncode == 0 and not re.search(some_passed, result.stdout, re.MULTILINE):
            raise Fault(f"{mutant.filter} runs no test")
        return result.returncode == 0
