"""Gaussian quadrature constants that are proven: each is the true value, correctly rounded.

>>> import numpy as np
>>> import quadtables
>>> x, w = quadtables.rule("log", 150, m=2)  # for f(x) log(x)^2 over [0, 1]
>>> print(f"{w @ np.cos(x):.12f}")
1.963621598783

The functions are the commands of `quadtables`, and their keywords are its flags. They release the
GIL, and stop on Ctrl-C.
"""
from ._engine import version as __version__
from ._errors import Error, InvalidInput, NoSuchRule, NotProved, QuadtablesWarning
from ._integrate import Accuracy, Enclosure, integrate
from ._orthogonal import moments, poly, recurrence
from ._rule import Rule, rule
from ._verify import Entry, Finding, LintReport, Report, Table, lint, verify

__all__ = [
    "Accuracy", "Enclosure", "Entry", "Error", "Finding", "InvalidInput", "LintReport", "NoSuchRule",
    "NotProved", "QuadtablesWarning", "Report", "Rule", "Table", "__version__", "integrate", "lint",
    "moments", "poly", "recurrence", "rule", "verify",
]
