"""Which mathematics serves a pair of data and law, and why none does where none does.

There are four routes. Upper records, or one repaired system, under a law of the papers' family have
the papers' pivots. A fleet has the power law alone. Other data that shift and scale with the law are conditioned on
their pattern. What is left has no exact method, and gets the profile likelihood.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ..._data.censored import Censored
from ..._data.failures import Failures, stopped_at
from ..._data.records import Records
from ..._data.rounding import check_rounding
from ..._data.sample import Sample
from ..._data.timed_records import TimedRecords, with_times
from ..._models.gev import GEV
from ..._models.hazard_law import HazardLaw
from ..._models.location_scale import Standardised
from ..._models.registry import ModelChoice, family_of, law_named
from ..._models.weibull import Weibull
from ..conditional.evidence import counted_sample, evidence_of
from ..profile.problem import Problem
from ..repaired import Fleet, require_a_failure
from .base import Route
from .hazards import HazardHistory
from .histories import History, PooledFleet
from .samples import Conditional, Profile

Data: TypeAlias = ArrayLike | Sample | Censored | TimedRecords | Failures


def is_history(data: Data) -> bool:
    """Whether `data` are failure times, or upper record values, which have the same law."""
    is_lower = isinstance(data, Records) and data.kind == "lower"
    return not (isinstance(data, Sample | Censored | TimedRecords) or is_lower)


def route(data: Data, model: ModelChoice, until: ArrayLike | None = None, *, values_alone: bool = False) -> Route:
    """Check that `data` and `model` go together, and prepare them for the mathematics that serves them.

    The records of a series are taken with their times if the law allows it, unless the question needs `values_alone`.
    """
    law, described = law_named(model), None
    if isinstance(data, Records) and issubclass(law, Standardised) and until is None and not values_alone:
        data = with_times(data)
    check_rounding(data, law.lower_end == 0)
    if issubclass(law, HazardLaw) and law._power < 0:
        return HazardHistory(law, law._rising(data, until=until), False, None, data)
    if isinstance(data, Failures):
        failures = stopped_at(data, until)
        require_a_failure(failures)
        if len(failures.systems) > 1:
            if law is not Weibull:
                raise ValueError("A fleet is analysed under the power law alone. Use model='weibull'.")
            return PooledFleet(Fleet.of(failures))
        described, (data, until) = data.description, failures.systems[0]
        if until is None and len(data) == 1:
            raise ValueError("A single failure says nothing about the shape, unless until says when the test stopped.")
        if data[0] == (data[-1] if until is None else until):
            raise ValueError(
                "Every failure came at the very end of the watch, so nothing can be said of the shape. "
                "Give until, the age at which the watch stopped, if it went on for longer."
            )

    if is_history(data) and (family := family_of(law)):
        kind = History if family is Weibull else HazardHistory
        return kind(family, family._rising(data, until=until), until is not None, described, data)
    if until is not None and not is_history(data):
        raise ValueError(
            "until is the time at which the watch on a repaired system stopped, and suits no other data. A life test "
            "stopped at a fixed time has no exact method, and is Censored.right(ages, running); one stopped at a "
            "chosen failure is Sample(failures, n)."
        )
    if until is not None:
        raise ValueError(
            f"A test stopped at a fixed time has no exact method under the {law.__name__} law, since the pattern of "
            "its failures depends on the parameters. Use model='weibull', the power law."
        )
    if issubclass(law, GEV):
        if not isinstance(data, Sample | Censored):
            raise ValueError(
                "The GEV law has three parameters, which records cannot fix. Pass every value, as Sample(series), "
                "or use model='gumbel'."
            )
        return Profile(Problem(_as_censored(data), law, data.description))
    if not issubclass(law, Standardised):
        raise ValueError(
            f"The {law.__name__} law has no location and scale, so it takes upper record values alone. Pass "
            "upper_records(series), or the .values of timed upper records. Lower records need a ReversedHazardLaw, and "
            "a sample needs a law such as 'weibull'."
        )
    if isinstance(data, Sample | Censored) and data.covariate is not None:
        return Profile(Problem(_as_censored(data), law, data.description))
    if isinstance(data, Censored):
        sample = counted_sample(data, law)
        return Conditional(sample, data) if sample else Profile(Problem(data, law, data.description))
    return Conditional(evidence_of(data, law), data)


def _as_censored(data: Sample | Censored) -> Censored:
    if isinstance(data, Censored):
        return data
    if data.values.ndim > 1:
        raise ValueError("The GEV law is fitted to one sample at a time, not to a batch. Loop over its members.")
    if not data.censored:
        return Censored(data.values, data.values, covariate=data.covariate)
    counts = np.append(np.ones(data.count), data.n - data.count)
    return Censored(np.append(data.values, data.values.max()), np.append(data.values, np.inf), counts)
