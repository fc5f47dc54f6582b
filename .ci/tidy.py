#!/usr/bin/env python3
"""tidy.py BUILD FILE...: runs clang-tidy on the files, many to a translation unit.

Most of clang-tidy's time goes to the system headers, which a batch reads once. A batch that fails
is split, so a finding counts only when it stands in a file by itself.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

BATCH_SIZE = 20
TIDY = ("clang-tidy", "--quiet", "--extra-arg=-Wno-unknown-warning-option")
CONFIGURATION = Path(__file__).resolve().parents[1] / ".clang-tidy"


@dataclass
class Batch:
    # None for a file that is checked alone.
    flags: tuple[str, ...] | None
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


def flags_by_file(build: Path) -> dict[Path, tuple[str, ...]]:
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        # The folders within the build differ from target to target, and hold no header.
        flags[(build / entry["file"]).resolve()] = tuple(
            word for word in words if re.match(r"-(I\.\.|I/|isystem|D|std=|W(?!error))", word))
    return flags


def declared_names(source: str) -> set[str]:
    """Roughly, what a file declares at the level of a namespace."""
    pattern = (r"^(?!TEST|namespace|template)(?:(?:class|struct|enum class|using) (\w+)"
               r"|[\w\[][^(={\n]* (\w+) ?[(={])")
    return {kind or value for kind, value in re.findall(pattern, source, re.M)}


def batches_of(files: list[Path], build: Path) -> list[Batch]:
    flags = flags_by_file(build)
    batches: list[Batch] = []
    for file in files:
        source = file.read_text()
        names = declared_names(source)
        # One check of using-declarations looks at the main file only.
        alone = (file.suffix != ".cpp" or "main" in names or "docs" in file.parts
                 or re.search(r"^using [\w:]+;", source, re.M))
        own = None if alone else flags.get(file)
        fitting = (batch for batch in batches if own is not None and batch.flags == own
                   and len(batch.files) < BATCH_SIZE and not batch.names & names)
        if (batch := next(fitting, None)) is None:
            batches.append(batch := Batch(own))
        batch.files.append(file)
        batch.names |= names
    return sorted(batches, key=lambda batch: -len(batch.files))


def findings(files: list[Path], flags: tuple[str, ...] | None, build: Path) -> str:
    if len(files) == 1 or flags is None:
        done = subprocess.run([*TIDY, "-p", build, *files], capture_output=True, text=True)
        return done.stdout + done.stderr if done.returncode != 0 else ""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}"  // NOLINT\n' for file in files)
        unit.flush()
        done = subprocess.run([*TIDY, f"--config-file={CONFIGURATION}", unit.name, "--", *flags],
                              cwd=build, capture_output=True, text=True)
    if done.returncode == 0:
        return ""
    # The files that it names are set apart. If it names none, the batch is halved.
    named = [file for file in files if re.search(rf"^{re.escape(str(file))}:.*error", done.stdout, re.M)]
    rest = [file for file in files if file not in named]
    half = len(files) // 2
    parts = [*([file] for file in named), rest] if named else [files[:half], files[half:]]
    return "".join(findings(part, flags, build) for part in parts if part)


def main() -> int:
    build, *files = (Path(word).resolve() for word in sys.argv[1:])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        text = "".join(pool.map(lambda batch: findings(batch.files, batch.flags, build),
                                batches_of(files, build)))
    print(text, end="")
    return 1 if text else 0


if __name__ == "__main__":
    sys.exit(main())
