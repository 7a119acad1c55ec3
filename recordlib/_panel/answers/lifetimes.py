"""The lifetimes of separate units, each of which fails once. Some may still be running, or bear different stresses."""

from collections.abc import Iterator
from functools import lru_cache, partial

import numpy as np
import pandas as pd

import recordlib as rl

from .given import Observed, Settings
from .laws import fitted_to
from .leading import Lead, Offer
from .life_charts import units_chart, weibull_paper
from .report import Report, Table
from .rows import Row
from .stress import SCALES, state_effect, stress_wanted
from .wording import ONE_SIDED, WEAR

_LAWS = ("weibull", "lognormal", "normal", "frechet", "gumbel")
_OTHER_LIVES = {"B1 life": 0.01, "B5 life": 0.05, "B90 life": 0.9}
_MOST_ROWS = 5000  # beyond which neighbouring ages are merged
_STEPS = 200  # of the grid on which they are, between the quartiles of the failures


def answer_lifetimes(report: Report, observed: Observed, settings: Settings) -> Iterator[None]:
    data, level, unit, scale = _condensed(observed), settings.level, observed.unit, SCALES[settings.scale]
    report.charts, report.script = [units_chart(observed, data)], ["sample = data"]
    sample, at, where = data, None, ""
    if data.covariate is not None:
        stress = stress_wanted(report, data, observed.stress, settings)
        sample = rl.Censored(data.low, data.high, data.counts, scale.straightened(data.covariate))
        report.script = [f"sample = rl.Censored(data.low, data.high, data.counts, {scale.script('data.covariate')})"]
        at, where = float(scale.straightened(stress)), f" at {observed.stress} = {stress:.10g}"
    if dead := (data.high <= 0).any():
        report.cautions.append("Some units failed at age zero. Leave them out to use the Weibull distribution.")
    offer = Offer(report, _LAWS, not dead, partial(fitted_to, sample, level, at))
    report.asks["threshold"] = "age whose chance of survival you want"
    law = offer.one(settings.law)
    lead = Lead([law], floor=0)

    b10, median = lead.quantile("B10 life", 0.1), lead.quantile("median life", 0.5)
    opening = f"Under the {law.title} distribution, one unit in ten{where}"
    report.state(b10, f"{opening} fails by {b10.in_words(level, unit)}: the B10 life.")
    report.state(median, f"Half fail by {median.in_words(level, unit)}.")
    report.tables[0].title += where
    report.script += lead.script(b10.quantity, 0.1)
    if settings.threshold is not None:
        chance = lead.chance(f"chance of lasting beyond {settings.threshold:.10g}", settings.threshold)
        report.state(chance, f"The {chance.quantity} is {chance.in_words(level)}.")
    if law.key == "weibull":
        shape, verdict = law.parameter("shape"), "The data do not show whether the units wear out"
        if not shape.low <= 1 <= shape.high:
            verdict = "The units wear out" if shape.low > 1 else "The risk of failure falls with age"
        report.answer.append(f"{verdict}: the shape is {shape.in_words(level)}. {WEAR}")
    if at is not None:
        state_effect(report, law, observed.stress, scale)
    yield

    if median.estimate > (oldest := max(data.low.max(), data.high[np.isfinite(data.high)].max())):
        report.notes.append(f"No unit ran beyond the age of {oldest:,.4g}, so longer lives are extrapolated.")
    report.charts.append(weibull_paper(lead, observed, data, scale))
    bound = max(0, float(law.interval(rl.quantile_interval, 0.1, at=at, side="lower").low))
    lives = [lead.quantile(name, p, f"{p:.0%} have failed by then") for name, p in _OTHER_LIVES.items()]
    lives.append(Row("B10 life, lower bound", low=bound, note=ONE_SIDED, approximate=lead.approximate))
    report.tables.append(Table("Other percentages failed", lives))
    offer.tabulate(lead, "B10 life", 0.1)
    if law.key == "weibull" and not lead.approximate and data.count == data.n == len(data.high):
        report.add_region(rl.complete_sample_region, data.high, level)


@lru_cache(maxsize=1)
def _condensed(observed: Observed) -> rl.Censored:
    """A long list with its ages rounded to a fine grid. That moves an estimate by under 1% of its standard error."""
    data: rl.Censored = observed.data
    failures = data.high[(data.high > 0) & (data.high < np.inf)]
    # The exact methods are quick as they are, and their check of fit would take the grid for a misfit.
    exact = data.covariate is None and ((data.low == data.high) | (data.low >= failures.max(initial=0))).all()
    step = np.ptp(np.log(np.quantile(failures, [0.25, 0.75]))) / _STEPS if failures.size else 0
    if exact or len(data.low) <= _MOST_ROWS or not step:
        return data
    ends = np.array([data.low, data.high])
    ends[ends > 0] = np.exp(np.round(np.log(ends[ends > 0]) / step) * step)
    keys = [*ends, *([] if data.covariate is None else [data.covariate])]
    counts = pd.Series(data.counts).groupby(keys).sum()
    low, high, *covariate = counts.index.to_frame().to_numpy().T
    return rl.Censored(low, high, counts.to_numpy(), *covariate)
