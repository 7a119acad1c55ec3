"""Simulated cells as a whole: do they scatter as their replication count says, and if not, how do they differ?

Papers seldom say whether neighbouring cells come from the same samples. So the scores are taken
twice: as they are, and with the correlation of shared samples removed. If the stated run was made,
the squares of one of the two add up to a chi-square, and the cells fail only if both are out of range.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, optimize, special, stats

from .._types import Array, Mask
from ._rules import Noisy, Normal, last_place, score, within

FITS, TOO_EVEN, TOO_NOISY = "fits", "scatters too little", "scatters too much"
ODD_ONE, SYSTEMATIC = "fits but for one row or cell", "differs systematically"
FALSE_ALARM = 0.001  # the chance that cells from the stated run fail
PATTERN_BY_CHANCE = 0.05  # the chance that mere noise is taken for an odd row, and again for a systematic difference


@dataclass(frozen=True)
class Run:
    """Cells of a simulated table that may have come from the same samples, for `Audit.check_table`.

    Parameters
    ----------
    items : list of str
        The cells.
    correlation : float or array_like, default 0
        Between the errors of any two of them, if they did share their samples; or the matrix of these.

    Examples
    --------
    >>> from recordlib import audit
    >>> audit.Run(["length m=5 j=1", "length m=5 j=2"], 0.8).correlation
    0.8
    """

    items: Sequence[str]
    correlation: ArrayLike = 0.0

    def __post_init__(self) -> None:
        if not np.all(np.abs(self.correlation) <= 1):
            raise ValueError("A correlation must lie from -1 to 1. Leave out any outcome that never varies.")

    @classmethod
    def of(cls, outcomes: Mapping[str, ArrayLike]) -> Self:
        """Cells that are the means of outcomes of one simulation, with the correlation that yours shows.

        Parameters
        ----------
        outcomes : dict
            By item, an array with one outcome for each of your samples.

        Returns
        -------
        Run
            Of those items.

        Examples
        --------
        >>> from recordlib import audit
        >>> samples = rl.Weibull(2, 1).sample_records(5, 1000, rng=1)
        >>> audit.Run.of({p: rl.shape_interval(samples, pivot=p).length for p in ("logsum", "amgm")}).items
        ['logsum', 'amgm']
        """
        return cls(list(outcomes), np.corrcoef(np.array(list(outcomes.values()))))


def expected_range(cells: int) -> tuple[float, float]:
    """Where the spread of so many cells lies, if the stated run was made."""
    low, high = np.sqrt(np.array(stats.chi2.interval(1 - FALSE_ALARM, cells)) / cells)
    return low, high


@dataclass(frozen=True)
class Scatter:
    """Each spread is a root mean square of scores, so about 1 if the stated replications were run."""

    cells: int
    spread: float  # if each cell was a run of its own
    shared_spread: float  # if the cells of a `Run` shared their samples
    stated: int  # replications, as the paper gives them
    implied: float  # the replications that would make `spread` 1; it means something only if `is_noise`
    odd_one: str = ""  # the row or cell without which the rest fit
    pattern: str = ""  # why no amount of noise describes the errors
    cause: str = ""  # the suspected cause about which the errors were taken, if any
    description: str = ""  # the verdict in words, in the light of the other parts of the same table

    @property
    def expected(self) -> tuple[float, float]:
        return expected_range(self.cells)

    @property
    def verdict(self) -> str:
        low, high = self.expected
        if low <= self.spread <= high or low <= self.shared_spread <= high:
            return FITS
        if self.spread < low:
            return TOO_EVEN
        return ODD_ONE if self.odd_one else SYSTEMATIC if self.pattern else TOO_NOISY

    @property
    def is_noise(self) -> bool:
        return self.verdict not in (ODD_ONE, SYSTEMATIC)

    @property
    def plausible_counts(self) -> tuple[float, float]:
        """The fewest and the most replications with which these cells would fit."""
        counts = [self.implied * end**2 for end in self.expected]
        if self.verdict == FITS:
            counts.append(self.stated)
        return min(counts), max(counts)


def one_count_fits(parts: Iterable[Scatter]) -> bool:
    """Whether a single number of replications would account for all the noise in one printed table."""
    ranges = [part.plausible_counts for part in parts if part.is_noise]
    return bool(ranges) and max(low for low, _ in ranges) <= min(high for _, high in ranges)


def is_accounted_for(part: Scatter, table: Iterable[Scatter]) -> bool:
    """Whether the errors of one part of a printed `table` are noise of a size that suits the rest, an odd row aside."""
    return one_count_fits(table) if part.verdict == TOO_NOISY else part.verdict != SYSTEMATIC


def described(part: Scatter, table: Iterable[Scatter]) -> str:
    """The verdict on one part of a printed `table`, in words. Only noise is given a number of replications."""
    if part.verdict == ODD_ONE:
        return f"fits but for {part.odd_one}"
    if part.verdict == SYSTEMATIC:
        return f"{SYSTEMATIC}: {part.pattern}"
    if part.verdict != TOO_NOISY:
        return part.verdict
    if one_count_fits(table):
        return f"as noisy as a run of about {float(f'{part.implied:.2g}'):,.0f}"
    return "scatters more widely than the rest of the table"


class _Error(NamedTuple):
    """A cell's score, and the shares of its variance that come from the paper's run and from rounding."""

    score: float
    run_share: float = 1.0
    rounding_share: float = 0.0


def scatter(cells: Mapping[str, tuple[str, Noisy]], runs: Sequence[Run], replications: int) -> Scatter:
    """Test the `cells`, each a printed number and our value. Items of `runs` that are not among them are left out."""
    items = [item for run in runs for item in run.items if item in cells]
    scores, run_shares, rounding = np.transpose([_error(*cells[item]) for item in items])
    # Rounding is independent from cell to cell, so it dilutes the correlation of shared samples.
    matrices = [np.where(np.eye(len(run.items)), 1, run.correlation) for run in runs]
    blocks = [whole[np.ix_(*[np.isin(run.items, items)] * 2)] for run, whole in zip(runs, matrices, strict=True)]
    shared = linalg.block_diag(*blocks) * np.sqrt(np.outer(1 - rounding, 1 - rounding)) + np.diag(rounding)
    precisions = np.eye(len(items)), np.linalg.inv(shared)

    def excess(log_factor: float) -> float:
        """The mean square less 1, were the variance of the paper's run larger by this factor."""
        return float(np.mean(scores**2 / (run_shares * np.exp(log_factor) + 1 - run_shares)) - 1)

    spread, shared_spread = (float(np.sqrt(scores @ precision @ scores / len(items))) for precision in precisions)
    implied = replications / np.exp(optimize.brentq(excess, -20, 40)) if excess(-20) > 0 else np.inf
    low, high = expected_range(len(items))
    if spread <= high or low <= shared_spread <= high:
        return Scatter(len(items), spread, shared_spread, replications, implied)
    odd_one = _odd_one(items, scores, precisions)
    pattern = _lean(items, scores, precisions) or _impossible_shares(cells.values(), implied * high**2)
    return Scatter(len(items), spread, shared_spread, replications, implied, odd_one, pattern)


def _error(printed: str, ours: Noisy) -> _Error:
    if not isinstance(ours, Normal):
        return _Error(score(ours, float(printed)))
    rounding = last_place(printed) ** 2 / 12  # the variance of a uniform error
    variance = ours.error**2 + ours.own_error**2 + rounding
    return _Error((float(printed) - ours.value) / np.sqrt(variance), ours.error**2 / variance, rounding / variance)


def _rows(items: Sequence[str]) -> dict[str, dict[str, Mask]]:
    """By setting and then by row, which of the items are in it. The item "area m=5 j=1" is in the rows m=5 and j=1."""
    rows: dict[str, dict[str, Mask]] = defaultdict(dict)
    for word in dict.fromkeys(word for item in items for word in item.split() if "=" in word):
        rows[word.partition("=")[0]][word] = np.array([word in item.split() for item in items])
    return rows


def _split_squares(scores: Array, precision: Array, design: Array) -> tuple[float, float, float]:
    """The squares that the columns of `design` account for, those left over, and the p-value of their F test.

    This is generalized least squares. The test holds however large the noise is.
    """
    count, columns = design.shape
    totals = design.T @ precision @ scores
    explained = float(totals @ np.linalg.solve(design.T @ precision @ design, totals))
    left = max(float(scores @ precision @ scores) - explained, 1e-12)
    ratio = explained / columns / (left / (count - columns))
    return explained, left, special.fdtrc(columns, count - columns, ratio)


def _odd_one(items: Sequence[str], scores: Array, precisions: Sequence[Array]) -> str:
    """The row, of a third of the cells at most, or the cell that stands out from the rest while the rest fit."""
    each_cell = np.eye(len(items), dtype=bool)
    groups = {name: row for rows in _rows(items).values() for name, row in rows.items()}
    groups |= zip(items, each_cell, strict=True)
    small = {name: row for name, row in groups.items() if row.sum() <= len(items) / 3}
    ranges = {size: expected_range(len(items) - size) for size in {row.sum() for row in small.values()}}
    found = []
    for name, row in small.items():
        low, high = ranges[row.sum()]
        # A free term for each of its cells takes the group out of the sum of squares.
        splits = [_split_squares(scores, precision, 1.0 * each_cell[:, row]) for precision in precisions]
        found += [(pvalue, name) for _, left, pvalue in splits if low <= np.sqrt(left / (~row).sum()) <= high]
    pvalue, name = min(found, default=(1, ""))
    return name if pvalue * len(small) < PATTERN_BY_CHANCE else ""


def _lean(items: Sequence[str], scores: Array, precisions: Sequence[Array]) -> str:
    """What most of the error follows, beyond chance and whether or not samples were shared."""
    designs = {"the errors lean one way": np.ones((len(items), 1))}
    for setting, rows in _rows(items).items():
        designs[f"the errors follow {setting}"] = 1.0 * np.transpose(list(rows.values()))
    for text, design in designs.items():
        if design.shape[1] < len(items):
            (explained, left, pvalue), (*_, shared_pvalue) = (_split_squares(scores, p, design) for p in precisions)
            if explained > left and max(pvalue, shared_pvalue) * len(designs) < PATTERN_BY_CHANCE:
                return text
    return ""


def _impossible_shares(cells: Collection[tuple[str, Noisy]], most: float) -> str:
    """A share of n samples is a whole number of nths. Say so if no n up to the `most` gives the printed digits."""
    shares = [printed for printed, ours in cells if isinstance(ours, Normal) and ours.is_share]
    for count in range(1, int(most) + 2):
        if all(within(printed, round(float(printed) * count) / count, 0.5) for printed in shares):
            return ""
    return "no run small enough to scatter so widely could give these digits"
