"""From Python's values to the engine's, which are those of the command line."""
from __future__ import annotations

import numbers
import operator
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar, Union

import numpy as np

from . import _engine
from ._errors import InvalidInput, QuadtablesWarning

Number = Union[int, float, Fraction, Decimal, str, "np.number[Any]"]
Parameter = Union[Number, bool, "os.PathLike[str]", Iterable[Number], None]
Weight = Union[str, Iterable[Union[int, Fraction]]]

Choice = TypeVar("Choice", _engine.Kind, _engine.Method, _engine.Severity, _engine.Type)
# pybind11 builds each of these dictionaries anew whenever it is asked.
MEMBERS: dict[object, Mapping[str, Any]] = {
    _engine.Kind: _engine.Kind.__members__,
    _engine.Method: _engine.Method.__members__,
    _engine.Severity: _engine.Severity.__members__,
    _engine.Type: _engine.Type.__members__,
}


def warn(*messages: str) -> None:
    """Warns in the name of the line that called into the package."""
    if not messages:
        return
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, QuadtablesWarning, stacklevel=level)


def integer(name: str, value: int) -> int:
    if isinstance(value, bool) or not isinstance(value, (int, numbers.Integral)):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    if abs(operator.index(value)) >= 2**31:
        raise InvalidInput(f"{name} is far out of range")
    return operator.index(value)


def choice(name: str, options: type[Choice], value: str) -> Choice:
    known = MEMBERS[options]
    found: Choice | None = known.get(str(value).replace("_", "-"))
    if found is None:
        raise InvalidInput(f"{name} must be one of {', '.join(known)}, not {value!r}")
    return found


def number(name: str, value: object) -> str:
    """Exactly the number that was given, but for a float: that is the decimal it prints as."""
    if isinstance(value, (float, np.floating)):
        text = str(value)
        digits = text.split("e")[0].replace(".", "").strip("-0")
        if len(digits) > np.finfo(type(value)).precision and Decimal(text) != Decimal(float(value)):
            warn(f"{name} is a float that looks rounded, and is taken as the decimal it prints as; "
                 "give a Fraction or a string to say which number you mean")
        return text[:-2] if text.endswith(".0") else text
    if isinstance(value, Decimal):
        return str(value).replace("Infinity", "inf")
    if isinstance(value, (str, numbers.Rational)) and not isinstance(value, bool):
        return str(value)
    raise TypeError(f"{name} must be a number or a string, not {type(value).__name__}")


def parameters(keywords: Mapping[str, Parameter]) -> dict[str, bytes]:
    """A flag is a key with no value, and a pair is written A,B."""
    found = {}
    for keyword, value in keywords.items():
        if value is None or value is False or value is np.False_:
            continue
        if value is True or value is np.True_:
            text = ""
        elif isinstance(value, os.PathLike):
            text = os.fsdecode(value)
        elif isinstance(value, (tuple, list, np.ndarray)):
            text = ",".join(number(keyword, item) for item in value)
        else:
            text = number(keyword, value)
        found[keyword.replace("_", "-")] = encoded(keyword, text)
    return found


def encoded(name: str, text: str | os.PathLike[str]) -> bytes:
    result = os.fsencode(text)
    if b"\0" in result:
        raise InvalidInput(f"{name} holds a null character")
    return result


def weight(given: Weight, keywords: Mapping[str, Parameter]) -> _engine.Weight:
    if isinstance(given, str):
        return _engine.Weight(encoded("the weight", given), parameters(keywords), None)
    if isinstance(given, bytes) or not isinstance(given, Iterable):
        raise TypeError(f"the weight must be a name or a list of moments, not {type(given).__name__}")
    moments = []
    for k, moment in enumerate(given):
        if not isinstance(moment, numbers.Rational):
            raise InvalidInput(
                f"mu_{k} is a {type(moment).__name__}, and a list of moments must be exact: ints and "
                'Fractions. Write rounded moments to a file, and give "moments" with file=')
        moments.append(f"{int(moment.numerator):x}/{int(moment.denominator):x}")
    return _engine.Weight(b"", parameters(keywords), moments)
