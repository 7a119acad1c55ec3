"""The own-data panel: upload or paste, answer its questions, read its answer."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...display._output import checksum, png, show_picture
from .. import export, page
from ..analysis import Analysis
from ..answers import Report, pictures
from ..asking.form import Place, Typed
from ..asking.interview import SUBJECT
from ..asking.roles import Kind, Subject
from .form_view import FormView
from .transfer import Transfer

_STALE = "recordlib-stale"  # the class of what is being worked out again
_STILL = (
    "This still picture shows the example: an analysis of your own is gone once the page is reloaded. In a running "
    "notebook, run this cell to open the panel."
)


def _as_text(example: ArrayLike, name: str) -> str:
    """The example as it would be pasted."""
    years = example.index if isinstance(example, pd.Series) and example.index.name == "year" else None
    values = pd.Series([f"{value:.10g}" for value in np.asarray(example)], years, name=name)
    return str(values.to_csv(sep="\t", index=years is not None, lineterminator="\n")).strip()


def _side_by_side(*parts: Any) -> Any:
    return widgets.Box(parts, layout={"flex_flow": "row wrap", "max_width": "830px"})


class Panel:
    """The widgets around an `analysis`, which holds all that they show."""

    def __init__(self, example: ArrayLike, name: str, folder: Path):
        self._folder, self._received, self.form = folder, bytearray(), FormView()
        upload = Transfer(direction="upload", description="Upload a file")
        download = Transfer(direction="download", description="Download the results")
        self.paste = widgets.Textarea(_as_text(example, name), description="or paste", rows=3, continuous_update=False)
        self.paste.placeholder, self.paste.layout.flex = "Paste here, then click outside the box", "1 1 18em"
        self.save_button = widgets.Button(description="Save the results", layout={"width": "170px"})
        self._lead, self._details, self._saved = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self._buttons = _side_by_side(download, self.save_button, self._saved)
        inputs = _side_by_side(upload, self.paste)
        self.widget = widgets.VBox([inputs, self.form, self._lead, self._details, self._buttons])
        self.widget.add_class("recordlib-panel")
        upload.on_msg(self._receive)
        download.on_msg(self._deliver)
        self.form.on_msg(lambda form, message, buffers: self.choose(**message))
        self.paste.observe(self._pasted, "value")
        self.save_button.on_click(self._save)
        self.analysis = Analysis("", self.paste.value.encode())
        self.analysis.take({SUBJECT: Subject(Kind.READINGS), "steady": False})
        self._update()

    @property
    def caption(self) -> str:
        """The open questions, or the refusal, or the cautions and the answer."""
        report, questions = self.analysis.report, [each.label for each in self.analysis.about_data.at(Place.QUESTION)]
        return " ".join([*questions, report.problem, *report.cautions, *report.answer]).strip()

    def load(self, name: str, content: bytes) -> None:
        """Take a file, as if it had been uploaded. It inherits nothing from the last. Pasted text has no `name`."""
        self.analysis = Analysis(name, content)
        if name:
            self.paste.value = ""  # so that pasting the same text again is a change
        self._update()

    def choose(self, label: str, option: str = "", text: str = "") -> None:
        """Pick an `option` of the control that has this label, or else type in its box. It may have gone meanwhile."""
        if (control := self.analysis.controls.get(label)) and (option in control.options or control.hint):
            self.analysis.take(control.options.get(option) or {control.key: Typed(text.strip()) or None})
            self._update()

    def _pasted(self, change: Any) -> None:
        if change.new or not self.analysis.source.name:
            self.load("", change.new.encode(errors="replace"))

    def _receive(self, upload: Transfer, piece: dict[str, Any], buffers: list[Any]) -> None:
        """Take one piece of a file, and the file itself once it is whole."""
        name, size, offset = piece["name"], piece["size"], piece["offset"]
        if size > upload.limit:
            self._refuse(f"{name} is over {upload.limit:,} bytes. Save only the part that you need.")
        elif offset not in (0, len(self._received)):
            self._refuse(f"Part of {name} was lost on the way. Upload it again.")
        else:
            self._received[offset:] = b"".join(buffers)
            if len(self._received) < size:
                return
            self.load(name, bytes(self._received))
        self._received.clear()
        upload.send({})

    def _refuse(self, reason: str) -> None:
        self.analysis = Analysis("", b"")
        self.analysis.report = Report(problem=reason)
        self._show()

    def _update(self) -> None:
        self._lead.add_class(_STALE)
        self._details.add_class(_STALE)
        self.analysis.run(self._show_sentences)
        self._show()

    def _show_sentences(self) -> None:
        self.form.show(self.analysis)
        self._lead.value = page.lead(self.analysis)
        self._lead.remove_class(_STALE)

    def _show(self) -> None:
        self._show_sentences()
        self._saved.value, self.save_button.disabled = "", False
        self._buttons.layout.display = None if self.analysis.report.answer else "none"
        self._drawn = pictures.drawn(self.analysis.report)
        self._details.value = page.details(self.analysis, self._drawn)
        self._details.remove_class(_STALE)

    def files(self) -> dict[str, bytes]:
        """What the two buttons save, by name."""
        return export.files(self.analysis, self._drawn)

    def _deliver(self, download: Transfer, *request: Any) -> None:
        name = f"{Path(self.analysis.source.name).stem or 'pasted'}_results.zip"
        download.send({"name": name}, [export.archive(self.files())])

    def _save(self, button: Any) -> None:
        if self.save_button.disabled:  # the second half of a double click
            return
        try:
            outcome = f"Saved in {export.save(self._folder, self.files())}, on the machine that runs this notebook."
            self.save_button.disabled = True
        except OSError as error:
            outcome = f"The results could not be saved: {error}. Download them instead."
        self._saved.value = page.sentence(outcome)

    def _ipython_display_(self) -> None:
        figure, alt = self._drawn.figure, page.described(self.analysis.report.charts)
        text = f"{self.caption} [data checksum {checksum(figure)}]" if figure else self.caption
        show_picture(png(figure) if figure else None, text, self.widget, alt=alt, caption=f"{_STILL} {self.caption}")


def own_data(example: ArrayLike, name: str, *, folder: str | os.PathLike[str] = "saved") -> Any:
    """A panel that analyses an uploaded file or pasted numbers. Make the call the last line of a notebook cell.

    Parameters
    ----------
    example : array_like
        The yearly readings that it starts on, oldest first. A pandas Series may have an index named "year".
    name : str
        What they measure.
    folder : path
        "Save the results" makes a new folder in this one for each answer.

    Returns
    -------
    panel
        Shows itself in a notebook. A saved notebook keeps its opening picture and answer.
        ``panel.load(name, content)`` gives it the bytes of a file, ``panel.caption`` is its question or its
        answer, and ``panel.widget`` is the widget itself.

    Notes
    -----
    The intervals are those of the library, exact under the chosen law unless the panel says otherwise.

    Examples
    --------
    >>> from recordlib.display import explorers
    >>> panel = explorers.own_data(rl.datasets.rainfall, "rainfall (inches)")
    >>> print(panel.caption.split(":")[0])
    The 100-year level is 44.9 inches (approximate 95% interval 32.3 to 88.5)
    """
    return Panel(example, name, Path(folder))
