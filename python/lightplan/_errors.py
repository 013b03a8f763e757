from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Diagnostic:
    """A fault in the input, and its place. A part of the place that does not apply is empty or 0."""

    file: str
    row: int
    column: str
    message: str


class InputError(ValueError):
    """Bad input, bad options, or a file that cannot be written. `diagnostics` has every fault found."""

    def __init__(self, text: str, diagnostics: Iterable[Diagnostic] = ()) -> None:
        super().__init__(text)
        self.diagnostics = tuple(diagnostics) or (Diagnostic("", 0, "", text),)
