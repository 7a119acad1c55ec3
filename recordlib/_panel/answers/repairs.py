"""A system that is repaired after each failure, or a fleet of them: the power-law process of Crow."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from scipy import stats

import recordlib as rl

from ..._types import Array
from .charts import Chart, Layer
from .given import Observed, Settings
from .report import DOUBTED, FAILED, Report, Table
from .rows import Row, row
from .wording import ONE_SIDED, WEAR, counted, p_value

_MTBF = "mean time between failures (MTBF)"
_ONE_PERIOD = "Look in the picture for a bend or a cluster, as a change of design or duty makes, and keep one period."


def answer_log(report: Report, observed: Observed, settings: Settings) -> Iterator[None]:
    data, level = observed.data, settings.level
    ages, timed = [times for times, _ in data.systems], [stop is not None for _, stop in data.systems]
    ends, fleet = np.array([stop or times[-1] for times, stop in data.systems]), len(ages) > 1
    report.charts = [_cumulative_chart(observed, ages, ends)]
    if not any((times < end).any() for times, end in zip(ages, ends, strict=True)):  # only those tell of the shape
        report.answer.append("With no failure before the end, the log cannot show a trend.")
        _state_steady_mtbf(report, observed, ends.sum(), any(timed), level)
        return
    checks = {}
    with suppress(ValueError):  # too few failures
        checks["fit"] = float(rl.goodness_of_fit(data).pvalue)
    with suppress(ValueError):  # likewise, or one system
        checks["equal rates"] = float(rl.equal_rates_test(data).pvalue)
    report.weigh(checks.get("fit", 1), FAILED, "The failures stray from a smoothly changing rate", _ONE_PERIOD)
    shape = _state_trend(report, data, "fleet" if fleet else "system", level)
    report.tables.append(Table("More numbers", [Row(f"{name} check, p-value", p) for name, p in checks.items()], True))
    if (pvalue := checks.get("equal rates", 1)) < DOUBTED:
        cure = "keep only one system" + ("" if all(timed) else "; or, if they were watched for longer, say until when")
        report.answer.append(f"The systems' rates differ ({p_value(pvalue)}), so there is no one {_MTBF}: {cure}.")
        return
    fit, age = rl.fit(data), ends.max()
    current = Row(f"MTBF at age {age:,.10g}", float(1 / fit.distribution.hazard(age)), note="no interval: ages differ")
    size = f"about {current.cells[1]} {observed.unit}".strip()
    if not fleet or (all(timed) and (ends == age).all()):
        current = row(current.quantity, current.estimate, rl.mtbf_interval(data, level=level))
        size, bound = current.in_words(level, observed.unit), rl.mtbf_interval(data, level=level, side="lower").low
        report.tables[1].rows.append(Row("MTBF, lower bound", low=float(bound), note=ONE_SIDED))
        report.script.append(f"print({current.quantity!r}, *rl.mtbf_interval(data, level={level}))")
    report.state(current, f"On the fitted curve, the {_MTBF} at the greatest age, {age:,.10g}, is {size}.")
    if shape.low <= 1 <= shape.high:
        _state_steady_mtbf(report, observed, ends.sum(), any(timed), level)
    yield

    grid = np.linspace(0, age, 200)
    report.charts[0].layers.append(Layer("curve", grid, (grid / fit.scale) ** fit.shape, "fitted power law"))
    for name, value in fit.parameters.items():
        note = "one rate for all systems; the answer's shape allows each its own" if fleet else ""
        report.tables[1].rows.append(Row(f"{name} of the power law in the picture", float(value), note=note, digits=4))
    if not fleet and not timed[0]:
        report.tables[1].rows.append(row("age at the next failure", np.nan, rl.predict_record(data, level=level)))
        report.add_region(rl.joint_region, ages[0], level)


def _state_trend(report: Report, data: rl.Failures, subject: str, level: float) -> Row:
    """A fleet's interval, and the estimate that comes with it, let each system have its own rate."""
    interval = rl.shape_interval(data, level=level)
    shape = row("shape", rl.fit(data).shape if interval.estimate is None else interval.estimate, interval)
    verdict = f"The log does not show whether the {subject} is improving or wearing out"
    if not shape.low <= 1 <= shape.high:
        state, pace = ("wearing out", "more") if shape.low > 1 else ("improving", "less")
        verdict = f"The {subject} is {state}: failures come {pace} often as time goes on"
    report.state(shape, f"{verdict}. The shape is {shape.in_words(level)}. {WEAR}")
    report.script.append(f"print('shape', *rl.shape_interval(data, level={level}))")
    return shape


def _state_steady_mtbf(report: Report, observed: Observed, exposure: float, timed: bool, level: float) -> None:
    """If the rate is constant the count is Poisson, and the time to the n-th failure is gamma."""
    count, quantity = observed.data.count, "MTBF, if the rate is constant"
    # A count in a fixed time is discrete, so its upper limit needs one more degree.
    tails, degrees = ([(1 + level) / 2, (1 - level) / 2], [count + timed, count]) if count else ([level], [1])
    ends = exposure / stats.gamma.ppf(tails, degrees)
    steady = row(quantity, exposure / count, ends) if count else Row(quantity, low=ends[0], note="one-sided")
    least = f"at least {steady.cells[2]} {observed.unit}".strip() + f", with {100 * level:g}% confidence"
    size = steady.in_words(level, observed.unit) if count else least
    report.state(steady, f"If the rate is constant, the {_MTBF} is {size}.")
    report.script.append("from scipy.stats import gamma")
    report.script.append(f"print({quantity!r}, *({exposure} / gamma.ppf({tails}, {degrees})))")


def _cumulative_chart(observed: Observed, ages: list[Array], ends: Array) -> Chart:
    """Nelson's mean cumulative function: each failure adds one over the number of systems then being watched."""
    times, counts = np.unique(np.concatenate(ages), return_counts=True)
    mean = np.append(0, np.cumsum(counts / (len(ends) - np.searchsorted(np.sort(ends), times))))
    layers = [
        Layer("steps", [0, *times, ends.max()], [*mean, mean[-1]]),
        Layer("values", times, mean[1:], counted(observed.data.count, "failure")),
        Layer("running", ends, mean[np.searchsorted(times, ends, side="right")], "the end of a system's log"),
    ]
    age = f"age ({observed.unit})" if observed.unit else "age"
    return Chart("Failures so far", age, "failures per system" if len(ends) > 1 else "failures", layers)
