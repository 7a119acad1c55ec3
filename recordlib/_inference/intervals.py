"""The interval calls: each names a question, and hands it to the mathematics that suits the data and the law."""

from __future__ import annotations

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from .._checks import alongside, finite, positive, probabilities, whole
from .._data.frames import by_label
from .._models.gev import GEV
from .._models.hazard_law import HazardLaw
from .._models.location_scale import LocationScale
from .._models.registry import ModelChoice, law_named
from .._models.weibull import Weibull
from .._results import Interval
from .equal_rates import require_one_rate
from .routes.base import ANY, POSITIVE, BothParameters
from .routes.choice import Data, is_history, route
from .routes.hazards import HazardHistory
from .tails import Tails


def shape_interval(
    records: Data,
    *,
    model: ModelChoice = "weibull",
    pivot: str | None = None,
    j: int | None = None,
    level: float = 0.95,
    until: ArrayLike | None = None,
    side: str = "two-sided",
) -> Interval:
    """An interval for the shape of a law, exact wherever an exact method exists.

    Parameters
    ----------
    records : array_like, Records, TimedRecords, Sample, Censored or Failures
        What was observed. An array holds upper record values, or one repaired system's failure
        times, along its last axis; leading axes are a batch.
    model : str or type, default "weibull"
        "weibull", "frechet", "lognormal", "gev", "chen", or a subclass of `LogLocationScale`, `HazardLaw` or
        `ReversedHazardLaw`. Chen's law and a `HazardLaw` take upper records or one system, and a
        `ReversedHazardLaw` takes lower records, which fall. A fleet takes the Weibull alone.
    pivot : {"logsum", "ratio", "amgm"}, optional
        For record values and for failures, under the Weibull law or those last three; by default "logsum". If one
        is named, the records of a series are used without their times.
    j : int, optional
        The record that the "ratio" pivot compares with the last; by default ceil(m / 5) of m. Choose
        it before seeing the data.
    level : float, default 0.95
        The confidence level.
    until : float or array_like, optional
        The time, fixed in advance, at which the test of a repaired system stopped. With it, one
        failure is enough.
    side : {"two-sided", "lower", "upper"}, default "two-sided"
        Two-sided intervals have equal tails. A "lower" bound is in `.low`, with `inf` in `.high`; an
        "upper" one is in `.high`, with 0 in `.low` (`-inf` under the GEV law).

    Returns
    -------
    Interval
        For a fleet it lets each system have a rate of its own, and so does its `.estimate`, unlike `fit`.

    Notes
    -----
    Exact if the observations are independent draws from the law, or the failures a Poisson process
    with its hazard; with a stop time, and for a fleet, exact given the numbers of failures. A
    repaired system is improving if the Weibull shape is below 1, and wearing out if it is above.
    Approximate for the data that `quantile_interval` names.
    See "The gaps", "Conditional inference" and "Repaired systems" in docs/methods.md.

    References
    ----------
    The "ratio" pivot: Asgharzadeh and Abdi (2011). All three under Chen's law: Asgharzadeh, Abdi and Wu.
    W, the "amgm" pivot: Wu and Tseng (2006).
    Fisher (1934) and Lawless (1972, 1978), for conditioning on the pattern of the data.

    Examples
    --------
    >>> low, high = rl.shape_interval(rl.timed_records(rl.datasets.rainfall))
    >>> print(f"{low:.3f} to {high:.3f}")
    0.907 to 2.910
    >>> failures = rl.Failures([12, 70, 205, 460, 810], until=1000)
    >>> print(f"{rl.shape_interval(failures, side='upper', level=0.9).high:.3f}")
    0.828
    """
    law, tails = law_named(model), Tails(level, side)
    if issubclass(law, LocationScale):
        raise ValueError(f"The {law.__name__} law has no shape. Use location_interval or scale_interval.")
    found = route(records, law, until, values_alone=pivot is not None or j is not None)
    return found.shape_interval(tails, "logsum" if pivot is None else pivot, j)


def slope_interval(
    data: Data, *, model: ModelChoice = "weibull", level: float = 0.95, side: str = "two-sided"
) -> Interval:
    """An approximate interval for how fast the values move with their covariate.

    Parameters
    ----------
    data : Sample or Censored
        With a covariate.
    model : str or type, default "weibull"
        "weibull", "frechet", "gumbel", "lognormal", "normal", "gev", or a law of your own with a location and a scale.
    level : float, default 0.95
        The confidence level.
    side : {"two-sided", "lower", "upper"}, default "two-sided"
        The other end of a bound is `-inf` or `inf`.

    Returns
    -------
    Interval
        For the change in the location with each unit of the covariate. Under a law of positive values it is
        the change in the log of the scale, so each unit multiplies every quantile by exp(slope).

    Notes
    -----
    Approximate, by the profile likelihood. For a whole normal or lognormal sample it is Student's interval
    for the slope of a regression. docs/approximate.md has the measured coverage.

    References
    ----------
    "The profile likelihood" in docs/methods.md.

    Examples
    --------
    >>> minutes = [*rl.datasets.breakdown_34kv.values, *rl.datasets.breakdown_36kv.values]
    >>> low, high = rl.slope_interval(rl.Sample(minutes, covariate=[34] * 19 + [36] * 15))
    >>> print(f"{low:.2f} to {high:.2f}")
    -1.00 to -0.11
    """
    if getattr(data, "covariate", None) is None:
        raise ValueError("A slope needs a covariate. Pass Sample(values, covariate=years), or Censored with one.")
    return route(data, model).slope_interval(Tails(level, side))


def scale_interval(
    records: Data,
    *,
    model: ModelChoice = "weibull",
    level: float = 0.95,
    side: str = "two-sided",
    at: ArrayLike | None = None,
) -> Interval:
    """An interval for the scale of a law, exact wherever an exact method exists.

    Parameters
    ----------
    records : array_like, Records, TimedRecords, Sample, Censored or Failures
        What was observed, as for `quantile_interval`.
    model : str or type, default "weibull"
        "weibull", "frechet", "gumbel", "lognormal", "normal", "gev", or a subclass of `LocationScale` or
        `LogLocationScale`. The scale means what it does in SciPy: for the lognormal it is the median, and for the
        normal the standard deviation.
    level : float, default 0.95
        The confidence level.
    side : {"two-sided", "lower", "upper"}, default "two-sided"
        Two-sided intervals have equal tails. The other end of a bound is 0 or `inf`.
    at : float or array_like, optional
        The value of the covariate, which is required if the data have one. A law with a location
        has one scale throughout, and does without it.

    Returns
    -------
    Interval

    Notes
    -----
    Exact under the conditions that `quantile_interval` gives, and by the same methods.

    References
    ----------
    Fisher (1934) and Lawless (1972, 1978), for conditioning on the pattern of the data.

    Examples
    --------
    >>> low, high = rl.scale_interval(rl.Sample(rl.datasets.rainfall), model="gumbel")
    >>> print(f"{low:.3f} to {high:.3f}")
    4.869 to 7.694
    """
    if issubclass(law := law_named(model), HazardLaw):
        raise ValueError(f"The {law.__name__} law has a rate, and no scale. Use rate_interval.")
    found, tails = route(records, law).beyond_shape("the scale"), Tails(level, side)
    assert isinstance(found, BothParameters)
    quantity = f"the {found.law.__name__} scale"
    if found.law.lower_end < 0:
        if at is not None:
            found.covariate_value(at)
        return found.interval(tails, found.spread_limits, POSITIVE, quantity)
    at = found.covariate_value(at)
    return found.interval(tails, partial(found.point_limits, z=np.zeros(()), at=at), POSITIVE, quantity, at)


def rate_interval(records: Data, *, model: ModelChoice, level: float = 0.95, side: str = "two-sided") -> Interval:
    """An approximate interval for the rate of Chen's law, or of any other `HazardLaw`.

    Parameters
    ----------
    records : array_like, Records or Failures
        Upper records along the last axis, or lower ones under a `ReversedHazardLaw`; leading axes are a batch.
        `Failures` must be those of one system, watched until its last failure.
    model : str or type
        "chen", or a subclass of `HazardLaw` or of `ReversedHazardLaw`.
    level : float, default 0.95
        The confidence level.
    side : {"two-sided", "lower", "upper"}, default "two-sided"
        The other end of a bound is 0 or `inf`.

    Returns
    -------
    Interval
        An end may be 0 or `inf`, if the records allow a shape of 0 or `inf`.

    Notes
    -----
    It is approximate. It integrates a generalized pivot, with no random numbers. The plain pivot covers too little
    near a floor or a ceiling of the shape's pivot, so the interval is widened where the records allow one.
    docs/own_law.md has the measured coverage.

    References
    ----------
    Wang and Ye (2015), for the plain pivot. See "The generalized pivot" in docs/methods.md.

    Examples
    --------
    >>> low, high = rl.rate_interval([8.18, 18.79, 20.44, 22.00, 27.47, 33.44, 37.96], model="chen")
    >>> print(f"{low:.4f} to {high:.3f}")
    0.0050 to 0.780
    """
    if not issubclass(law := law_named(model), HazardLaw):
        raise ValueError(f"The {law.__name__} law has a scale, and no rate. Use scale_interval, or a HazardLaw.")
    tails, found = Tails(level, side), route(records, law).beyond_shape("the rate")
    assert isinstance(found, HazardHistory)
    return found.rate(tails)


def location_interval(
    data: Data, *, model: ModelChoice, level: float = 0.95, side: str = "two-sided", at: ArrayLike | None = None
) -> Interval:
    """An interval for the location of a law that has one, exact wherever an exact method exists.

    Parameters
    ----------
    data : array_like, Records, TimedRecords, Sample, Censored or Failures
        What was observed, as for `quantile_interval`.
    model : str or type
        "gumbel", whose location is its mode; "normal", whose location is its mean; "gev"; or a
        subclass of `LocationScale`.
    level : float, default 0.95
        The confidence level.
    side : {"two-sided", "lower", "upper"}, default "two-sided"
        Two-sided intervals have equal tails. The other end of a bound is `-inf` or `inf`.
    at : float or array_like, optional
        The value of the covariate, which is required if the data have one.

    Returns
    -------
    Interval

    Notes
    -----
    Exact under the conditions that `quantile_interval` gives, and by the same method. For a whole
    normal sample it is Student's interval.

    References
    ----------
    Fisher (1934) and Lawless (1972, 1978), for conditioning on the pattern of the data.

    Examples
    --------
    >>> low, high = rl.location_interval(rl.Sample([-3.1, 0.4, -1.8, 2.2, -0.7]), model="normal")
    >>> print(f"{low:.3f} to {high:.3f}")
    -3.125 to 1.925
    """
    law, tails = law_named(model), Tails(level, side)
    if not issubclass(law, LocationScale | GEV):
        raise ValueError(
            f"The {law.__name__} law has no location; 'gumbel' and 'normal' have one. "
            "For a typical value, use quantile_interval with p = 0.5."
        )
    found = route(data, law).beyond_shape("the location")
    assert isinstance(found, BothParameters)
    at, quantity = found.covariate_value(at), f"the {law.__name__} location"
    return found.interval(tails, partial(found.point_limits, z=np.zeros(()), at=at), ANY, quantity, at)


def quantile_interval(
    records: Data,
    p: ArrayLike,
    *,
    model: ModelChoice = "weibull",
    level: float = 0.95,
    side: str = "two-sided",
    at: ArrayLike | None = None,
) -> Interval:
    """An interval for a quantile, such as a return level or a B10 life, exact wherever an exact method exists.

    Parameters
    ----------
    records : array_like, Records, TimedRecords, Sample, Censored or Failures
        What was observed. An array holds upper record values along its last axis; leading axes are a
        batch. `Failures` must be those of one system, watched until its last failure.
    p : float or array_like
        The chance of a value below the quantile. The T-period return level has p = 1 - 1 / T. An array
        broadcasts against the batch, and a whole curve costs far less than its points one by one.
    model : str or type, default "weibull"
        "weibull", "frechet", "gumbel", "lognormal", "normal", "gev", "chen", or a law of your own of any kind.
        Chen's law and a `HazardLaw` take upper records, and a `ReversedHazardLaw` takes lower ones, which fall.
    level : float, default 0.95
        The confidence level. It holds at each `p`, not at all of them together.
    side : {"two-sided", "lower", "upper"}, default "two-sided"
        Two-sided intervals have equal tails. A "lower" bound is in `.low` and an "upper" one in `.high`;
        the other end is that of the law's range.
    at : float or array_like, optional
        The value of the covariate, which is required if the data have one. It broadcasts against `p`.

    Returns
    -------
    Interval

    Notes
    -----
    Exact for independent draws from the law. Record values alone must be a number of records fixed in
    advance; for a series of fixed length use `upper_records(series)` or `Sample`, which are exact there and
    much narrower. Upper Weibull records have a closed form. All else is conditioned on the pattern of
    the data. See "Weibull intervals" and "Conditional inference" in docs/methods.md.

    No exact method exists with a covariate, under the GEV law, or for `Censored` rows other than a test
    stopped at a failure. These get the profile likelihood, and `.approximate` is true. Their tails are only
    roughly equal, and a limit that does not exist is infinite. docs/approximate.md has the measured coverage.
    Under Chen's law or a `HazardLaw` the interval is approximate too, by the method of `rate_interval`.

    References
    ----------
    Fisher (1934) and Lawless (1972, 1978), for conditioning on the pattern of the data.

    Examples
    --------
    The 100-year rainfall from the record values, with their times too, and from every year:

    >>> rain = rl.datasets.rainfall
    >>> for data in rl.upper_records(rain).values, rl.upper_records(rain), rl.Sample(rain):
    ...     print("{:.1f} to {:.1f}".format(*rl.quantile_interval(data, 0.99)))
    13.0 to 55.4
    31.8 to 60.1
    31.3 to 46.7

    The same under the GEV law, whose third parameter costs width:

    >>> print("{:.1f} to {:.1f}".format(*rl.quantile_interval(rl.Sample(rain), 0.99, model="gev")))
    32.3 to 88.5
    """
    p, at = by_label(p=p, at=at)
    p = probabilities(p, "p")
    found, tails = route(records, model).beyond_shape("a quantile"), Tails(level, side)
    alongside(np.empty(found.batch), p, "p")
    return found.quantile(tails, p, found.covariate_value(at, p))


def reliability_interval(
    records: Data,
    t: ArrayLike,
    *,
    model: ModelChoice = "weibull",
    level: float = 0.95,
    side: str = "two-sided",
    at: ArrayLike | None = None,
) -> Interval:
    """An interval for R(t), the chance that one observation exceeds `t`, exact wherever an exact method exists.

    Parameters
    ----------
    records : array_like, Records, TimedRecords, Sample, Censored or Failures
        What was observed, as for `quantile_interval`.
    t : float or array_like
        The age or the threshold. It broadcasts against the batch, and must be positive if the law's
        values are.
    model : str or type, default "weibull"
        "weibull", "frechet", "gumbel", "lognormal", "normal", "gev", "chen", or a law of your own of any kind.
        Chen's law and a `HazardLaw` take upper records, and a `ReversedHazardLaw` takes lower ones, which fall.
    level : float, default 0.95
        The confidence level. It holds at each `t`; for all at once see `reliability_bound`.
    side : {"two-sided", "lower", "upper"}, default "two-sided"
        Two-sided intervals have equal tails. The other end of a bound is 0 or 1.
    at : float or array_like, optional
        The value of the covariate, which is required if the data have one. It broadcasts against `t`.

    Returns
    -------
    Interval
        For yearly values, its reciprocal is an interval for the return period of `t`.

    Notes
    -----
    Exact under the conditions that `quantile_interval` gives, and by the same methods.

    References
    ----------
    Fisher (1934) and Lawless (1972, 1978), for conditioning on the pattern of the data.

    Examples
    --------
    >>> life_test = rl.Sample([31, 58, 66, 90, 104], n=20)
    >>> print(f"at least {rl.reliability_interval(life_test, 25, side='lower').low:.3f}")
    at least 0.889
    """
    found, tails = route(records, model).beyond_shape("a reliability"), Tails(level, side)
    t, at = by_label(t=t, at=at)
    t = positive(t, "t") if found.law.lower_end == 0 else finite(t, "t")
    alongside(np.empty(found.batch), t, "t")
    return found.reliability(tails, t, found.covariate_value(at, t))


def predict_record(
    records: Data, *, model: ModelChoice = "weibull", ahead: int = 1, level: float = 0.95, side: str = "two-sided"
) -> Interval:
    """A prediction interval for a record, or a failure, that is yet to come, exact wherever an exact method exists.

    Parameters
    ----------
    records : array_like, Records, TimedRecords, Sample, Censored or Failures
        What was observed, as for `quantile_interval`, unless it needs the profile likelihood. It decides what is
        predicted: after records, the next of their kind; after a whole sample, the next value above its
        maximum; after the first failures of n units, the next failure among the survivors.
    model : str or type, default "weibull"
        "weibull", "frechet", "gumbel", "lognormal", "normal", "chen", or a law of your own of any kind.
        Chen's law and a `HazardLaw` take upper records, and a `ReversedHazardLaw` takes lower ones, which fall.
    ahead : int, default 1
        How many places after the last the record or failure comes.
    level : float, default 0.95
        The chance that the interval holds the future value.
    side : {"two-sided", "lower", "upper"}, default "two-sided"
        Two-sided intervals have equal tails. The other end of a bound is the last record, or the end
        of the law's range.

    Returns
    -------
    Interval
        For the value of the record. It says nothing of when the record will be set.

    Notes
    -----
    Exact under the conditions that `quantile_interval` gives, and by the same methods.

    References
    ----------
    Fisher (1934) and Lawless (1972, 1978), for conditioning on the pattern of the data.

    Examples
    --------
    >>> low, high = rl.predict_record([26, 27, 40, 41])
    >>> print(f"{low:.1f} to {high:.1f}")
    41.1 to 70.6
    >>> rl.predict_record(rl.Sample([31, 58, 66, 90, 104], n=20), ahead=5).quantity
    'failure number 10 of 20 units'
    """
    found = route(records, model).beyond_shape("a future value")
    return found.prediction(Tails(level, side), whole(ahead, "ahead", 1))


def mtbf_interval(
    records: Data, *, level: float = 0.95, until: ArrayLike | None = None, side: str = "two-sided", pooled: bool = False
) -> Interval:
    """An interval for the mean time between failures that a repaired system has reached: 1 / its failure rate.

    Parameters
    ----------
    records : array_like or Failures
        The ages at failure of one system, along the last axis; leading axes are a batch. Or a fleet
        whose systems were all watched until the same age; the MTBF is then that of each one.
    level : float, default 0.95
        The confidence level.
    until : float or array_like, optional
        The time, fixed in advance, at which the test stopped. By default it ended at the last failure,
        unless `records` is a `Failures` with its own stop time.
    side : {"two-sided", "lower", "upper"}, default "two-sided"
        A "lower" bound, which is the one that demonstrates a requirement, is in `.low`. The other
        end of a bound is 0 or `inf`.
    pooled : bool, default False
        Give a fleet one rate even if `equal_rates_test` rejects that, with p < 0.01. Otherwise it is refused.

    Returns
    -------
    Interval
        For the MTBF at the end of the test. After a single failure it has no upper limit.

    Notes
    -----
    The model is the power-law process (Crow-AMSAA). For a test that ended at a chosen failure the
    interval is exact, with equal tails. For one stopped at a fixed time it is that of Crow (1982),
    which covers with at least the stated confidence, given that there was a failure, since their number
    is discrete. See "Weibull intervals" and "Repaired systems" in docs/methods.md.

    References
    ----------
    Crow (1982), for both ways of ending a test.

    Examples
    --------
    >>> rl.mtbf_interval([12, 70, 205, 460, 810], until=1000, level=0.9, side="lower")
    90% lower bound for the mean time between failures at age 1000
      bound: at least 164.57
      method: covers at least 90%, Crow's, test stopped at a fixed time; F(x) = 1 - exp(-(x / scale)^shape)
    """
    if not is_history(records):
        raise ValueError(
            "An MTBF belongs to a repaired system, not to a sample or to timed or lower records. Pass its rising "
            "failure times, or Failures. For the lifetimes of separate units use quantile_interval."
        )
    found = route(records, Weibull, until, values_alone=True)
    require_one_rate(records, pooled, until)
    return found.mtbf_interval(Tails(level, side))
