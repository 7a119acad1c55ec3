"""What `model=` takes: the name of a law, or its class."""

from typing import TypeAlias

from .._checks import choice
from .chen import Chen
from .gev import GEV
from .gumbel import Frechet, Gumbel
from .hazard_family import HazardFamily
from .hazard_law import HazardLaw
from .law import Model
from .location_scale import LocationScale, LogLocationScale, checked
from .normal import Lognormal, Normal
from .weibull import Weibull

ModelChoice: TypeAlias = str | type[Model]

LAWS: dict[str, type[Model]] = {
    "weibull": Weibull,
    "chen": Chen,
    "frechet": Frechet,
    "gev": GEV,
    "gumbel": Gumbel,
    "lognormal": Lognormal,
    "normal": Normal,
}


def law_named(model: ModelChoice) -> type[Model]:
    """The class of the law that `model` names, or `model` itself if it is a law that can be used."""
    if isinstance(model, Model):
        raise ValueError(f"model must be a law with unknown parameters: pass {type(model).__name__}, not {model!r}.")
    if not isinstance(model, type):
        return LAWS[choice(model, "model", LAWS)]
    if model in LAWS.values() or issubclass(model, HazardLaw):
        return model
    if issubclass(model, LocationScale | LogLocationScale):
        return checked(model)
    raise ValueError(
        f"model must be a name, or a subclass of LocationScale or LogLocationScale, or of HazardLaw, but got {model!r}."
    )


def family_of(law: type[Model]) -> type[HazardFamily] | None:
    """`law`, if the papers' methods serve it. A subclass of the Weibull may have changed its formulas."""
    return law if law is Weibull or issubclass(law, HazardLaw) else None


def hazard_family(model: ModelChoice) -> type[HazardFamily]:
    """The law that `model` names, for a call that takes the papers' family alone."""
    if family := family_of(law_named(model)):
        return family
    raise ValueError(
        "model must be one of 'weibull', 'chen', or a subclass of HazardLaw or of ReversedHazardLaw, since this call "
        f"needs a cumulative hazard that is a rate times G(x; shape), but got {model!r}."
    )
