"""The file's first rows, and every menu, box and question. The browser sends back only labels and words."""

from pathlib import Path
from typing import Any

import anywidget
import pandas as pd
import traitlets

from ..analysis import Analysis
from ..answers import counted
from ..asking.form import Place, shortened


class FormView(anywidget.AnyWidget):
    """Its messages have a `label`, with an `option` or a `text`."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    _css = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    view = traitlets.Dict().tag(sync=True)

    def show(self, analysis: Analysis) -> None:
        controls = [
            vars(each) | {"key": None, "options": [*each.options], "place": each.place.name}
            for each in analysis.controls.values()
        ]
        view: dict[str, Any] = {"controls": controls, "titles": {place.name: place.value for place in Place}}
        if table := analysis.source.table:
            view["caption"] = f"{analysis.source.name or 'The text box'}: {counted(len(table.frame), 'row')}"
            top = table.frame.head()
            view["columns"] = [[name, ["" if pd.isna(x) else shortened(x) for x in top[name]]] for name in top]
        self.view = view
