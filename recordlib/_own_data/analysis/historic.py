"""Floods known from outside the gauged years. They are remembered for their size, so the quiet years count too."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._data.observed import counted
from ..._types import Array, Mask
from ..meaning.observed import ObservedSeries
from .question import Question
from .report import ALARM, Layer, Line, Report
from .return_levels import plotting_period, ranks_of
from .series import listing, years_of


@dataclass(frozen=True)
class History:
    """No year from `since` to `until` went beyond the mildest of the `floods`, unless it is one of them or gauged."""

    floods: pd.Series
    gauged: pd.Series
    lows: bool
    since: int
    until: int

    @property
    def threshold(self) -> float:
        return float(self.floods.max() if self.lows else self.floods.min())

    @property
    def unseen(self) -> int:
        known = np.union1d(years_of(self.floods), years_of(self.gauged))
        return self.until - self.since + 1 - int(np.count_nonzero(known <= self.until))

    def _beyond(self, values: Array) -> Mask:
        return values <= self.threshold if self.lows else values >= self.threshold

    def describe(self, report: Report) -> None:
        side, control = "above" if self.lows else "below", report.control("historic_since")
        report.read += (
            f" The {counted(self.unseen, 'unseen year')} from {self.since} to {self.until} are taken to have stayed "
            f"{side} {self.threshold:,.10g}."
        )
        passed, count = int(self._beyond(self.gauged.to_numpy()).sum()), len(self.gauged)
        # If the years are alike, those that passed the threshold fall among the gauged and the unseen at random.
        if (count / (count + self.unseen)) ** passed < ALARM:
            report.caution(
                f"The gauge has passed {self.threshold:,.10g} in {passed} of its {count} years, so it is unlikely that "
                "no unseen year did. If some went unrecorded, leave the historic values out."
            )
        if self.since == years_of(self.floods).min():
            report.note(
                f"Counting from the first historic value overstates how often they come. If none as extreme is known "
                f"for some time before {self.since}, give that earlier year under {control}.",
                "historic_since",
            )

    def as_data(self, report: Report) -> str:
        """Set data that hold every known value, and one row for all the unseen years. Returns their name."""
        low, high = (self.threshold, np.inf) if self.lows else (-np.inf, self.threshold)
        report.run(
            "known = [*values, *historic.dropna()]",
            f"low, high, unseen = float('{low}'), float('{high}'), {self.unseen}",
            "history = rl.Censored([*known, low], [*known, high], counts=[1] * len(known) + [unseen])",
        )
        return "history"

    def _times(self, years: Array) -> pd.Index:
        """Years as the gauged values' kind of time."""
        if isinstance(self.gauged.index, pd.DatetimeIndex):
            return pd.DatetimeIndex((years - 1970).astype("datetime64[Y]").astype("datetime64[s]"))
        return pd.Index(years)

    @property
    def _floods_in_time(self) -> pd.Series:
        same = isinstance(self.floods.index, pd.DatetimeIndex) == isinstance(self.gauged.index, pd.DatetimeIndex)
        return self.floods if same else self.floods.set_axis(self._times(years_of(self.floods)))

    def listing(self, series: pd.Series, observed: ObservedSeries) -> list[Line]:
        """The gauged `series` and the historic values, in order of time. A row with no value marks an earlier start."""
        parts = {"historic": self._floods_in_time, "gauged": series}
        if self.since < min(years_of(self.floods).min(), years_of(self.gauged)[0]):
            parts["historic"] = pd.concat([pd.Series(np.nan, self._times(np.array([self.since]))), parts["historic"]])
        whole = pd.concat(parts).sort_index(level=1, kind="stable", sort_remaining=False)
        lines = listing(whole.droplevel(0), observed)
        return [
            [*line, status] for line, status in zip(lines, ["status", *whole.index.get_level_values(0)], strict=True)
        ]

    def layers(self) -> list[Layer]:
        """For the chart of what was read."""
        label = f"{counted(self.unseen, 'year')} {'above' if self.lows else 'below'} this"
        return [
            Layer("span", self._times(np.array([self.since, self.until])).to_numpy(), [self.threshold] * 2, label),
            Layer("historic", self._floods_in_time.index.to_numpy(), self.floods.to_numpy(), "historic"),
        ]

    def points(self) -> tuple[Layer, Layer]:
        """For the chart of return levels.

        Values beyond the threshold are ranked among all the years. The rest share out the chance that is left, by
        their rank among the gauged years alone.
        """
        known = np.append(self.gauged, self.floods)
        ranks, beyond = ranks_of(known, self.lows), self._beyond(known)
        count, years = np.count_nonzero(beyond), len(known) + self.unseen
        share, periods = count / years, plotting_period(ranks, years)
        periods[~beyond] = 1 / (share + (1 - share) / plotting_period(ranks[~beyond] - count, len(known) - count))
        n = len(self.gauged)
        return Layer("observations", periods[:n], known[:n]), Layer("historic", periods[n:], known[n:])


def history_of(
    report: Report, observed: ObservedSeries, series: pd.Series, trial: str, question: Question
) -> History | None:
    """The historic values beside the gauged `series`, if there are any, which are read back in words and picture."""
    if observed.historic is None or not observed.historic.count():
        return None
    floods, gauged = observed.historic.dropna(), series.dropna()
    if trial != "year":
        report.caution("The historic values are left out: they can only be used beside one value for each year.")
        return None
    report.ask("historic_since")
    latest = min(years_of(floods).min(), years_of(gauged)[0])
    # A historic row with no value marks how far back the knowledge goes.
    since = (
        min(years_of(observed.historic).min(), latest) if question.historic_since is None else question.historic_since
    )
    if since > latest:
        raise ValueError(
            f"The years that are known begin by {latest}, so {report.control('historic_since')} cannot be {since}. "
            "Give an earlier year."
        )
    history = History(
        floods, gauged, question.lows, int(since), int(max(years_of(floods).max(), years_of(gauged)[0] - 1))
    )
    history.describe(report)
    report.charts[0].layers += history.layers()
    report.data = history.listing(series, observed)
    return history
