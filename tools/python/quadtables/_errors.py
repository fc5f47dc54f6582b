"""What the package raises, and warns of."""


class Error(Exception):
    """The base of the three failures. The message names the cause."""


class InvalidInput(Error, ValueError):
    """The request is malformed, or past a stated limit."""


class NoSuchRule(Error):
    """It is proved that the requested rule does not exist."""


class NotProved(Error):
    """The result could not be proved from the given data, or below the cap on the precision."""


class QuadtablesWarning(UserWarning):
    """The result is proved, but may not be what you meant: a weight is negative, say."""


for _class in (Error, InvalidInput, NoSuchRule, NotProved, QuadtablesWarning):
    _class.__module__ = "quadtables"
