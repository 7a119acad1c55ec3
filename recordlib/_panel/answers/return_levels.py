"""The level passed once in so many years, on average: the answer for readings and for records alike."""

from collections.abc import Sequence

import numpy as np

from .charts import Chart, Layer
from .given import Observed, Settings
from .leading import Lead, Offer
from .report import Report, Table
from .rows import Row

_PERIODS = (2, 5, 10, 20, 50, 100, 200, 500)
_LONGEST_DRAWN = 1e6


class ReturnLevels:
    """`trial` names what a period counts: "year", "reading" or "attempt"."""

    def __init__(self, report: Report, observed: Observed, settings: Settings, lead: Lead, trial: str):
        self.report, self.observed, self.settings, self.lead, self.trial = report, observed, settings, lead, trial
        self.when = "" if lead.first.at is None else f" in {lead.first.at:.10g}"  # under a trend

    def _chance(self, period: float) -> float:
        return 1 / period if self.settings.lows else 1 - 1 / period

    def _level(self, period: float) -> Row:
        name = f"{period:,.10g}-year" if self.trial == "year" else f"1-in-{period:,.10g}"
        noun = "low" if self.settings.lows else "level"
        return self.lead.quantile(f"{name} {noun}{self.when}", self._chance(period))

    def state(self, *, name_the_law: bool) -> Row:
        """Add the answer's sentences and script, and return the leading row."""
        settings, side = self.settings, "below" if self.settings.lows else "above"
        level, p = self._level(settings.period), self._chance(settings.period)
        opening = f"Under the {self.lead.first.title} distribution, the" if name_the_law else "The"
        trial = f"{'that' if self.when else 'each'} {self.trial}"
        meaning = f"{trial} has a 1 in {settings.period:,} chance of going {side} it"
        if p <= self.lead.at_floor:
            opening, meaning = "The", f"the value was zero in {100 * self.lead.at_floor:.2g}% of the {self.trial}s"
        size = level.in_words(settings.level, self.observed.unit)
        self.report.state(level, f"{opening} {level.quantity} is {size}: {meaning}.")
        self.report.script += self.lead.script(level.quantity, p)
        if settings.threshold is not None:
            quantity = f"chance of going {side} {settings.threshold:.10g}{self.when or f' in one {self.trial}'}"
            chance = self.lead.chance(quantity, settings.threshold, below=settings.lows)
            self.report.state(chance, f"The {quantity} is {chance.in_words(settings.level)}.")
        return level

    def tabulate(self, offer: Offer, checks: Sequence[Row], *points: Layer) -> None:
        """Add the tables and the chart. `points` are the values, against the return period at which to draw each."""
        period, lead = self.settings.period, self.lead
        drawn_at = np.minimum(np.concatenate([[1.1, period], *(layer.x for layer in points)]), _LONGEST_DRAWN)
        periods = sorted({float(drawn_at.min()), 1.3, *_PERIODS, period, float(drawn_at.max())})
        band = lead.band(periods, [*map(self._chance, periods)])
        self.report.tables.append(Table("Other periods", [self._level(each) for each in _PERIODS if each != period]))
        offer.tabulate(lead, self._level(period).quantity, self._chance(period), checks)
        # Even steps in log(period - 1) follow the bend of the curve near a period of 1.
        x = 1 + np.geomspace(periods[0] - 1, periods[-1] - 1, 80)
        curve = Layer("curve", x, lead.ppf([*map(self._chance, x)]), lead.first.title)
        # A heavy tail climbs so steeply that following it, or the band, all the way would flatten the data.
        body = np.concatenate([[self._level(period).estimate], *(layer.y for layer in points)])
        below, above = np.ptp(body) * np.array([0.4, 0.05] if self.settings.lows else [0.05, 0.4])
        title = f"Return levels{self.when}, allowing for the trend" if self.when else "Return levels"
        chart = Chart(title, f"return period, in {self.trial}s", self.observed.label, [band, curve, *points], log="x")
        chart.y_range = max(body.min(), lead.floor + 0.9 * below) - below, body.max() + above
        chart.ticks = {each: str(each) for each in _PERIODS} if periods[-1] < 1000 else None
        self.report.charts.append(chart)
