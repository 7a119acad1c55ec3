"""What a picture shows, apart from how it is drawn."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

GROUPS = 6  # of layers, that a chart can tell apart
Style = Literal["values", "records", "historic", "running", "steps", "span", "guide", "curve", "band"]
Outlines = list[tuple[str, float, float]]  # a region's name, and the shape and scale of a point on its edge


@dataclass
class Layer:
    """Points or a line through (x, y). A band runs from `y` up to `top`. Layers of one `group` look alike."""

    style: Style
    x: ArrayLike
    y: ArrayLike
    label: str = ""
    top: ArrayLike | None = None
    group: int | None = None


@dataclass
class Chart:
    """`ticks` gives the label at each position, for an x axis that needs its own."""

    title: str
    x_label: str
    y_label: str
    layers: list[Layer]
    log: Literal["", "x"] = ""
    ticks: dict[float, str] | None = None
    y_range: tuple[float, float] | None = None
    sideways: bool = False  # whether x runs up, and y across on a logarithmic axis


def regions_chart(outlines: Outlines) -> Chart:
    labels = np.array([label for label, _, _ in outlines])
    shapes, scales = np.minimum([point[1:] for point in outlines], 1e100).T  # Matplotlib overflows on more
    edges = [(shapes[labels == label], scales[labels == label], str(label)) for label in np.unique(labels)]
    layers = [Layer("curve", *edge, group=k % GROUPS) for k, edge in enumerate(edges)]
    # A region may have an enormous spike at small shapes, which would hide its body.
    top = min(scales.max(), 3 * scales[shapes.argmax()])
    return Chart("Weibull shapes and scales that suit the data", "shape", "scale", layers, y_range=(0, 1.05 * top))
