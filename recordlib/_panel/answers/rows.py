"""One result, as a line of a table and as words for a sentence."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..._types import Real
from .wording import digits_for, rounded


class Row(NamedTuple):
    """One line of results. NaN leaves a cell empty."""

    quantity: str
    estimate: float = np.nan
    low: float = np.nan
    high: float = np.nan
    note: str = ""
    approximate: bool = False  # whether the interval is
    digits: int = 0  # to show, if the interval's width is not to decide

    @property
    def comment(self) -> str:
        return "; ".join(filter(None, ["approximate" if self.approximate else "", self.note]))

    @property
    def cells(self) -> list[str]:
        digits = self.digits or digits_for(self.low, self.high)
        return [self.quantity, *(rounded(number, digits) for number in self[1:4]), self.comment]

    def in_words(self, level: float, unit: str = "") -> str:
        """For instance "38.4 days (approximate 95% interval 32.4 to 46.9)"."""
        _, estimate, low, high, _ = self.cells
        interval = f"{'approximate ' if self.approximate else ''}{100 * level:g}% interval {low} to {high}"
        return f"{f'{estimate} {unit}'.strip()} ({interval})" if estimate else f"in the {interval}"


def row(quantity: str, estimate: Real, interval: Iterable[Real], sign: int = 1) -> Row:
    """A `sign` of -1 takes the numbers of a fit to minus the values back to the values."""
    low, high = sorted(sign * float(end) for end in interval)
    return Row(quantity, sign * float(estimate), low, high, approximate=getattr(interval, "approximate", False))
