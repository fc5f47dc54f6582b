"""Judges a table of nodes and weights against proved enclosures."""
from __future__ import annotations

import math
import os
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
class Report:
    """What verify() found. It is true if it is `ok`.

    Attributes:
        unjudged: The line and the reason for each table that was seen but could not be judged.
        patch: A unified diff that corrects the entries of a text file which do not pass.
    """
    rules: list[Table]
    unjudged: list[tuple[int, str]]
    patch: bytes = field(repr=False)

    @property
    def ok(self) -> bool:
        """Whether a table was judged, and every one that was is correct."""
        return bool(self.rules) and all(table.verdict == "correct" for table in self.rules)

    @property
    def failures(self) -> list[Entry]:
        """The entries that do not pass."""
        return [entry for table in self.rules for entry in table.entries if not entry.passes]

    def __bool__(self) -> bool:
        return self.ok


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
           strict: bool = False, threads: int = 0, **parameters: Parameter) -> Report:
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
        weight, n, kind, **parameters: Narrow the search; by default the numbers decide.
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
    found = _engine.verify(
        path, contents, _arguments.encoded("the weight", weight), _arguments.parameters(parameters),
        None if n is None else _arguments.integer("n", n),
        None if kind is None else _arguments.choice("kind", _engine.Kind, kind),
        None if digits is None else _arguments.integer("digits", digits),
        None if type is None else _engine.Type.__members__[_numbers.type_name(type)],
        bool(strict), _arguments.integer("threads", threads))
    for table in found["rules"]:
        table["entries"] = [Entry(**entry) for entry in table["entries"]]
    return Report([Table(**table) for table in found["rules"]], found["unjudged"], found["patch"])
