"""Live figures: controls above, a picture below, and a sentence that says what the picture shows."""

import inspect
from collections.abc import Callable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from .._remarks import collected_remarks
from ._beginners import about_a_replaced_name
from ._canvas import Canvas
from ._controls import NO_DEFAULT, make_control, set_range, toolbar
from ._files import saved_as, write_new
from ._messages import as_sentence, paragraph
from ._output import checksum, show_picture
from ._snapshot import Snapshot

_Range = Callable[..., tuple[float, ...]]


def _count_axes(draw: Callable[..., object], controls: Mapping[str, object]) -> int:
    """The leading parameters that are neither controls nor optional are the axes."""
    signature, count = inspect.signature(draw), 0
    for name, parameter in signature.parameters.items():
        positional = parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD)
        if name in controls or parameter.default is not NO_DEFAULT or not positional:
            break
        count += 1
    if count == 0:
        raise ValueError("The function must take the axes first, as in def draw(ax, level).")
    try:
        signature.bind(*range(count), **controls)
    except TypeError as error:
        raise ValueError(f"The controls do not fit the function's parameters {signature}: {error}.") from None
    return count


class Explorer:
    """A live figure, as `explore` makes it.

    Attributes
    ----------
    controls : dict
        The widgets by name. Setting the `value` of one redraws the figure.
    caption : str
        What the drawing function last returned, or the error.
    error : str
        Empty unless the last drawing failed.
    widget : widget
        The whole of it, to place in a layout of your own.

    Examples
    --------
    >>> from recordlib import display as show
    >>> live = show.explore(lambda ax, k=1: f"1 / k is {1 / k}.", k=(0, 5))
    >>> live.controls["k"].value = 4
    >>> live.caption
    '1 / k is 0.25.'
    """

    def __init__(self, draw: Callable[..., object], shorthands: Mapping[str, Any]):
        self.name, self.caption, self.error = getattr(draw, "__name__", "figure"), "", ""
        self.description = (inspect.getdoc(draw) or "").partition("\n")[0] if inspect.isfunction(draw) else ""
        self._draw, self._busy = draw, False
        self.canvas = Canvas(_count_axes(draw, shorthands))
        self._ranges: dict[str, _Range] = {name: span for name, span in shorthands.items() if inspect.isfunction(span)}
        self._spans: dict[str, tuple[float, ...]] = {}
        self._make_controls(shorthands)
        self._start = {name: control.value for name, control in self.controls.items()}
        shown = [control for control in self.controls.values() if isinstance(control, widgets.Widget)]
        self._sentences = widgets.HTML()
        controls_bar = toolbar([*shown, *self._buttons()] if shown else [])
        self.widget = widgets.VBox([controls_bar, self.canvas.widget, self._sentences])
        for control in shown:
            control.observe(lambda _: self._redraw(), "value")
        self._snapshot = Snapshot(draw)
        self._redraw()
        self._snapshot.copy_data()

    def _buttons(self) -> list[widgets.Button]:
        reset = widgets.Button(description="Reset", icon="undo", tooltip="Return to the starting values")
        reset.layout = {"width": "90px"}
        reset.on_click(lambda _: self.reset())
        save = widgets.Button(description="Save PDF", icon="download", tooltip="Save the picture beside the notebook")
        save.layout = {"width": "110px", "margin": "2px 2px 2px 115px"}
        save.on_click(lambda _: self._save_on_click())
        return [save, reset]

    def _save_on_click(self) -> None:
        wanted = f"{self.name if self.name.isidentifier() else 'figure'}.pdf"
        try:
            reply = paragraph(saved_as(wanted, self.save(wanted)))
        except (OSError, ValueError) as error:
            reply = paragraph(f"The picture was not saved. {error}", error=True)
        self._sentences.value = self._words + reply

    def _make_controls(self, shorthands: Mapping[str, Any]) -> None:
        defaults = {name: each.default for name, each in inspect.signature(self._draw).parameters.items()}
        self.controls: dict[str, Any] = {}
        for name in sorted(shorthands, key=self._ranges.__contains__):  # a range may need the other controls
            try:
                shorthand = self._range(name) if name in self._ranges else shorthands[name]
            except ValueError:  # bad data in a box, which the first drawing reports
                shorthand = 1, 1
            self.controls[name] = make_control(name, shorthand, defaults.get(name, NO_DEFAULT))
        self.controls = {name: self.controls[name] for name in shorthands}

    def _value(self, name: str) -> Any:
        control = self.controls[name]
        return control.get_interact_value() if hasattr(control, "get_interact_value") else control.value

    def _range(self, name: str) -> tuple[float, ...]:
        span = self._ranges[name]
        needs = [each.name for each in inspect.signature(span).parameters.values() if each.default is NO_DEFAULT]
        if unknown := [need for need in needs if need not in self.controls]:
            raise TypeError(f"The range of {name} depends on {unknown[0]}, which must be a control named before it.")
        low, high, *step = span(**{need: self._value(need) for need in needs})
        return low, max(low, high), *step

    def _follow_ranges(self, wanted: Mapping[str, Any]) -> None:
        for name in self._ranges:
            span, slider = self._range(name), self.controls[name]
            if span != self._spans.get(name) or name in wanted:
                set_range(slider, span, wanted.get(name, slider.value))
            self._spans[name] = span

    def _redraw(self, **values: Any) -> None:
        if self._busy:  # setting a control, or narrowing a slider, calls this again
            return
        self._busy, remarks = True, list[Any]()
        try:
            for name, value in values.items():
                if name not in self._ranges and not self.controls[name].traits()["value"].read_only:
                    self.controls[name].value = value
            with collected_remarks() as remarks, self._snapshot.running():
                self._follow_ranges(values)
                self.canvas.wipe()
                with self.canvas.as_pyplots_figure():
                    caption = self._draw(*self.canvas.axes, **{name: self._value(name) for name in self.controls})
                self.canvas.publish()
            self.caption, self.error = caption if isinstance(caption, str) else "", ""
        except Exception as error:
            self.caption = self.error = f"{about_a_replaced_name(error)} {as_sentence(error, self.name)}".strip()
            self.canvas.hide()
        finally:
            self._busy = False
        notes = "".join(paragraph(str(remark)) for remark in remarks)
        self._sentences.value = self._words = paragraph(self.caption, error=bool(self.error)) + notes

    @property
    def picture(self) -> bytes:
        """The present picture, as a PNG.

        Examples
        --------
        >>> from recordlib import display as show
        >>> show.explore(lambda ax: ax.plot([1, 2])).picture[1:4]
        b'PNG'
        """
        return bytes(self.canvas.widget.value)

    def save(self, path: str | PathLike[str]) -> Path:
        """Save the picture as it stands, as the button does. A file that is there is kept.

        Parameters
        ----------
        path : str or path
            Its ending chooses the format, such as ``.pdf``, ``.svg`` or ``.png``.

        Returns
        -------
        Path
            The file that was written. If `path` was taken, its name has gained a number.

        Examples
        --------
        >>> import tempfile
        >>> from recordlib import display as show
        >>> live = show.explore(lambda ax, k=1: ax.plot([0, k]), k=(0, 5))
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     [live.save(f"{folder}/line.pdf").name for _ in range(2)]
        ['line.pdf', 'line_2.pdf']
        """
        if self.error:
            raise ValueError(f"There is no picture at these settings: {self.error}")
        if not (ending := Path(path).suffix[1:]):
            raise ValueError(f"Give the file's name an ending, as in {Path(path).name}.pdf.")
        return write_new(path, self.canvas.as_file(ending))

    def reset(self) -> None:
        """Return to the starting values, as the button does.

        Examples
        --------
        >>> from recordlib import display as show
        >>> live = show.explore(lambda ax, k=1: f"k is {k}.", k=(0, 5))
        >>> live.controls["k"].value = 4
        >>> live.reset()
        >>> live.caption
        'k is 1.'
        """
        self.canvas.restart()
        self._redraw(**self._start)

    def _ipython_display_(self) -> None:
        picture = None if self.error else self.canvas.png()
        text = f"{self.caption or self.description} [data checksum {checksum(self.canvas.figure)}]"
        show_picture(picture, text, self.widget, alt=self.description, caption=self.caption)


def explore(draw: Callable[..., object], /, **controls: Any) -> Explorer:
    """Turn a drawing function into a live figure. Make the call the last line of a notebook cell.

    The figure is redrawn whenever a control moves. Its axes hold still while the data fit them, unless `draw` sets
    the limits, and whatever has a label goes into one legend underneath. An error appears as a sentence in place of
    the picture. One button returns to the starting values, and one saves the picture as PDF. A saved notebook keeps
    the opening picture.

    The figure keeps the names that it was made with, in the helpers that it calls too. So a later ``m = 10`` in the
    notebook leaves it as it is, and running its own cell again takes up the new value. Pyplot's calls, such as
    ``plt.plot``, draw on the first axes.

    Parameters
    ----------
    draw : callable
        Takes one or more Matplotlib axes, then the value of each control by name. Its defaults are the starting
        values, a string that it returns is the caption, and its docstring describes the picture to those who cannot
        see it. Up to three axes stand in a row, and more in two rows.
    **controls
        One for each parameter to move, in the shorthand of `ipywidgets.interact`: ``(low, high)`` or
        ``(low, high, step)`` for a slider, a list or dict for a menu, a bool for a tick box, a string for a text box.
        Or any widget with a value, such as `numbers`. Or a function of other controls that gives a slider's range,
        such as ``j=lambda m: (1, m - 1)``.

    Returns
    -------
    Explorer
        The live figure, which shows itself in a notebook.

    Examples
    --------
    >>> from recordlib import display as show
    >>> def region(ax, level=0.95, j=2):
    ...     found = rl.joint_region([26, 27, 40, 41], method="ratio", j=j, level=level)
    ...     found.plot(ax)
    ...     return f"The area is {found.area:.1f}."
    >>> live = show.explore(region, level=(0.5, 0.99), j=(1, 3))
    >>> live.caption
    'The area is 166.7.'
    >>> live.controls["j"].value = 1
    >>> live.caption
    'The area is 195.1.'
    """
    return Explorer(draw, controls)
