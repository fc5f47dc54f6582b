"""Proved integrals, and how many nodes a rule needs for one."""
from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Union, overload

import numpy as np
from numpy.typing import DTypeLike

from . import _arguments, _engine
from ._arguments import Number, Parameter, Weight
from ._errors import InvalidInput
from ._numbers import Rounding


@dataclass(frozen=True)
class Enclosure:
    """A number within `radius` of `midpoint`. float() gives the midpoint.

    It stands for a value whose rounding cannot be proved, since it may be exactly 0 or a tie.
    """
    midpoint: Decimal
    radius: Decimal

    def __float__(self) -> float:
        return float(self.midpoint)


Value = Union[float, "np.floating[Any]", Decimal, Enclosure]


@dataclass(frozen=True)
class Accuracy:
    """How well the n-point rule does: `error` is the integral less the exact rule's sum."""
    integral: Value
    n: int
    error: Value


def _value(number: _engine.ProvedNumber, rounding: Rounding) -> Value:
    _arguments.warn(*number.warnings)
    if number.value is None:
        return Enclosure(Decimal(number.midpoint), Decimal(number.radius))
    value: Value = rounding.array([number.value])[0]
    return float(value) if isinstance(value, np.float64) else value


@overload
def integrate(weight: Weight, f: str, *, n: None = None, tolerance: None = None, kind: None = None,
              digits: int | None = None, type: DTypeLike = None, threads: int = 0,
              **parameters: Parameter) -> Value: ...


@overload
def integrate(weight: Weight, f: str, *, n: int, tolerance: None = None, kind: str = "gauss",
              digits: int | None = None, type: DTypeLike = None, threads: int = 0,
              **parameters: Parameter) -> Accuracy: ...


@overload
def integrate(weight: Weight, f: str, *, n: None = None, tolerance: Number, kind: str = "gauss",
              digits: int | None = None, type: DTypeLike = None, threads: int = 0,
              **parameters: Parameter) -> Accuracy: ...


def integrate(weight: Weight, f: str, *, n: int | None = None, tolerance: Number | None = None,
              kind: str | None = None, digits: int | None = None, type: DTypeLike = None,
              threads: int = 0, **parameters: Parameter) -> Value | Accuracy:
    """The integral of the formula f against a weight on a finite interval, correctly rounded.

    >>> integrate("log", "1/(1+x)")  # pi^2 / 12
    0.8224670334241132
    >>> integrate("log", "cos(x)", tolerance=1e-12).n
    5

    Args:
        f: A formula in x, analytic on the closed interval. A Python function cannot be proved so.
        n: Also finds the error of the n-point rule of this `kind` on f.
        tolerance: Also finds the least n whose error is proved to be below it. It warns if that
            rule may miss it once it is rounded to the `digits` or `type` that you give.

    The other arguments are those of rule().

    Returns:
        A number of the type, or a Decimal with `digits`; an Enclosure, with a warning, where the
        value may be exactly 0 or a tie. With n or tolerance, an Accuracy that holds that value.

    Raises:
        InvalidInput: The formula has an error, or the interval is infinite.
        NotProved: f is not proved to be analytic, or the limit on work is reached.
    """
    if not isinstance(f, str):
        raise TypeError('f must be a formula in a string, such as "1/(1+x)"; for a Python function, '
                        "take x, w = rule(...) and sum w * f(x)")
    if n is not None and tolerance is not None:
        raise InvalidInput("n and tolerance conflict; give one of them")
    if kind is not None and n is None and tolerance is None:
        raise InvalidInput("kind names a rule, and so needs n or tolerance")
    rounding = Rounding(digits, type)
    problem = _arguments.weight(weight, parameters), _arguments.encoded("f", f)
    rule_kind = _arguments.choice("kind", _engine.Kind, "gauss" if kind is None else kind)
    threads = _arguments.integer("threads", threads)

    integral = _value(_engine.integral(*problem, rounding.request, threads), rounding)
    if tolerance is not None:
        below = _arguments.encoded("tolerance", _arguments.number("tolerance", tolerance))
        asked = None if digits is None and type is None else rounding.request
        n, error, warnings = _engine.least_nodes(*problem, below, rule_kind, asked, threads)
        _arguments.warn(*warnings)
    elif n is not None:
        n = _arguments.integer("n", n)
        error = _engine.rule_error(*problem, n, rule_kind, _engine.Digits(digits or 16), threads)
    else:
        return integral
    return Accuracy(integral, n, _value(error, Rounding(digits or 16, None)))
