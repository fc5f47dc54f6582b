"""The lists of unsound changes in mutants/, one TOML file a proof.

Each [[mutant]] has the fields of Mutant. A field at the top of a file holds for every mutant that
does not give its own.
"""
import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LISTS = Path(__file__).resolve().parent / "mutants"


class Fault(Exception):
    """A mutant could not be tried, so it is neither killed nor a survivor."""


@dataclass(frozen=True)
class Mutant:
    name: str
    # A source file or header, from the top of the tree, in which `old` stands exactly once.
    file: str
    old: str
    new: str
    # A target of the build, and the --gtest_filter of its tests that must fail.
    program: str
    filter: str
    # If the program is the command line: the Python test that runs it. The filter is then a part
    # of a test's name.
    script: str = ""

    def mutated_text(self) -> str:
        try:
            text = (ROOT / self.file).read_text(encoding="utf-8")
        except OSError as error:
            raise Fault(str(error)) from error
        if (count := text.count(self.old)) != 1:
            raise Fault(f"the old text stands {count} times in {self.file}")
        if self.new == self.old:
            raise Fault("the new text is the old one")
        return text.replace(self.old, self.new)


def list_names() -> list[str]:
    return sorted(path.stem for path in LISTS.glob("*.toml"))


def read_list(name: str) -> list[Mutant]:
    path = LISTS / f"{name}.toml"
    try:
        shared = tomllib.loads(path.read_text(encoding="utf-8"))
        entries = shared.pop("mutant", [])
        mutants = [Mutant(**(shared | entry)) for entry in entries]
    except (OSError, TypeError, tomllib.TOMLDecodeError) as error:
        raise Fault(f"{path}: {error}") from error
    if not mutants:
        raise Fault(f"{path}: there is no [[mutant]]")
    return mutants
