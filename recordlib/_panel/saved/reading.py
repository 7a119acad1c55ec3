"""Opening what the panel saved. These files have one reading, so they do not go through the general reader."""

import csv
import re
from contextlib import suppress
from urllib.parse import parse_qsl

import numpy as np
import pandas as pd

from ..._reading.table import Table
from ..answers import CHOICES, Report, Row, regions_chart
from ..answers import Table as Results
from ..asking.form import Said, Typed
from ..asking.interview import SUBJECT
from ..asking.roles import Kind, Meaning, Role, Subject
from .cells import REGIONS, RESULTS, SETTINGS, rows_of

_MOST_UNDATED_YEARS = 300  # version 4 took a longer list row by row, and did not say so in the settings
_LAYOUTS: list[tuple[Kind | None, dict[str, Role]]] = [
    (Kind.FAILURES, {"system": Role.SYSTEM, "age.*": Role.VALUE, "event": Role.STATE, "count": Role.COUNT}),
    (Kind.LIFETIMES, {"from.*": Role.FROM, "to.*": Role.VALUE, "status": Role.STATE, "count": Role.COUNT}),
    (None, {"year|date": Role.TIME, ".*": Role.VALUE, "status.*": Role.STATE}),
    (Kind.LIFETIMES, {".*": Role.VALUE, "status.*": Role.STATE, "count": Role.COUNT}),
]
_MEANINGS = {"gauged": Meaning.ORDINARY, "historic": Meaning.HISTORIC, "failure": Meaning.FAILED, "end": Meaning.END}
_MEANINGS |= {"failed": Meaning.FAILED, "found failed": Meaning.FOUND_FAILED, "suspended": Meaning.RUNNING}


def saved_data(content: bytes) -> tuple[Table | None, Said]:
    """A data.csv of any version, with its answers to the panel's questions. Any other file gives neither."""
    heading = content[:2000].partition(b"\n")[0]
    if heading.rstrip().endswith(SETTINGS.encode()) or re.fullmatch(rb"\xef\xbb\xbf([^,]*,){0,4}[^,]*\r", heading):
        with suppress(ValueError, LookupError, csv.Error):  # somebody's own table, or one that was edited
            return _open(*rows_of(content))
    return None, {}


def _open(heading: list[str], *rows: list[str]) -> tuple[Table, Said]:
    names = [f"{name} ({k + 1})" if name in heading[:k] else name for k, name in enumerate(heading)]
    cells = [row + [""] * (len(names) - len(row)) for row in rows]  # an editor may drop the empty ones at the end
    written = pd.DataFrame(cells, range(2, len(rows) + 2), names, dtype=object)
    settings = dict(parse_qsl("&".join(filter(None, written.pop(SETTINGS))))) if SETTINGS in names else {}
    kind, roles = _layout([*written], settings.get("kind"))
    frame = pd.DataFrame({name: _typed(written[name], role) for name, role in roles.items()})
    said = _controls(kind, settings) | {("role", name): role for name, role in roles.items()}
    for name, role in roles.items():
        if role == Role.STATE:
            said |= {(name, code): _MEANINGS[code] for code in written[name].unique()}
        # Python wrote 26.0, where a spreadsheet writes 26. With no settings, only that tells the panel's files.
        if role == Role.VALUE and not settings and [*written[name].replace("NA", "nan")] != [*map(repr, frame[name])]:
            raise ValueError
    if len(roles) == 1 and len(frame) > _MOST_UNDATED_YEARS:
        said["take"] = "rows"
    kinds = {name: "date" for name in frame.select_dtypes("datetime")}
    return Table(frame, lambda: written, [], kinds), said


def _layout(names: list[str], saved_kind: str | None) -> tuple[Kind | None, dict[str, Role]]:
    """An old list of values does not say its kind. Waits were saved as the ages that they add up to."""
    kind = None if saved_kind is None else Kind[saved_kind.replace("WAITS", "FAILURES")]
    if len(names) == 1:
        return kind, {names[0]: Role.VALUE}
    stress = {names.pop(): Role.STRESS} if len(names) > 3 and names[-1].startswith("covariate: ") else {}
    for its_kind, layout in _LAYOUTS:
        agrees = kind in (None, its_kind) or (its_kind is None and kind in (Kind.READINGS, Kind.RECORDS))
        if agrees and len(layout) - len(names) in (0, 1) and all(map(re.fullmatch, layout, names)):
            return kind or its_kind, dict(zip(names, layout.values(), strict=False)) | stress
    raise ValueError


def _typed(cells: pd.Series, role: Role) -> pd.Series:
    if role == Role.TIME and cells.name == "date":
        return pd.Series(np.array(cells, "datetime64[s]"), cells.index)
    return cells if role in (Role.SYSTEM, Role.STATE) else cells.mask(cells == "NA").astype(float)


def _controls(kind: Kind | None, settings: dict[str, str]) -> Said:
    """A setting has the name of its control. `doubts` were the reason for which a log got no verdict."""
    facts = settings.get("facts", "").split()
    steady = "UNORDERED" in facts or kind == Kind.RECORDS  # as it was taken, unless a setting says otherwise
    said: Said = {"steady": steady, **{name: Typed(text) for name, text in settings.items()}}
    for name in CHOICES.keys() & settings.keys():
        said[name] = {str(value): value for value in CHOICES[name].values()}[settings[name]]
    said["scale"] = next((scale for scale in CHOICES["scale"].values() if scale.upper() in facts), "straight")
    if doubts := settings.get("doubts"):
        said["The failures are"] = "sorted waits" if "sorted" in doubts else "counted by period"
    return said | {SUBJECT: kind and Subject(kind, "LOWS" in facts)}


def saved_results(content: bytes) -> Report | None:
    """A saved results.csv or regions.csv as a report; None for any other file."""
    heading = content[:60].decode("utf-8-sig", errors="replace").partition("\n")[0].rstrip().split(",")
    read = ["These are saved results. To analyse the values again, upload the data.csv beside them."]
    with suppress(ValueError, csv.Error):  # somebody's own table under the same names
        if heading == RESULTS:
            rows = [
                Row(name, float(estimate or "nan"), float(low or "nan"), float(high or "nan"), note)
                for name, estimate, low, high, note in rows_of(content)[1:]
            ]
            return Report(read=read, tables=[Results("Saved results", rows)])
        if heading == REGIONS:
            outlines = [(name, float(shape), float(scale)) for name, shape, scale in rows_of(content)[1:]]
            return Report(read=read, charts=[regions_chart(outlines)])
    return None
