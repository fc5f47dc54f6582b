from typing import Any, ClassVar

version: str
Column = bytes | list[str]


class Kind:
    __members__: ClassVar[dict[str, Kind]]


class Method:
    __members__: ClassVar[dict[str, Method]]


class Type:
    __members__: ClassVar[dict[str, Type]]


class Digits:
    def __init__(self, count: int, /) -> None: ...


class Weight:
    def __init__(self, name: bytes, parameters: dict[str, bytes], moments: list[str] | None,
                 /) -> None: ...


class Severity:
    __members__: ClassVar[dict[str, Severity]]


class VerifyOptions:
    def __init__(self, weight: bytes, parameters: dict[str, bytes], n: int | None, kind: Kind | None,
                 digits: int | None, type: Type | None, strict: bool, divided_weights: bool,
                 threads: int, /) -> None: ...


class ProvedNumber:
    value: str | None
    midpoint: str
    radius: str
    warnings: list[str]


def rule(weight: Weight, n: int, kind: Kind, method: Method, divided_weights: bool,
         rounding: Digits | Type, threads: int,
         /) -> tuple[Column, Column, Column, int, str | None, list[str]]: ...
def polynomial(weight: Weight, n: int, threads: int, /) -> tuple[list[str], list[str]]: ...
def recurrence(weight: Weight, n: int, rounding: Digits | Type | None, threads: int,
               /) -> tuple[Column, Column, list[str]]: ...
def moments(weight: Weight, n: int, rounding: Digits | Type | None, threads: int, /) -> Column: ...
def integral(weight: Weight, f: bytes, rounding: Digits | Type, threads: int, /) -> ProvedNumber: ...
def rule_error(weight: Weight, f: bytes, n: int, kind: Kind, digits: Digits, threads: int,
               /) -> ProvedNumber: ...
def least_nodes(weight: Weight, f: bytes, tolerance: bytes, kind: Kind, asked: Digits | Type | None,
                threads: int, /) -> tuple[int, ProvedNumber, list[str]]: ...
def verify(path: bytes, contents: bytes | None, options: VerifyOptions, /) -> dict[str, Any]: ...
def lint(paths: list[bytes], options: VerifyOptions, fail_on: Severity, exclude: list[bytes],
         allow_no_table: bool, in_pairs: bool, baseline: bytes | None, new_baseline: bytes | None,
         /) -> dict[str, Any]: ...
