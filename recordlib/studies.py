"""Simulation studies. They run in chunks, so memory stays small however many the replications.

A study of more than 20 chunks shows its progress. Any `concurrent.futures` executor gives identical
results. To outgrow one machine, pass `distributed.Client(...).get_executor()`; Dask is not a dependency.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._checks import floats, whole
from ._inference.regions.mean_area import mean_area_tails
from ._inference.regions.region import Region
from ._inference.true_values import true_value
from ._models.law import Model
from ._remarks import warn
from ._results import Interval
from ._types import Array, Seed

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = ["Estimate", "Performance", "coverage_study", "mean_area_tails", "simulate", "to_frame"]

_Trial = Callable[[int, np.random.Generator], Mapping[Any, ArrayLike]]
_Method = Callable[[Array], Interval | Region]
_LONG = 20  # a study of more chunks than this shows its progress
_MOST_CHUNKS = 200_000  # each has a random stream of its own, of about a kilobyte
_MOST_AT_ONCE = 10_000_000  # numbers in a chunk's array, and numbers kept for all the medians together
_FOR_MEDIAN = 100_000  # the first so many values of an outcome give its median
_PROBES = 20  # a method that answers none of so many samples is at fault, and the samples are not


@dataclass(frozen=True)
class Estimate:
    """A simulated mean. It prints with its standard error, and `float` gives the mean alone.

    Parameters
    ----------
    mean, sd : float
        The mean and the standard deviation of the replications. Both are NaN if a few replications decide the mean.
    n : int
        Their number.
    median : float, optional
        Their median, from the first 100,000 at most.

    Examples
    --------
    >>> from recordlib import studies
    >>> studies.Estimate(mean=0.95, sd=0.218, n=10_000)
    0.95 ± 0.0022
    """

    mean: float
    sd: float
    n: int
    median: float = np.nan

    @property
    def stderr(self) -> float:
        """The standard error of the mean, `sd / sqrt(n)`. It misleads if the outcome has no finite variance.

        Examples
        --------
        >>> from recordlib import studies
        >>> studies.Estimate(mean=3, sd=2, n=100).stderr
        0.2
        """
        return self.sd / max(self.n, 1) ** 0.5

    def __float__(self) -> float:
        return float(self.mean)

    def __repr__(self) -> str:
        if np.isfinite(self.mean):
            return f"{self.mean:.4g} ± {self.stderr:.2g}"
        return f"{'no steady mean' if np.isnan(self.mean) else self.mean} (median {self.median:.4g})"


class Performance(NamedTuple):
    """How one method did in a `coverage_study`. It unpacks as a pair.

    Parameters
    ----------
    coverage : Estimate
        How often the method's answer held the truth. A sample that it could not answer is a miss.
    size : Estimate
        The length of its intervals, or the area of its regions, over the samples that it answered.

    Examples
    --------
    >>> from recordlib import studies
    >>> studies.coverage_study(rl.Weibull(2, 1), 5, {"logsum": rl.shape_interval}, 10_000, rng=1)["logsum"]
    Performance(coverage=0.9503 ± 0.0022, size=5.149 ± 0.037)
    """

    coverage: Estimate
    size: Estimate

    @property
    def median_size(self) -> float:
        """The median length or area, which is steady even where the mean is not.

        Examples
        --------
        >>> from recordlib import studies
        >>> found = studies.coverage_study(rl.Weibull(2, 1), 2, {"logsum": rl.shape_interval}, 10_000, rng=1)
        >>> round(found["logsum"].median_size)  # with two records the mean is infinite
        10
        """
        return self.size.median

    @property
    def unanswered(self) -> int:
        """The number of samples that the method refused, or for which it gave NaN.

        Examples
        --------
        >>> from recordlib import studies
        >>> studies.coverage_study(rl.Weibull(2, 1), 5, {"logsum": rl.shape_interval}, 100, rng=1)["logsum"].unanswered
        0
        """
        return self.coverage.n - self.size.n


class _Tally:
    """What must be remembered of an outcome's values as the chunks go by."""

    def __init__(self) -> None:
        self.n, self.mean, self.squares, self.magnitude = 0, 0.0, 0.0, 0.0
        self.first, self.largest = np.empty(0), np.empty(0)

    @np.errstate(over="ignore", invalid="ignore")
    def add(self, values: Array, keep: int) -> None:
        if not values.size:
            return
        # Pooled squares are those within each part, plus those between the two means.
        mean, share = values.mean(), values.size / (self.n + values.size)
        self.squares += values.size * values.var() + (mean - self.mean) ** 2 * self.n * share
        self.mean = self.mean * (1 - share) + mean * share
        self.n += values.size
        self.magnitude += np.abs(values).sum()
        self.largest = np.sort(np.append(self.largest, np.abs(values)))[-100:]
        if self.first.size < keep:
            self.first = np.append(self.first, values)[:keep]

    def _is_decided_by_few(self) -> bool:
        """Whether the largest values hold much of the total, or thin out so slowly that rarer ones would."""
        tail = self.largest[self.largest > 0]
        if len({*tail}) <= 3 or self.magnitude == np.inf:  # a count of events, or a mean that is plainly infinite
            return False
        few = tail[-np.clip(self.n // 100, 1, 10) :]
        index = np.mean(np.log(tail) - np.log(tail[0]))  # Hill's (1975) tail index; from 1 up, the mean is infinite
        return few.sum() > max(1 / 4, 5 / self.n) * self.magnitude or (self.n >= 2000 and index > 0.8)

    def estimate(self) -> Estimate:
        median = float(np.median(self.first)) if self.n else np.nan
        if self.n < 2 or self._is_decided_by_few():
            return Estimate(np.nan, np.nan, self.n, median)
        sd = float(np.sqrt(self.squares / (self.n - 1))) if np.isfinite(self.squares) else np.inf
        return Estimate(float(self.mean), sd, self.n, median)


def _run_chunk(trial: _Trial, size: int, rng: np.random.Generator) -> dict[Hashable, Array]:
    outcomes = {}
    for key, outcome in trial(size, rng).items():
        values = floats(np.ma.filled(outcome, 0), f"The outcome {key!r}")
        if values.shape != (size,):
            raise ValueError(f"The outcome {key!r} must hold one value for each of the {size} replications.")
        outcomes[key] = values[~np.ma.getmaskarray(np.asanyarray(outcome))]
    return outcomes


def simulate(
    trial: _Trial, replications: int, *, rng: Seed, chunk: int = 5000, executor: Executor | None = None
) -> dict[Any, Estimate]:
    """Average the outcomes of a random trial.

    Parameters
    ----------
    trial : callable
        `trial(size, rng)` makes `size` replications with the generator `rng`, and returns a dict of
        arrays of that length. The masked values of a masked array are left out.
    replications : int
        The number of replications in all.
    rng : int or numpy.random.Generator
        A seed or a generator.
    chunk : int, default 5000
        The most replications in one call of `trial`.
    executor : concurrent.futures.Executor, optional
        Runs the chunks in parallel. Processes need a `trial` that can be pickled.

    Returns
    -------
    dict
        An `Estimate` under each key that `trial` returns.

    Notes
    -----
    The means are approximate, to within their standard errors. Each chunk has its own random stream
    and the chunks are combined in order, so the results depend on `rng` and `chunk` but never on the `executor`.

    A mean that a few replications decide would change greatly with the seed, so it is given as NaN: use the
    `median`. That is when the ten largest values (fewer, below 1,000 replications) make up more than a quarter of
    the total. From 2,000 replications up, it is also when the hundred largest have a tail index above 0.8. The
    share of replications in which an event occurs is always given. A true mean can also be infinite through values
    too rare to be drawn, and no simulation can show that.

    Examples
    --------
    >>> from recordlib import studies
    >>> def trial(size, rng):
    ...     return {"fitted shape": rl.fit(rl.Weibull(2, 1).sample_records(10, size, rng)).shape}
    >>> studies.simulate(trial, 20_000, rng=1)  # the mean is 2 m / (m - 2) = 2.5
    {'fitted shape': 2.509 ± 0.0068}
    """
    chunk = whole(chunk, "chunk", 1, _MOST_AT_ONCE)
    total = whole(replications, "replications", 2, chunk * _MOST_CHUNKS)
    sizes = [min(chunk, total - start) for start in range(0, total, chunk)]
    streams = np.random.default_rng(rng).spawn(len(sizes))
    chunks: Iterable[Any] = (executor.map if executor else map)(partial(_run_chunk, trial), sizes, streams)
    if len(sizes) > _LONG:
        from tqdm.auto import tqdm

        chunks = tqdm(chunks, total=len(sizes), unit="chunk", leave=False)
    tallies = defaultdict[Hashable, _Tally](_Tally)
    for outcomes in chunks:
        for key, values in outcomes.items():
            tallies[key].add(values, keep=min(_FOR_MEDIAN, _MOST_AT_ONCE // len(outcomes)))
    return {key: tally.estimate() for key, tally in tallies.items()}


def _target(key: Hashable, answer: Interval | Region, truth: Model) -> Any:
    """The value that `answer` should hold, or an error that says how to give it."""
    if (value := true_value(answer, truth)) is not None:
        return value
    if isinstance(answer, Region):
        what, model = f"a region for {' and '.join(answer.parameter_names)}", answer.shape_range.model
    else:
        what, model = f"an interval for {answer.quantity}", answer.model
    name = type(truth).__name__
    other_law = model is not None and model is not type(truth)
    raise ValueError(
        f"The method {key!r} gives {what}, and the study cannot tell its true value under {truth!r}. "
        + (f"The method assumes another law; if that is a slip, pass it model={name}. Otherwise: " if other_law else "")
        + f"Give the value as true_values={{{key!r}: value}}, with a pair for a region, or a function of the records "
        "for a value that differs from sample to sample."
    )


def _judge(key: Hashable, method: _Method, truth: Model, given: Mapping[Any, Any], records: Array) -> Array:
    """Two rows: whether each sample's answer holds the truth, and its size."""
    answer = method(records)
    if not isinstance(answer, Interval | Region):
        raise ValueError(
            f"The method {key!r} must return an Interval or a Region, but gave {type(answer).__name__}. "
            'Wrap two arrays of ends as Interval(low, high, level, "the shape", "my method").'
        )
    target = given[key] if key in given else _target(key, answer, truth)
    target = target(records) if callable(target) else target
    if isinstance(answer, Interval):
        return np.array(np.broadcast_arrays(answer.contains(target), answer.length))
    if np.iterable(target) and len([*target]) == 2:
        return np.array([answer.contains(*target), answer.area])
    raise ValueError(f"The method {key!r} gives a region, so its entry in true_values must be a pair.")


def _by_halves(judge: Callable[[Array], Array], records: Array) -> Array:
    """`judge(records)`, with a miss of no size for each sample that it refuses. Halving finds those in few calls."""
    try:
        return judge(records)
    except ValueError:
        if len(records) == 1:
            return np.array([[0], [np.nan]])
    return np.hstack([_by_halves(judge, half) for half in np.array_split(records, 2)])


def _coverage_trial(
    truth: Model, m: int, methods: Mapping[Any, _Method], given: Mapping[Any, Any], size: int, rng: np.random.Generator
) -> dict[Any, ArrayLike]:
    records = truth.sample_records(m, size, rng)
    outcomes: dict[Any, ArrayLike] = {}
    for key, method in methods.items():
        judge = partial(_judge, key, method, truth, given)
        try:
            covered, extent = judge(records)
        except ValueError:
            if np.isnan(_by_halves(judge, truth.sample_records(m, _PROBES, rng=0))[1]).all():
                raise
            covered, extent = _by_halves(judge, records)
        outcomes[key, "coverage"], outcomes[key, "size"] = covered, np.ma.masked_where(np.isnan(extent), extent)
    return outcomes


def coverage_study(
    truth: Model,
    m: int,
    methods: Mapping[Any, _Method],
    replications: int,
    *,
    rng: Seed,
    executor: Executor | None = None,
    true_values: Mapping[Any, Any] | None = None,
) -> dict[Any, Performance]:
    """Apply several methods to the same simulated records, and see how often each holds the truth.

    Parameters
    ----------
    truth : Model
        The law to draw from, such as `Weibull(2, 1)`, or a law of your own with its parameters.
    m : int
        The number of records in each sample. They are lower records if the law is a `ReversedHazardLaw`.
    methods : dict
        Functions that take a batch of records, and return a `Region` or an `Interval`.
    replications, rng, executor
        As for `simulate`.
    true_values : dict, optional
        Under the key of a method, the value that its answer should hold: a number, a pair for a region, or
        a function of the batch of records. It is needed only where the study cannot tell the value itself.

    Returns
    -------
    dict
        A `Performance` under each key of `methods`.

    Notes
    -----
    The figures are approximate, to within their standard errors. `to_frame` makes a table of them. A mean size that
    a few samples decide is NaN, as in `simulate`, and `median_size` serves in its place.

    A sample for which a method raises `ValueError`, or gives NaN, counts as a miss. A `DataWarning` and `unanswered`
    say how many there were. If a method refuses nearly every sample, the study stops with its error.

    Each answer is compared with the true value of its own quantity: a parameter, a quantile or a reliability.
    An `Interval` made by hand should name a parameter in its `quantity`, as in "the shape". Anything else is
    refused unless `true_values` gives it: a future record, say, or a parameter of another law than `truth`.

    Examples
    --------
    >>> from concurrent.futures import ThreadPoolExecutor
    >>> from functools import partial
    >>> from recordlib import studies
    >>> methods = {"exact": rl.joint_region, "wald": partial(rl.joint_region, method="wald")}
    >>> with ThreadPoolExecutor(2) as pool:
    ...     found = studies.coverage_study(rl.Weibull(2, 1), 5, methods, 20_000, rng=1, executor=pool)
    >>> {name: performance.coverage for name, performance in found.items()}
    {'exact': 0.951 ± 0.0015, 'wald': 0.7893 ± 0.0029}
    """
    if not isinstance(truth, Model):
        raise ValueError(f"truth must be a law with its parameters, such as Weibull(2, 1), but got {truth!r}.")
    given = dict(true_values or {})
    if strays := [key for key in given if key not in methods]:
        raise ValueError(f"true_values names {strays[0]!r}, which is not a key of methods. Use the same keys in both.")
    chunk = max(1, min(5000, 500_000 // whole(m, "m", 2, 500_000)))  # at most half a million records at once
    trial = partial(_coverage_trial, truth, m, methods, given)
    found = simulate(trial, replications, rng=rng, chunk=chunk, executor=executor)
    study = {key: Performance(found[key, "coverage"], found[key, "size"]) for key in methods}
    if counts := [f"{each.unanswered:,} by {key!r}" for key, each in study.items() if each.unanswered]:
        warn(f"Of {replications:,} samples of {m} records, those with no answer count as misses: {', '.join(counts)}.")
    return study


def _rows(study: Mapping[Any, Any], outer: tuple[Hashable, ...]) -> Iterator[tuple[Any, dict[str, float]]]:
    """Each row of a study's table, under the keys that lead to it."""
    for key, entry in study.items():
        keys = (*outer, *(key if isinstance(key, tuple) else [key]))
        if isinstance(entry, Estimate):
            median = {} if np.isfinite(entry.mean) else {"median": entry.median}
            yield keys, {"mean": entry.mean, "stderr": entry.stderr, **median}
        elif isinstance(entry, Performance):
            coverage, size = entry
            columns = "coverage", "coverage_stderr", "size", "size_stderr", "median_size", "unanswered"
            numbers = coverage.mean, coverage.stderr, size.mean, size.stderr, size.median, entry.unanswered
            yield keys, dict(zip(columns, numbers, strict=True))
        elif isinstance(entry, Mapping):
            yield from _rows(entry, keys)
        else:
            raise ValueError(f"study must come from simulate or coverage_study, but under {key!r} it holds {entry!r}.")


def to_frame(study: Mapping[Any, Any]) -> DataFrame:
    """A study as a table of floats, with each mean beside its standard error.

    Parameters
    ----------
    study : dict
        What `simulate` or `coverage_study` returned, or a dict of such studies, one for each design.

    Returns
    -------
    pandas.DataFrame
        A row for each key. From `simulate` the columns are `mean` and `stderr`, with a `median` wherever the mean
        is not finite. From `coverage_study` they are `coverage`, `coverage_stderr`, `size`, `size_stderr`,
        `median_size` and `unanswered`. Keys that are tuples, and the keys of a dict of studies, become levels
        of the index, which `unstack` can turn into columns.

    Examples
    --------
    >>> from recordlib import studies
    >>> law, methods = rl.Weibull(2, 1), {"shape": rl.shape_interval}
    >>> by_size = {m: studies.coverage_study(law, m, methods, 10_000, rng=1) for m in (5, 10)}
    >>> studies.to_frame(by_size)[["coverage", "size", "size_stderr", "median_size"]].round(3)
              coverage   size  size_stderr  median_size
    5  shape     0.950  5.149        0.037        4.225
    10 shape     0.948  2.930        0.011        2.707
    """
    import pandas as pd  # slow to import

    if not isinstance(study, Mapping) or not (rows := list(_rows(study, ()))):
        raise ValueError(f"study must be the dict that simulate or coverage_study returned, but got {study!r}.")
    depth = max(len(keys) for keys, _ in rows)
    index = pd.MultiIndex.from_tuples([keys + ("",) * (depth - len(keys)) for keys, _ in rows])
    return pd.DataFrame([row for _, row in rows], index if depth > 1 else index.get_level_values(0), dtype=float)
