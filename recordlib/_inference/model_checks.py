"""Checks of the assumption that the data follow a law."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._data.censored import Censored
from .._data.sample import Sample
from .._models.hazard_law import HazardLaw
from .._models.registry import ModelChoice, law_named
from .._models.weibull import Weibull
from .._results import Significance
from .._types import Array
from .routes.base import Route
from .routes.choice import Data, is_history, route


def _to_check(records: Data, model: ModelChoice, until: ArrayLike | None) -> Route:
    law = law_named(model)
    has_gaps = issubclass(law, HazardLaw) or (is_history(records) and law is Weibull)
    if not (isinstance(records, Sample | Censored) or has_gaps):
        raise ValueError(
            "Records and failures are checked by the gaps between their values: upper ones under the Weibull law, "
            "Chen's or a HazardLaw, and lower ones under a ReversedHazardLaw. There is no check here under another "
            "law, or for records with times. Check Sample(series) if you have the series."
        )
    return route(records, law, until, values_alone=True)


def goodness_of_fit(records: Data, *, model: ModelChoice = "weibull", until: ArrayLike | None = None) -> Significance:
    """Test whether the data follow a law, whatever its parameters.

    Parameters
    ----------
    records : array_like, Records, Sample, Censored or Failures
        A `Sample`, or `Censored` rows; or upper record values, along the last axis; or the failures of
        one system or of a fleet. Leading axes are a batch.
    model : str or type, default "weibull"
        "weibull", "frechet", "gumbel", "lognormal", "normal", "gev", "chen", or a law of your own. Records and
        failures are checked under the Weibull law, Chen's or a `HazardLaw`, and the last two take no sample. A
        `ReversedHazardLaw` takes lower records, which fall.
    until : float or array_like, optional
        The time, fixed in advance, at which the test of a repaired system stopped.

    Returns
    -------
    Significance
        A small `.pvalue` speaks against the law. A large one does not prove it, least of all in the
        tail beyond the data.

    Notes
    -----
    A sample gets Anderson and Darling's statistic at the maximum-likelihood fit. Records and failures
    get Crow's Cramer-von Mises statistic. Neither has a null law that depends on the parameters, so
    the test is exact but for the simulation of that law. The seed is fixed, and the same data always
    give the same p-value.

    For a sample there are 9,999 draws, so the p-value is at least 0.0001 and has a standard error of
    0.005 or less; beyond 100 values the law at 100 is used. For records there are 99,999 draws and the
    error is 0.0016 or less; beyond 201 records the law at 201 is used.

    Under Chen's law or a `HazardLaw`, Crow's statistic is taken on G, and its null law does depend a little on the
    shape. It is simulated at the fitted one, so that test is approximate. docs/own_law.md has its measured size.

    Data with no exact method, and samples with many ties, get an approximate
    test of whether their probability plot bends. docs/approximate.md has its measured size and power.
    See "Model checks", "Checking a sample" and "Checking censored data" in docs/methods.md.

    References
    ----------
    Anderson and Darling (1952), for the statistic of a sample.

    Examples
    --------
    >>> minutes = rl.Sample(rl.datasets.breakdown_36kv)
    >>> rl.goodness_of_fit(minutes, model="normal").pvalue < 0.01
    True
    >>> rl.goodness_of_fit(minutes, model="lognormal").pvalue > 0.1
    True
    """
    return _to_check(records, model, until).goodness_of_fit()


def probability_plot(
    records: Data, *, model: ModelChoice = "weibull", until: ArrayLike | None = None
) -> tuple[Array, Array]:
    """Points that follow the diagonal if the data follow a law.

    Parameters
    ----------
    records : array_like, Records, Sample, Censored or Failures
        As for `goodness_of_fit`, which measures how far these points stray.
    model : str or type, default "weibull"
        As for `goodness_of_fit`.
    until : float or array_like, optional
        The time, fixed in advance, at which the test of a repaired system stopped.

    Returns
    -------
    expected : ndarray
        The plotting positions (i - 1/2) / n, between 0 and 1. For `Censored` rows there is one point for each
        value, or inspection, at which units failed, and its position allows for survivors and counts.
    observed : ndarray
        The fitted chances, along the last axis.

    Notes
    -----
    For a sample the chances are the fitted distribution function at the ordered values. Records are
    not a sample, so ordinary Weibull paper misleads. Theirs are (record / last)^shape, or G(record) / G(last),
    at the fitted shape. These are ordered uniforms; for failures, the end of each system's watch stands for the last.
    The positions are approximate: the points scatter about the diagonal even under the right law.

    With survivors the positions are the middles of the steps of Kaplan and Meier's estimate, and at an
    inspection they are Turnbull's estimate. To plot the values themselves, take `fit.distribution.ppf(observed)`;
    with a covariate, `fit.distribution_at(at).ppf(observed)` moves them all to `at`.

    References
    ----------
    "Model checks" and "Checking censored data" in docs/methods.md.

    Examples
    --------
    >>> expected, observed = rl.probability_plot([26, 27, 40, 41])
    >>> expected.round(2).tolist(), observed.round(2).tolist()
    ([0.17, 0.5, 0.83], [0.36, 0.39, 0.95])
    """
    return _to_check(records, model, until).plot_points()
