"""Quadrature rules."""
from __future__ import annotations

from decimal import Decimal
from typing import Tuple

from numpy.typing import DTypeLike

from . import _arguments, _engine
from ._arguments import Parameter, Weight
from ._errors import InvalidInput
from ._numbers import Array, Rounding


class Rule(Tuple[Array, Array]):
    """The pair (nodes, weights), with the nodes ascending.

    Attributes:
        gauss_weights: For an extension such as Kronrod's, the weights of the embedded rule, which
            are 0 at the added nodes. Else None.
        degree: Every polynomial up to this degree is integrated exactly.
        error_constant: C in integral - sum = C f^(degree + 1)(xi), to at most 16 digits; None if
            the rule has no such formula.
    """
    gauss_weights: Array | None
    degree: int
    error_constant: Decimal | None

    @property
    def nodes(self) -> Array:
        return self[0]

    @property
    def weights(self) -> Array:
        return self[1]


def _upper_half(nodes: Array, weights: Array) -> slice:
    # The minus sign would round a Decimal to the precision of the context.
    mirrored = [x.copy_negate() if isinstance(x, Decimal) else -x for x in nodes[::-1]]
    if list(nodes) != mirrored or list(weights) != list(weights[::-1]):
        raise InvalidInput("half needs a rule that is symmetric about 0")
    return slice(len(nodes) // 2, None)


def rule(weight: Weight, n: int | None = None, *, digits: int | None = None, type: DTypeLike = None,
         kind: str = "gauss", half: bool = False, divided_weights: bool = False,
         method: str = "auto", threads: int = 0, **parameters: Parameter) -> Rule:
    """The n-point rule of a weight. Each number is proved to be the true one, correctly rounded.

    >>> x, w = rule("log", 2)  # for f(x) (-log x) over [0, 1]
    >>> x.tolist()
    [0.11200880616697619, 0.6022769081187381]
    >>> rule("jacobi", 2, alpha="-1/2", beta="-1/2", digits=25).nodes[1]
    Decimal('0.7071067811865475244008444')

    Args:
        weight: A name, as on the command line, or the exact moments mu_0, mu_1, ...
        n: The number of nodes; for kind="kronrod", that of the Gauss rule which is extended to
            2n + 1. Leave it out only for a weight whose parameters fix it.
        digits: Gives arrays of Decimals with this many significant digits.
        type: numpy.float32, float64 (the default) or longdouble; or "float128", as Decimals.
        kind: As on the command line, such as "gauss", "radau-left", "lobatto" or "kronrod".
        half: Keeps the nodes x >= 0 of a rule that is symmetric about 0.
        divided_weights: Divides each weight by the weight function at its node.
        method: "exact" or "matrix" prove the same numbers by a slower, independent route.
        threads: The most cores to use; 0 is all.
        **parameters: The weight's flags: m=2, alpha=Fraction(1, 3), interval=(0, 2),
            normalize=True, times="exp(x)". A float means the decimal that it prints as.

    Raises:
        InvalidInput, NoSuchRule, NotProved
    """
    rounding = Rounding(digits, type)
    nodes, weights, embedded, degree, constant, warnings = _engine.rule(
        _arguments.weight(weight, parameters), 0 if n is None else _arguments.integer("n", n),
        _arguments.choice("kind", _engine.Kind, kind),
        _arguments.choice("method", _engine.Method, method), bool(divided_weights),
        rounding.request, _arguments.integer("threads", threads))
    x, w = rounding.array(nodes), rounding.array(weights)
    rows = _upper_half(x, w) if half else slice(None)
    result = Rule((x[rows], w[rows]) if half else (x, w))
    result.gauss_weights = rounding.array(embedded)[rows] if embedded else None
    result.degree = degree
    result.error_constant = None if constant is None else Decimal(constant)
    _arguments.warn(*warnings)
    return result
