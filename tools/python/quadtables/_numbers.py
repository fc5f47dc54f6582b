"""How results are rounded, and how the engine's bytes and text become Python's numbers."""
from __future__ import annotations

import numbers
import warnings
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Union

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _arguments, _engine
from ._errors import InvalidInput

Array = NDArray[Any]
Exact = Union[Fraction, str]

_TYPES = _arguments.MEMBERS[_engine.Type]
_NUMPY_TYPES: dict[str, Any] = {"float": np.float32, "double": np.float64, "long-double": np.longdouble}


def type_name(given: DTypeLike) -> str:
    """The command line's name for a type. In a string, "float" is C's, as it is there."""
    if isinstance(given, str) and given.replace("_", "-") in _TYPES:
        return given.replace("_", "-")
    try:
        return next(name for name, known in _NUMPY_TYPES.items() if np.dtype(given) == known)
    except (TypeError, StopIteration):
        raise InvalidInput(f"type must be one of {', '.join(_TYPES)}, "
                           f"or NumPy's float32, float64 or longdouble, not {given!r}") from None


class Rounding:
    """The keywords `digits` and `type`. With neither, numbers are doubles."""

    def __init__(self, digits: int | None, type: DTypeLike) -> None:
        if digits is not None and type is not None:
            raise InvalidInput("digits and type conflict; give one of them")
        self.request: _engine.Digits | _engine.Type
        if digits is None:
            name = "double" if type is None else type_name(type)
            self.request = _TYPES[name]
            self._dtype = _NUMPY_TYPES.get(name, object)
        else:
            self.request = _engine.Digits(_arguments.integer("digits", digits))
            self._dtype = object

    def array(self, column: bytes | list[str]) -> Array:
        """Bytes are the numbers themselves. A text has the digits that read back to the same bits."""
        if isinstance(column, bytes):
            return np.frombuffer(column, self._dtype).copy()
        if self._dtype is object:
            return np.array([Decimal(text) for text in column], dtype=object)
        if self._dtype is np.longdouble:
            with warnings.catch_warnings():  # NumPy calls a subnormal an overflow.
                warnings.simplefilter("ignore", RuntimeWarning)
                return np.array([np.longdouble(text) for text in column], dtype=np.longdouble)
        with np.errstate(under="ignore"):
            return np.array([float(text) for text in column], dtype=self._dtype)


@numbers.Rational.register
@dataclass
class _LowestTerms:
    """Fraction copies one of these without seeking a common divisor, which is slow."""
    numerator: int
    denominator: int


def exact(text: str) -> Exact:
    """The engine writes a fraction as #p/q in base 16, and all else for PARI/GP."""
    if not text.startswith("#"):
        return text
    numerator, _, denominator = text[1:].partition("/")
    reduced: Any = _LowestTerms(int(numerator, 16), int(denominator or "1", 16))
    return Fraction(reduced)
