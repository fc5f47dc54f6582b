"""Judges a table of nodes and weights against proved enclosures."""
from __future__ import annotations

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import DTypeLike

from . import _arguments, _engine, _numbers
from ._arguments import Parameter
from ._errors import InvalidInput


@dataclass(frozen=True)
class Entry:
    """One number of a table.

    Attributes:
        name: "x2" or "w2", counting from 1 in the order of the file.
        printed: The literal as it stands there.
        correct: The true value under the table's conventions, rounded to the literal's length.
        status: "rounded", "last-digit", "binary", "tolerated" or "wrong".
        diagnosis: What went wrong, if it does not pass.
        digits_right: floor(-log10) of the relative error; None if the entry is exact.
        severity: "warning" or "error" if it does not pass, else "none".
    """
    name: str
    line: int
    column: int
    printed: str
    correct: str
    status: str
    passes: bool
    diagnosis: str
    digits_right: int | None
    severity: str = "none"


@dataclass(frozen=True)
class Table:
    """A rule that was recognised.

    Attributes:
        n: The nodes of the whole rule.
        holding: "table", "lone-constant" or "recurrence".
        conventions: How the table differs from rule(): "negated-weights" and the like.
        verdict: "correct", "incomplete" or "wrong".
        problems: Sentences on what is missing, or stands in the table and should not.
    """
    weight: str
    parameters: dict[str, str]
    kind: str
    n: int
    holding: str
    conventions: list[str]
    verdict: str
    digits_printed: int
    digits_right: int
    problems: list[str]
    entries: list[Entry] = field(repr=False)


@dataclass(frozen=True)
class Finding:
    """An entry that does not pass, a problem of a table, or a table that could not be judged.

    Attributes:
        severity: "error", "warning" or "unjudged".
        code: "wrong-entry" or the like. Unlike the text, it stays the same from release to release.
        subject: What the code is about, such as the literal of an entry; it may be empty.
        silenced: "comment" or "baseline" if one of those keeps it from counting.
    """
    line: int
    column: int
    severity: str
    code: str
    subject: str
    text: str
    silenced: str | None


@dataclass(frozen=True)
class Report:
    """What was found in one file. It is true if it is `ok`.

    Attributes:
        unjudged: The line and the reason for each table that was seen but could not be judged.
        patch: A unified diff that corrects the failing entries of a text file, but for silenced ones.
        unread: The parts of a packed file that were not searched.
        error: Why lint() refused the file, or what is wrong with its ignore comments; else empty.
    """
    rules: list[Table]
    unjudged: list[tuple[int, str]]
    patch: bytes = field(repr=False)
    path: str = ""
    findings: list[Finding] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    error: str = ""

    @property
    def ok(self) -> bool:
        """Whether a table was judged, and every error and warning is silenced."""
        return bool(self.rules) and not self.error and all(
            finding.silenced or finding.severity == "unjudged" for finding in self.findings)

    @property
    def failures(self) -> list[Entry]:
        """The entries that do not pass, silenced or not."""
        return [entry for table in self.rules for entry in table.entries if not entry.passes]

    def __bool__(self) -> bool:
        return self.ok


@dataclass(frozen=True)
class LintReport:
    """What lint() found. It is true if it is `ok`.

    Attributes:
        exit_code: That of `quadtables verify`: 1 if a finding fails, 2 or 3 if a file has an error,
            and 2 if no file has a table.
        files: Those with a table, a finding or an error.
        oversized: The paths of the files that were skipped because they are past a limit.
        gone_from_baseline: How many findings of the baseline are no longer found.
    """
    exit_code: int
    files: list[Report] = field(repr=False)
    oversized: list[str]
    gone_from_baseline: int

    @property
    def ok(self) -> bool:
        """Whether the command would pass."""
        return self.exit_code == 0

    @property
    def patch(self) -> bytes:
        """One unified diff for all files."""
        return b"".join(file.patch for file in self.files)

    def __bool__(self) -> bool:
        return self.ok


def _report(found: dict[str, Any]) -> Report:
    for table in found["rules"]:
        table["entries"] = [Entry(**entry) for entry in table["entries"]]
    found.update(rules=[Table(**table) for table in found["rules"]], path=os.fsdecode(found["path"]),
                 findings=[Finding(**finding) for finding in found["findings"]])
    return Report(**found)


def _options(weight: str, n: int | None, kind: str | None, digits: int | None, type: DTypeLike,
             strict: bool, divided_weights: bool, threads: int,
             parameters: dict[str, Parameter]) -> _engine.VerifyOptions:
    return _engine.VerifyOptions(
        _arguments.encoded("the weight", weight), _arguments.parameters(parameters),
        None if n is None else _arguments.integer("n", n),
        None if kind is None else _arguments.choice("kind", _engine.Kind, kind),
        None if digits is None else _arguments.integer("digits", digits),
        None if type is None else _engine.Type.__members__[_numbers.type_name(type)],
        bool(strict), bool(divided_weights), _arguments.integer("threads", threads))


def _table(nodes: Any, weights: Any) -> tuple[bytes, DTypeLike]:
    """A text with a row for each node, and the numbers' binary type if they have one."""
    x, w = np.asarray(nodes), np.asarray(weights)
    if x.ndim != 1 or x.shape != w.shape:
        raise InvalidInput("nodes and weights must be vectors of one length, "
                           f"not {x.shape} and {w.shape}")
    if all(isinstance(item, (str, Decimal)) for item in (*x, *w)):
        return "".join(f"{node} {weight}\n" for node, weight in zip(x, w)).encode(), None
    floats = {array.dtype.type for array in (x, w) if array.dtype.kind == "f"}
    if len(floats) > 1 or any(array.dtype.kind not in "fiu" for array in (x, w)):
        raise InvalidInput("nodes and weights must be floats of one type, or Decimals or strings")
    table = np.column_stack((x, w)).astype(floats.pop() if floats else np.float64)
    if not np.isfinite(table).all():
        raise InvalidInput(f"row {np.argwhere(~np.isfinite(table))[0][0] + 1} is not finite")
    # Enough digits to read back to the same bits.
    decimals = math.ceil((np.finfo(table.dtype).nmant + 1) * math.log10(2))
    rows = (" ".join(np.format_float_scientific(item, decimals, unique=False) for item in row)
            for row in table)
    return "".join(f"{row}\n" for row in rows).encode(), table.dtype


def verify(source: Any, weights: Any = None, /, *, weight: str = "", n: int | None = None,
           kind: str | None = None, digits: int | None = None, type: DTypeLike = None,
           strict: bool = False, divided_weights: bool = False, threads: int = 0,
           **parameters: Parameter) -> Report:
    """Finds the rules in a file, verify(path), or the one in two arrays, verify(nodes, weights).

    A wrong table is a result, not an error.

    >>> report = verify([0.112008806, 0.602276908], [0.718539319, 0.281460861], digits=8)
    >>> report.ok, report.rules[0].weight, report.rules[0].n
    (False, 'log', 2)
    >>> [entry.name for entry in report.failures]
    ['w2']

    Args:
        source: The path of any source or data file; or the nodes, as floats, Decimals or strings.
            Floats pass if they are within one unit in the last place of their type.
        weight, n, kind, divided_weights, **parameters: Narrow the search; by default the numbers
            decide.
        digits: Tolerates relative errors up to 10^-digits.
        type: Judges the value of this type that a compiler makes of each literal.
        strict: Lets only correctly rounded entries pass.
        threads: The most cores to use; 0 is all.

    Raises:
        InvalidInput: There is no table, the file cannot be read, or a limit is passed.
    """
    contents: bytes | None
    if weights is not None:
        path = b"arrays"
        contents, own_type = _table(source, weights)
        type = own_type if type is None else type
    elif isinstance(source, (str, os.PathLike)):
        path, contents = _arguments.encoded("the path", source), None
    else:
        raise TypeError("verify takes a path, or the nodes and the weights")
    options = _options(weight, n, kind, digits, type, strict, divided_weights, threads, parameters)
    return _report(_engine.verify(path, contents, options))


def lint(*paths: str | os.PathLike[str], fail_on: str = "warning", exclude: str | Iterable[str] = (),
         allow_no_table: bool = False, pair: bool = False,
         baseline: str | os.PathLike[str] | None = None,
         write_baseline: str | os.PathLike[str] | None = None,
         weight: str = "", n: int | None = None, kind: str | None = None, digits: int | None = None,
         type: DTypeLike = None, strict: bool = False, divided_weights: bool = False, threads: int = 0,
         **parameters: Parameter) -> LintReport:
    """Checks files and folders, as `quadtables verify` does. The last keywords are those of verify().

    A file that cannot be judged gets an `error` in its report, and does not stop the others.

    >>> with open("table.txt", "w") as file:
    ...     print("0.1120088062 0.7185393190", "0.6022769081 0.2814608610", sep="\\n", file=file)
    >>> [(finding.line, finding.code) for finding in lint("table.txt").files[0].findings]
    [(2, 'wrong-entry')]

    Args:
        fail_on: The least severity that fails and is patched: "error", "warning" or "unjudged".
        exclude: Leaves out these paths, each written like a line of .gitignore.
        allow_no_table: Passes if there is no table, and treats a named file as one in a folder.
        pair: The paths are in turn a file of nodes and a file of weights.
        baseline: A file of known findings, which do not count.
        write_baseline: Lists the present findings in this file, if the result is then `ok`.

    Raises:
        InvalidInput: The keywords name no rule or contradict each other, or the baseline is bad.
    """
    if not paths:
        raise TypeError("lint takes at least one path")
    patterns = [exclude] if isinstance(exclude, str) else exclude
    found = _engine.lint(
        [_arguments.encoded("the path", path) for path in paths],
        _options(weight, n, kind, digits, type, strict, divided_weights, threads, parameters),
        _arguments.choice("fail_on", _engine.Severity, fail_on),
        [_arguments.encoded("the pattern", pattern) for pattern in patterns],
        bool(allow_no_table), bool(pair),
        None if baseline is None else _arguments.encoded("the path", baseline),
        None if write_baseline is None else _arguments.encoded("the path", write_baseline))
    if write_baseline is not None and found["baseline"]:
        with open(write_baseline, "wb") as file:
            file.write(found["baseline"])
    return LintReport(found["exit_code"], [_report(file) for file in found["files"]],
                      [os.fsdecode(path) for path in found["oversized"]], found["gone_from_baseline"])
