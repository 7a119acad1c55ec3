"""Which laws the answer rests on, and its numbers. "Return levels" in docs/panel.md has the coverage of the rule."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from ..._types import Array
from .charts import Layer
from .laws import LAWS, Fitted
from .report import DOUBTED, FAILED, RULED_OUT, Refusal, Report, Table
from .rows import Row
from .wording import p_value

_NONE_FITS = "No distribution here fits well. Look for a wrong value, or analyse each period, place or cause alone."


@dataclass
class Lead:
    """The estimates of the first of `laws`, with the shortest intervals that hold those of them all."""

    laws: list[Fitted]
    floor: float = -np.inf  # that no value can go below
    at_floor: float = 0  # the share of the values that lie there
    values: Array | None = None  # if given, an interval reaches to their own quantile too
    _known: dict[float, list[float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.first = self.laws[0]
        self.approximate = len(self.laws) > 1 or self.values is not None or self.first.fit.approximate

    def ppf(self, p: ArrayLike) -> Array:
        return np.where(np.less_equal(p, self.at_floor), self.floor, np.maximum(self.first.ppf(p), self.floor))

    def _quantiles(self, chances: Sequence[float]) -> list[list[float]]:
        """Each estimate with its limits. It is found once, so it is the same wherever it stands."""
        if (p := np.array([chance for chance in chances if chance not in self._known])).size:
            ends = [end for law in self.laws for end in law.limits(p)]
            ends += [] if self.values is None else [np.quantile(self.values, p, method="inverted_cdf")]
            held = np.maximum([self.ppf(p), *ends], self.floor)
            self._known |= zip(p.tolist(), np.transpose([held[0], held.min(0), held.max(0)]).tolist(), strict=True)
        return [self._known[chance] for chance in chances]

    def quantile(self, quantity: str, p: float, note: str = "") -> Row:
        [[estimate, low, high]] = self._quantiles([p])
        return Row(quantity, estimate, low, high, note, self.approximate)

    def chance(self, quantity: str, value: float, *, below: bool = False) -> Row:
        if value <= 0 and (self.floor == 0 or not self.first.any_sign):
            raise Refusal("These values are taken never to be negative. Ask the chance of one above zero.", "threshold")
        held = np.array([law.tail(value, below=below) for law in self.laws])
        # A fitted curve may end short of a value that can still occur, so a chance of zero is no estimate.
        return Row(quantity, float(held[0, 0]) or np.nan, float(held.min()), float(held.max()), "", self.approximate)

    def band(self, x: ArrayLike, chances: Sequence[float]) -> Layer:
        _, low, high = np.transpose(self._quantiles(chances))
        return Layer("band", x, low, f"{100 * self.first.level:g}% interval of the curve", top=high)

    def script(self, quantity: str, p: float) -> list[str]:
        """Lines that print what `quantile` gives."""
        held = ["0"] if p <= self.at_floor else []
        held += [f"*{law.key}" for law in self.laws]
        held += [] if self.values is None else [f"np.quantile(values, {p}, method='inverted_cdf')"]
        numbers = f"np.maximum([{', '.join(held)}], 0)" if self.floor == 0 else f"[{', '.join(held)}]"
        fits = [line for law in self.laws for line in law.script(p)]
        return [*fits, "", f"held = {numbers}", f"print({quantity!r}, held[0], min(held), max(held))"]


class Offer:
    """The laws of these `keys` that the values allow, the customary one first. `fit` fits one, when it is needed."""

    def __init__(self, report: Report, keys: Sequence[str], positive: bool, fit: Callable[[str], Fitted]):
        self.report, self.fit = report, cache(fit)
        self.keys = [key for key in keys if positive or LAWS[key].any_sign]
        report.ask("law", "threshold")
        report.laws = {key: LAWS[key].title for key in self.keys}

    def _fitted(self, keys: Sequence[str], limit: float) -> Iterator[Fitted]:
        """Those that have a fit, whose check is not below the `limit`."""
        for key in keys:
            with suppress(ValueError):
                if not (law := self.fit(key)).pvalue < limit:
                    yield law

    def _way_on(self, closest: Sequence[Fitted]) -> str:
        """Which laws fit, and which of the `closest` the user may still insist on."""
        titles = ", ".join(law.title for law in self._fitted(self.keys, DOUBTED))
        insist = f" Or choose the {closest[0].title} under MENU, to use it all the same." if closest else ""
        return (f"Under MENU, choose one that fits better: {titles}." if titles else _NONE_FITS) + insist

    def one(self, wanted: str | None) -> Fitted:
        """The law that is wanted, or else the customary one, if it passes its check."""
        law = self.fit(next((key for key in self.keys if key == wanted), self.keys[0]))
        if law.pvalue < DOUBTED:
            limit = RULED_OUT if law.key == wanted else FAILED
            cure = self._way_on([law] if RULED_OUT <= law.pvalue < limit else [])
            self.report.weigh(law.pvalue, limit, f"The data stray from the {law.title} distribution", cure, "law")
        return law

    def several(self, keys: Sequence[str], *, keep_all: bool) -> list[Fitted]:
        """Those of `keys` that are not ruled out, or all that have a fit. One that passes its check stands first."""
        laws = sorted(self._fitted(keys, RULED_OUT), key=lambda law: law.pvalue < DOUBTED)
        if not laws or (laws[0].pvalue < DOUBTED and not any(self._fitted(self.keys, DOUBTED))):
            raise Refusal(f"The usual distributions do not suit these data. {self._way_on(laws)}", "law")
        return [*dict.fromkeys([*laws, *self._fitted(keys, 0)])] if keep_all else laws

    def tabulate(self, lead: Lead, quantity: str, p: float, checks: Sequence[Row] = ()) -> None:
        """Add one quantile under each law that fits, and the leading law's parameters, with any other `checks`."""
        first, rows = lead.first, []
        for law in dict.fromkeys([first, *self._fitted(self.keys, DOUBTED)]):
            note = "no check of fit exists" if np.isnan(law.pvalue) else f"check of fit: {p_value(law.pvalue)}"
            alone = lead if lead.laws == [law] else Lead([law], lead.floor, lead.at_floor)
            rows.append(alone.quantile(f"{quantity}, {law.title}", p, note))
        self.report.tables.append(Table("For comparison: each distribution that fits, taken alone", rows))
        parameters = [*map(first.parameter, first.fit.parameters), *checks]
        self.report.tables.append(Table(f"More numbers, under the {first.title} distribution", parameters, folded=True))
        if step := max(law.step for law in lead.laws):
            self.report.notes.append(f"The values are taken to be rounded to the nearest {step:.3g}.")
