"""data.csv, and the script that reads it."""

from dataclasses import asdict
from urllib.parse import urlencode

import numpy as np
import pandas as pd

import recordlib as rl

from ..answers import Observed, Report, Settings
from .cells import SETTINGS, as_csv

_HEAD = ["import numpy as np", "import pandas as pd", "", "import recordlib as rl", ""]
_DATES = "np.array(table.date, 'datetime64[s]')"  # pandas alone may not go back before 1677


def listing(observed: Observed, report: Report) -> tuple[pd.DataFrame, str]:
    """The values analysed, and a script that reads them and makes the leading calls. It holds no text of the user's."""
    table, code = {"lifetimes": _lifetimes, "log": _log}.get(observed.kind, _series)(observed, report)
    options = ", dtype={'system': str}, na_filter=False" if observed.kind == "log" else ""
    return table, "\n".join([*_HEAD, f"table = pd.read_csv('data.csv'{options})", *code, "", *report.script, ""])


def _series(observed: Observed, report: Report) -> tuple[pd.DataFrame, list[str]]:
    data, historic = observed.data if report.analysed is None else report.analysed, observed.historic
    if data.index.name == "position":
        return data.to_frame(observed.label), ["data = table.iloc[:, 0]"]
    dated = isinstance(data.index, pd.DatetimeIndex)
    code = [f"data = table.iloc[:, 1].set_axis({_DATES if dated else 'table.year'})"]
    if historic is not None:
        earlier = historic if dated else historic.set_axis(getattr(historic.index, "year", historic.index))
        data = pd.concat([earlier, data])
        code += ["marked = (table.iloc[:, 2] == 'historic').to_numpy()", "data, historic = data[~marked], data[marked]"]
    times = np.datetime_as_string(data.index.to_numpy(), "auto") if dated else data.index.astype(str)
    table = pd.DataFrame(zip(times, data, strict=True), columns=["date" if dated else "year", observed.label])
    if historic is not None:
        table.insert(2, "status", np.where(table.index < len(historic), "historic", "gauged"), allow_duplicates=True)
    return table, code


def _lifetimes(observed: Observed, report: Report) -> tuple[pd.DataFrame, list[str]]:
    data, unit = observed.data, f" ({observed.unit})" if observed.unit else ""
    running = np.isinf(data.high)
    ranged, ages = ~running & (data.low < data.high), np.where(running, data.low, data.high)
    ends = {f"from{unit}": data.low, f"to{unit}": ages} if ranged.any() else {observed.label: ages}
    others = {"status": np.select([running, ranged], ["suspended", "found failed"], "failed"), "count": data.counts}
    others |= {} if data.covariate is None else {f"covariate: {observed.stress}": data.covariate}
    code = [
        f"{'low, high' if ranged.any() else 'ages'}, status, *others = map(table.get, table.columns[:-1])",
        *([] if ranged.any() else ["low = high = ages"]),
        "data = rl.Censored(low, high.mask(status == 'suspended', np.inf), *others)",
    ]
    return pd.concat([pd.DataFrame(ends), pd.DataFrame(others)], axis=1), code


def _log(observed: Observed, report: Report) -> tuple[pd.DataFrame, list[str]]:
    data: rl.Failures = observed.data
    rows = []
    for name, (ages, end) in zip(data.times if data.is_fleet else ["1"], data.systems, strict=True):
        rows += [(name, age, "failure") for age in ages] + ([] if end is None else [(name, end, "end")])
    code = [
        "systems = table.groupby('system', sort=False)",
        "times = {name: rows[rows.event == 'failure'].iloc[:, 1].tolist() for name, rows in systems}",
        "until = dict.fromkeys(times) | dict(table[table.event == 'end'].iloc[:, :2].to_numpy())",
        "data = rl.Failures(times, until)" if data.is_fleet else "data = rl.Failures(times['1'], until['1'])",
    ]
    return pd.DataFrame(rows, columns=["system", f"age_{observed.unit}".rstrip("_"), "event"]), code


def data_csv(table: pd.DataFrame, observed: Observed, settings: Settings, **more: str) -> bytes:
    """One more column holds, in its first cell, all else that the answer rests on."""
    kind = "FAILURES" if observed.kind == "log" else observed.kind.upper()
    cell = {"kind": kind, "facts": f"{'LOWS' if settings.lows else 'HIGHS'} {settings.scale.upper()}"}
    given = {name: each for name, each in asdict(settings).items() if each is not None}
    cell |= {name: each for name, each in given.items() if name not in ("lows", "scale")}
    rows = [[*row, ""] for row in table.itertuples(index=False, name=None)]
    rows[0][-1] = urlencode(cell | {"unit": observed.unit} | more)
    return as_csv([[*table, SETTINGS], *rows], "NA")
