"""Small result objects that print well as text and in a notebook."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from html import escape
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from . import _latex
from ._checks import choice, floats, plain, plain_truth
from ._types import Real, Truth

if TYPE_CHECKING:
    from pandas import DataFrame

SIDES = ("two-sided", "lower", "upper")
_SMALL_BATCH = 30  # a batch of up to this many prints whole
_PREVIEW = 5  # the rows printed of a larger one
_LEFT = 'style="text-align:left"'


def text(value: Real) -> str:
    """Five significant digits, so that any processor prints the same."""
    if np.ndim(value):
        return f"<batch of shape {np.shape(value)}>"
    number = float(value)
    return f"{number:,.0f}" if 1e5 <= abs(number) < 1e12 else f"{number:.5g}"


def _argument_text(value: float) -> str:
    """As `text`, but a probability such as 0.999999 is not rounded to 1."""
    return f"{value:.12g}" if 0.9999 < value < 1 else text(value)


def argument(name: str, value: Real) -> str:
    """For a title: "p = 0.99", or "each p" where a table will list them."""
    return f"each {name}" if np.ndim(value) else f"{name} = {_argument_text(float(value))}"


def span(low: Real, high: Real) -> str:
    return text(low) if np.ndim(low) else "empty" if low > high else f"{text(low)} to {text(high)}"


def percent(level: float) -> str:
    return f"{100 * level:.6g}%"


class Result(ABC):
    """Gives every printed form, as text, HTML and LaTeX, from one summary."""

    @abstractmethod
    def _summary(self) -> tuple[str, dict[str, str]]:
        """A title and labelled rows."""

    def _layout(self) -> tuple[str, list[list[str]], dict[str, str]]:
        """What is printed: a title, a table under its headings (or none), and labelled rows."""
        title, rows = self._summary()
        return title, [], rows

    def __repr__(self) -> str:
        title, table, rows = self._layout()
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = ["  ".join(map(str.rjust, cells, widths)) for cells in table]
        lines += [f"{label}: {value}" for label, value in rows.items()]
        return "\n  ".join([title, *lines])

    def _repr_html_(self) -> str:
        title, table, rows = self._layout()
        width = max(2, len(table[0])) if table else 2
        rest = f' colspan="{width - 1}"' if width > 2 else ""
        lines = [
            "".join(f"<td>{escape(cell)}</td>" if number else f"<th>{escape(cell)}</th>" for cell in cells)
            for number, cells in enumerate(table)
        ]
        for label, value in rows.items():
            lines.append(f"<td {_LEFT}>{escape(label)}</td><td{rest} {_LEFT}>{escape(value)}</td>")
        head = f'<thead><tr><th colspan="{width}" {_LEFT}>{escape(title)}</th></tr></thead>'
        body = "".join(f"<tr>{line}</tr>" for line in lines)
        return f'<table style="margin-left:0">{head}<tbody>{body}</tbody></table>'

    def _repr_latex_(self) -> str:
        title, table, rows = self._layout()
        head = _latex.table(title, table[:1], table[1:]) if table else _latex.paragraph(title, bold=True)
        return "\n".join([head, *(_latex.paragraph(f"{label}: {value}") for label, value in rows.items())])


class Answer(Result):
    """A result whose numbers may be a batch, which prints as a table with a row for each member."""

    @abstractmethod
    def _columns(self) -> Mapping[str, Real]:
        """The numbers, by name. They broadcast against each other."""

    def _arguments(self) -> Mapping[str, Real]:
        """The caller's own values, such as `p`, that tell one row from another."""
        return {}

    def _batch_summary(self) -> tuple[str, dict[str, str]]:
        """The title, and the labelled rows that hold for the whole batch."""
        title, rows = self._summary()
        return title, {label: value for label, value in rows.items() if label in ("method", "model")}

    def _table(self) -> tuple[tuple[int, ...], dict[str, np.ndarray]]:
        """The shape of the batch, and the arguments and numbers as flat columns."""
        named = {**self._arguments(), **self._columns()}
        columns = np.broadcast_arrays(*named.values())
        return columns[0].shape, {name: column.flatten() for name, column in zip(named, columns, strict=True)}

    def _layout(self) -> tuple[str, list[list[str]], dict[str, str]]:
        shape, columns = self._table()
        if not shape:
            return super()._layout()
        title, rows = self._batch_summary()
        size, arguments = int(np.prod(shape)), self._arguments()
        shown = size if size <= _SMALL_BATCH else _PREVIEW
        if shown < size:
            rows = {"rows": f"the first {shown} of {size:,}; to_frame() has them all", **rows}
        printed = []
        if np.broadcast_shapes(*map(np.shape, arguments.values())) != shape:  # else the arguments name the rows
            places = (np.unravel_index(row, shape) for row in range(shown))
            printed.append(["index", *(", ".join(map(str, place)) for place in places)])
        for name, column in columns.items():
            if name not in arguments:
                printed.append([name, *map(text, column[:shown])])
            elif np.ndim(arguments[name]):  # a single value is in the title
                printed.append([name, *map(_argument_text, column[:shown])])
        return title, [list(cells) for cells in zip(*printed, strict=True)], rows

    def to_frame(self) -> DataFrame:
        """The numbers as a table, with one row for each member of a batch.

        Returns
        -------
        pandas.DataFrame
            Any argument that varies by row, such as `p`, and then the results. The index is the
            place in the batch, with a level for each of its axes.

        Examples
        --------
        >>> rl.quantile_interval([26, 27, 40, 41], [0.9, 0.99]).to_frame().round(2)
              p    low   high
        0  0.90  15.25  56.91
        1  0.99  29.53  98.47
        """
        import pandas as pd  # `import recordlib` must not load it

        shape, columns = self._table()
        index = pd.MultiIndex.from_product([range(length) for length in shape]) if len(shape) > 1 else None
        return pd.DataFrame(columns, index=index)


@dataclass(frozen=True, repr=False, eq=False)
class Interval(Answer):
    """An interval or a one-sided bound, or a batch of them. It unpacks as `low, high`.

    Parameters
    ----------
    low, high : float or ndarray
        The ends. For a one-sided bound, the other end is the end of the quantity's range.
    level : float
        The confidence level.
    quantity : str
        What the interval is for, in words.
    method : str
        How it was found, and whether it is exact.
    side : {"two-sided", "lower", "upper"}, default "two-sided"
        A "lower" bound is in `low`, and an "upper" one in `high`.
    at : dict, optional
        The arguments that the interval answers, such as `{"p": [0.9, 0.99]}`. They label the rows of a batch.
    approximate : bool, default False
        Whether the level holds only approximately.
    estimate : float or ndarray, optional
        The estimate under the interval's own model. Profile-likelihood intervals have one, as has a fleet's shape.
    model : type, optional
        The law under which a parameter, a quantile or a reliability was estimated, such as `Weibull`. By it a
        study tells the Weibull's shape from Chen's.

    Notes
    -----
    Each parameter is also an attribute.

    Examples
    --------
    >>> interval = rl.predict_record([26, 27, 40, 41])
    >>> low, high = interval
    >>> print(f"{low:.1f} to {high:.1f} at level {interval.level}")
    41.1 to 70.6 at level 0.95
    """

    low: Real
    high: Real
    level: float
    quantity: str
    method: str
    side: str = "two-sided"
    at: Mapping[str, Real] = field(default_factory=dict)
    approximate: bool = False
    estimate: Real | None = None
    model: type | None = None

    def __post_init__(self) -> None:
        choice(self.side, "side", SIDES)
        object.__setattr__(self, "low", plain(self.low))
        object.__setattr__(self, "high", plain(self.high))
        object.__setattr__(self, "estimate", None if self.estimate is None else plain(self.estimate))
        object.__setattr__(self, "at", {name: plain(np.array(value)) for name, value in self.at.items()})

    def __iter__(self) -> Iterator[Real]:
        return iter((self.low, self.high))

    @property
    def empty(self) -> Truth:
        """Whether no value fits the data, as can happen under a `HazardLaw`. Then `low` is `inf` and `high` is 0.

        Examples
        --------
        >>> rl.shape_interval([26, 27, 40, 41]).empty
        False
        """
        return plain_truth(np.greater(self.low, self.high))

    @property
    def length(self) -> Real:
        """`high - low`, which is `inf` if an end is infinite, and 0 if the interval is empty.

        Examples
        --------
        >>> round(rl.predict_record([26, 27, 40, 41]).length, 1)
        29.5
        """
        with np.errstate(invalid="ignore"):
            return plain(np.where(np.isinf(self.high), np.inf, np.maximum(np.subtract(self.high, self.low), 0)))

    def contains(self, value: ArrayLike) -> Truth:
        """Whether `value` lies in the interval, ends included.

        Parameters
        ----------
        value : float or array_like
            It broadcasts against a batch.

        Returns
        -------
        bool or ndarray of bool
            The mean over a simulated batch, at the true value, is the coverage.

        Examples
        --------
        >>> batch = rl.Chen(0.5, 0.02).sample_records(5, size=10_000, rng=1)
        >>> print(f"{rl.shape_interval(batch, model='chen').contains(0.5).mean():.2f}")
        0.95
        """
        point = floats(value, "value")
        return plain_truth((self.low <= point) & (point <= self.high))

    def _arguments(self) -> Mapping[str, Real]:
        return self.at

    def _columns(self) -> dict[str, Real]:
        return {"low": self.low, "high": self.high}

    def _summary(self) -> tuple[str, dict[str, str]]:
        if self.side == "two-sided":
            kind, row = "interval", {"interval": span(self.low, self.high)}
        elif self.side == "lower":
            kind, row = "lower bound", {"bound": f"at least {text(self.low)}"}
        else:
            kind, row = "upper bound", {"bound": f"at most {text(self.high)}"}
        if np.ndim(self.low) == 0 and self.empty:
            row = dict.fromkeys(row, "empty: no value fits these data at this level")
        if self.estimate is not None:
            row["estimate"] = text(self.estimate)
        return f"{percent(self.level)} {kind} for {self.quantity}", row | {"method": self.method}


@dataclass(frozen=True, repr=False, eq=False)
class Significance(Answer):
    """The outcome of a test, or of a batch of tests.

    Attributes
    ----------
    statistic : float or ndarray
        The test statistic.
    pvalue : float or ndarray
        The chance of a statistic at least this extreme, if the hypothesis holds.
    hypothesis : str
        What was tested, in words.
    method : str
        The test that was used.
    approximate : bool
        Whether the p-value rests on an approximation, other than the simulation of an exact law.

    Examples
    --------
    >>> test = rl.record_count_test(rl.datasets.sulfur_dioxide)
    >>> print(f"{test.statistic} records, p = {test.pvalue:.2f}")
    4 records, p = 0.48
    """

    statistic: Real
    pvalue: Real
    hypothesis: str
    method: str
    approximate: bool = False

    def _columns(self) -> dict[str, Real]:
        return {"statistic": self.statistic, "pvalue": self.pvalue}

    def _summary(self) -> tuple[str, dict[str, str]]:
        rows = {"statistic": text(self.statistic), "p-value": text(self.pvalue), "method": self.method}
        return f"Test that {self.hypothesis}", rows
