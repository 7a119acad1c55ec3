"""A life test at several stresses: the scale on which life follows the stress, and what is said of it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

import recordlib as rl

from ..._types import Array
from .given import LABELS, Settings
from .laws import Fitted, fitted_to
from .report import Refusal, Report

_PER_ELECTRONVOLT = 11604.518  # kelvin: one over Boltzmann's constant, so that a slope is an activation energy


class Scale(NamedTuple):
    """The stress must be above `zero`. An Arrhenius scale has so many `degrees` to a kelvin."""

    zero: float = -np.inf
    degrees: float | None = None

    def straightened(self, stress: ArrayLike) -> Array:
        """The function of the stress in which the log of life is a straight line."""
        if self.degrees:
            return _PER_ELECTRONVOLT * self.degrees / np.subtract(stress, self.zero)
        return np.log(stress) if self.zero == 0 else np.asarray(stress)

    def script(self, stress: str) -> str:
        if self.degrees:
            return f"{_PER_ELECTRONVOLT} * {self.degrees} / ({stress} + {-self.zero})"
        return f"np.log({stress})" if self.zero == 0 else stress


SCALES = {
    "straight": Scale(),
    "power": Scale(0),
    "celsius": Scale(-273.15, 1),
    "fahrenheit": Scale(-459.67, 1.8),
    "kelvin": Scale(0, 1),
}


def stress_wanted(report: Report, data: rl.Censored, name: str, settings: Settings) -> float:
    """The user's stress; or else the mildest that was tested, which is nearest to ordinary use."""
    report.asks |= {"scale": LABELS["scale"], "at": f"life at {name}"}
    tested, at, zero = np.asarray(data.covariate), settings.at, SCALES[settings.scale].zero
    if (lowest := tested.min(initial=np.inf if at is None else at)) <= zero:
        raise Refusal(f"The stress must be above {zero:g}, and {lowest:.10g} is not. Correct it, or MENU.", "scale")
    if at is None:
        slope = fitted_to(data, settings.level, tested[0], "weibull" if data.high.min() > 0 else "normal").fit.slope
        return float(tested[np.argmax(slope * tested)])
    if not tested.min() <= at <= tested.max():
        report.cautions.append(f"No unit was tested at {at:.10g}, so this extrapolates the relation that you chose.")
    return at


def state_effect(report: Report, law: Fitted, name: str, scale: Scale) -> None:
    slope = law.parameter("slope")
    verdict = f"Life {'shortens' if (slope.estimate > 0) == bool(scale.degrees) else 'lengthens'} as {name} rises"
    if slope.low <= 0 <= slope.high:
        verdict = f"The data do not show whether life depends on {name}"
    if scale.zero == -np.inf or law.any_sign:
        report.answer.append(f"{verdict}.")
        return
    slope = slope._replace(quantity="activation energy in eV" if scale.degrees else f"power of {name}")
    report.state(slope, f"{verdict}: the {slope.quantity} is {slope.in_words(law.level)}.")
