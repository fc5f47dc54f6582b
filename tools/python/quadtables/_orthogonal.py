"""The orthogonal polynomials of a weight, their recurrence, and its moments."""
from __future__ import annotations

from typing import Literal, overload

from numpy.typing import DTypeLike

from . import _arguments, _engine, _numbers
from ._arguments import Parameter, Weight
from ._errors import InvalidInput
from ._numbers import Array, Exact, Rounding


def _rounding(exact: bool, digits: int | None, type: DTypeLike) -> Rounding | None:
    if not exact:
        return Rounding(digits, type)
    if digits is not None or type is not None:
        raise InvalidInput("exact conflicts with digits and type; give one of them")
    return None


def _column(column: bytes | list[str], rounding: Rounding | None) -> Array | list[Exact]:
    if rounding:
        return rounding.array(column)
    assert isinstance(column, list)
    return [_numbers.exact(text) for text in column]


def poly(weight: Weight, n: int, *, threads: int = 0, **parameters: Parameter) -> list[Exact]:
    """The exact coefficients of the monic orthogonal polynomial p_n, the constant first.

    They are Fractions. One that holds pi is a string that PARI/GP reads.

    >>> poly("log", 2)
    [Fraction(17, 252), Fraction(-5, 7), Fraction(1, 1)]
    >>> poly("cosine", 2)
    ['-(Pi^2 - 8)/Pi^2', Fraction(0, 1), Fraction(1, 1)]

    The arguments and errors are those of rule().
    """
    texts, warnings = _engine.polynomial(
        _arguments.weight(weight, parameters), _arguments.integer("n", n),
        _arguments.integer("threads", threads))
    _arguments.warn(*warnings)
    return [_numbers.exact(text) for text in texts]


@overload
def recurrence(weight: Weight, n: int, *, exact: Literal[True], digits: None = None,
               type: None = None, threads: int = 0,
               **parameters: Parameter) -> tuple[list[Exact], list[Exact]]: ...


@overload
def recurrence(weight: Weight, n: int, *, exact: Literal[False] = False, digits: int | None = None,
               type: DTypeLike = None, threads: int = 0,
               **parameters: Parameter) -> tuple[Array, Array]: ...


def recurrence(weight: Weight, n: int, *, exact: bool = False, digits: int | None = None,
               type: DTypeLike = None, threads: int = 0,
               **parameters: Parameter) -> tuple[Array | list[Exact], Array | list[Exact]]:
    """(a, b) in p_{k+1} = (x - a[k]) p_k - b[k] p_{k-1}, for k < n; b[0] is the weight's mass.

    They are arrays, correctly rounded as by rule(), whose arguments and errors these are. With
    exact=True they are lists of Fractions, in which an irrational is a string that PARI/GP reads.

    >>> a, b = recurrence("log", 2, exact=True)
    >>> a
    [Fraction(1, 4), Fraction(13, 28)]
    >>> recurrence("hermite", 3)[1].tolist()
    [1.772453850905516, 0.5, 1.0]
    """
    rounding = _rounding(exact, digits, type)
    a, b, warnings = _engine.recurrence(
        _arguments.weight(weight, parameters), _arguments.integer("n", n),
        rounding.request if rounding else None, _arguments.integer("threads", threads))
    _arguments.warn(*warnings)
    return _column(a, rounding), _column(b, rounding)


@overload
def moments(weight: Weight, n: int, *, exact: Literal[True], digits: None = None,
            type: None = None, threads: int = 0, **parameters: Parameter) -> list[Exact]: ...


@overload
def moments(weight: Weight, n: int, *, exact: Literal[False] = False, digits: int | None = None,
            type: DTypeLike = None, threads: int = 0, **parameters: Parameter) -> Array: ...


def moments(weight: Weight, n: int, *, exact: bool = False, digits: int | None = None,
            type: DTypeLike = None, threads: int = 0, **parameters: Parameter) -> Array | list[Exact]:
    """The integrals of 1, x, ..., x^(n - 1) against the weight, in the forms of recurrence().

    >>> moments("log", 3, m=2, exact=True)
    [Fraction(2, 1), Fraction(1, 4), Fraction(2, 27)]
    >>> moments("cosine", 1, digits=20)[0]
    Decimal('1.2732395447351626862')
    """
    rounding = _rounding(exact, digits, type)
    found = _engine.moments(_arguments.weight(weight, parameters), _arguments.integer("n", n),
                            rounding.request if rounding else None,
                            _arguments.integer("threads", threads))
    return _column(found, rounding)
