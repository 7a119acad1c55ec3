"""From the cells of one column to the one type that holds them all."""

import re
from collections import Counter

import numpy as np
import pandas as pd

from .cells import FLAG, GAP, TRACE, UNIT, UNSAVED, as_duration, folded, kind_of, marks_shown, split_mark, value_of
from .dates import as_dates, closing_year, from_digits
from .options import SHEET, Options
from .questions import Choices, Fault, Question, check_limit, note_at, quoted

TEXT_LIMIT = 2_000_000  # different cells of a column that have to be read one at a time
_GAP_CODES = [-99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999]
_LIKELY_CODES = [*_GAP_CODES, -99, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 999999]
_POSSIBLE_CODES = [-9.99, -9.9, -9, -1, 99.9, 99.99, 999, 8888, 1e20]  # these are common values too


Reading = tuple[float, str, str]  # a cell's value, a note on any flag, and any unit
Column = tuple[pd.Series, str, list[str]]  # the values, their unit, and the notes


def _is_declared_gap(cells: pd.Series, options: Options) -> pd.Series:
    marks = [cell for cell in cells.unique() if folded(cell) in options.gaps] if options.gaps else []
    return cells.isin(["", *marks])


def as_text(cells: pd.Series, options: Options) -> pd.Series:
    """Among words, `NA` or `M` may be what matters, so only an empty cell or a mark of the user's is a gap."""
    return pd.Series(np.where(_is_declared_gap(cells, options), np.nan, cells), cells.index)


def kind_of_most(cells: pd.Series, options: Options) -> str:
    """What most of the cells at both ends hold: "number", "duration", "date" or "text"."""
    if cells.dtype != object:
        return "number"
    filled = cells.to_numpy()[cells.to_numpy().astype(bool)]
    sample = [cell for cell in (*filled[:500], *filled[500:][-500:]) if folded(cell) not in options.gaps]
    votes = Counter(map(kind_of, sample))
    values = votes.total() - votes["text"] - votes["gap"]
    with_commas = sum("," in cell for cell in sample) if marks_shown(sample) == {","} else 0
    lists_codes = "." in options.marks_in_file and 0 < 2 * with_commas < values  # as 2,7 does among 2 and 5
    is_names = not votes["date"] and all(cell[0].isalpha() and cell != UNSAVED for cell in sample)  # like E1 and E2
    if sample and (not values or values < votes["text"] or lists_codes or is_names):
        return "text"
    return "date" if 2 * votes["date"] >= values > 0 else "duration" if 10 * votes["duration"] > values else "number"


def _gap_codes(values: np.ndarray, keep: list[str | float]) -> list[float]:
    """The numbers like -999 that can only stand for missing values. One that could be either is a question."""
    is_code = np.isin(values, _LIKELY_CODES)
    others, gaps = values[~is_code & ~np.isnan(values)], []
    present = {*values[is_code], *({others.min(), others.max()} & {*_POSSIBLE_CODES} if len(others) else ())}
    for code in (code for code in _LIKELY_CODES + _POSSIBLE_CODES if code in present - {*keep}):
        ratios, repeats = others[others != code] / code, (values == code).sum()
        reach = ratios.max(initial=0)  # how far the other values go towards the code
        if code in _LIKELY_CODES:
            stands_out = reach < 0.99 or (repeats > 2 and repeats > 2 + (abs(ratios - 1) < 0.02).sum())
        else:
            stands_out = reach <= (0.3 if code > 0 else 0) and repeats > (code == -1) and len(np.unique(ratios)) > 2
        if code in _GAP_CODES and reach < 0.1:
            gaps.append(code)
        elif stands_out:
            choices: Choices = {"It marks a missing value": {"missing": [code]}, "It is a value": {"keep": [code]}}
            raise Question(f"{code:g} may be a value, or a code for a missing one.", choices)
    return gaps


def _from_numbers(column: pd.Series, options: Options, unit: str = "") -> pd.Series:
    """Numbers with their codes for missing values as NaN. They may turn out to be whole, or dates like 20210131."""
    values = column.to_numpy(dtype=float, copy=True)
    if (endless := np.isinf(values)).any():
        raise Fault(f"Line {column.index[endless][0]}: the number is infinite, or too large. Correct it.")
    values[np.isin(values, np.array([value_of(gap.replace(",", "."), ".") for gap in options.gaps], float))] = np.nan
    values[np.isin(values, _gap_codes(values, options.keep))] = np.nan
    if not unit and (dates := from_digits(values, 8)) is not None and np.nanmin(values) < np.nanmax(values):
        return pd.Series(dates, column.index)
    is_whole = unit not in ("hours", "seconds") and (values.round() == values).all() and abs(values).max() < 2**53
    return pd.Series(values.astype(np.int64) if is_whole else values, column.index)


def _decimal_mark(cells: list[str], options: Options) -> str:
    """The mark that the column shows, or else the file, or else the one that goes with the delimiter."""
    if len(shown := marks_shown(cells)) == 2:
        raise Fault("The column mixes decimal points and decimal commas. Use one notation throughout.")
    if shown or len(options.marks_in_file) == 1:
        return min(shown or options.marks_in_file)
    doubtful = next((cell for cell in cells if re.search(r"\d[.,]\d{3}", cell) and not as_duration(cell)), "")
    if not doubtful or options.delimiter == "," or ("," in doubtful and options.delimiter == ";"):
        return "," if options.delimiter == ";" else "."
    # 1.234 is what it seems, unless semicolons hint at decimal commas, or a 987 beside it at thousands.
    hints = options.delimiter == ";" or any(len(cell) == 3 and cell.isdecimal() for cell in cells)
    if "," not in doubtful and (options.delimiter == SHEET or not hints):
        return "."
    choices: Choices = {"Decimals follow a point": {"decimal": "."}, "Decimals follow a comma": {"decimal": ","}}
    raise Question(f"{doubtful!r} is ambiguous: its separator may mark decimals or thousands.", choices)


def _read_number(cell: str, mark: str) -> Reading | None:
    """None if the cell is no number, or bears a mark that is neither a flag nor a unit."""
    if TRACE.fullmatch(cell):
        return 0, f"Traces marked {cell!r}, taken as 0", ""
    number, beside = split_mark(cell) or ("", "")
    if (value := value_of(number, mark)) is None:
        return None
    # M0.05 is a flagged value. But in airport weather reports, which have no decimals, M05 is minus five.
    if FLAG.fullmatch(beside) or (beside == cell[0] == "M" and mark in number):
        return value, f"Values flagged {beside!r}, kept", ""
    return (value, "", beside) if not beside or UNIT.fullmatch(beside) else None


def _read_durations(cells: list[str], hours_first: bool | None) -> dict[str, Reading]:
    """The cells that are durations, in seconds, or in hours if any reaches a day."""
    found = {cell: duration for cell in cells if (duration := as_duration(cell))}
    either = all(re.match(r"\*?\d+:\d\d(?![\d:.,])", cell) for cell in found)
    if either and hours_first is None:
        choices: Choices = {"Hours and minutes": {"hours_first": True}, "Minutes and seconds": {"hours_first": False}}
        raise Question(f"{next(iter(found))!r} may be hours and minutes, or minutes and seconds.", choices)
    size = 60 if either and hours_first else 3600 if max(found.values())[0] >= 86_400 else 1
    unit = "seconds" if size == 1 else "hours"
    return {x: (time / size, flag and f"Values flagged {flag!r}, kept", unit) for x, (time, flag) in found.items()}


def _fault(unread: pd.Series, what: str) -> Fault:
    cell, line = unread.iloc[0][:60], int(unread.index[0])
    if cell == UNSAVED:
        return Fault(f"Line {line} holds a formula with no saved value. Open the workbook, and save it again.")
    if what == "a number" and kind_of(cell) == "marked":
        cause = f"Line {line}: {cell!r} is a number with a mark, which may change its meaning."
        return Fault(cause, {"Give the marks a column of their own": {"marked": [unread.name]}})
    choices: Choices = {"It marks a missing value": {"missing": [cell]}, "Leave the line out": {"skip": [line]}}
    return Fault(f"Line {line}: {cell!r} is not {what}. Correct it, if it is a slip.", choices)


def _as_dates(cells: pd.Series, options: Options) -> Column:
    texts = cells.tolist()
    if all(closing_year(cell) or GAP.fullmatch(cell) for cell in texts):
        return _from_numbers(cells.map(closing_year), options), "", []
    dates = pd.Series(as_dates(texts, options.dayfirst, options.last_year), cells.index)
    if len(unread := cells[dates.isna()].loc[lambda rest: rest.map(GAP.fullmatch).isna()]):
        raise _fault(unread, "a date")
    vague = cells.index[cells.str[7:] == "-00"] if "-00" in "".join(texts) else []
    return dates, "", note_at("Dates with no day, given the first", vague)


def _as_numbers(cells: pd.Series, options: Options, *, durations: bool) -> Column:
    filled = [cell for cell in cells.unique() if cell[:1].isdecimal() or not GAP.fullmatch(cell)]
    mark = options.decimal or _decimal_mark(filled, options)
    read = {cell: reading for cell in filled if (reading := _read_number(cell, mark))}
    if durations and all(value < 100 for value, _, _ in read.values()):  # 59.8 may stand beside 1:00.2
        read |= _read_durations(filled, options.hours_first)
    if len(read) < len(filled):
        raise _fault(cells[cells.isin({*filled} - {*read})], "a number")
    rows = pd.DataFrame([*read.values()], [*read], ["value", "note", "unit"]).reindex(cells).set_axis(cells.index)
    if len(units := sorted({*rows["unit"].dropna().unique()} - {""})) > 1:
        raise Fault(f"The column mixes the units {quoted(units)}. Convert it to one unit.")
    notes = [f"The values are in {unit}." for unit in units]
    for note in [*filter(None, rows["note"].dropna().unique())][:20]:
        notes += note_at(note, rows.index[rows["note"] == note])
    return _from_numbers(rows["value"], options, "".join(units)), "".join(units), notes


def typed(cells: pd.Series, kind: str, options: Options) -> Column:
    """The column as the `kind` that most of it is. It raises a `Question` if it has two readings, a `Fault` if none."""
    if cells.dtype != object or kind == "text":
        return as_text(cells, options) if kind == "text" else _from_numbers(cells, options), "", []
    if len(cells) > TEXT_LIMIT and len(distinct := cells.unique().tolist()) > TEXT_LIMIT:
        plain = re.subn(r"(?m)^(?:[-+]?[\d.,]+|\d{4}-\d\d-\d\d[T \d:]*)$", "", "\n".join(distinct))[1]
        check_limit(len(distinct) - plain, TEXT_LIMIT, "different cells in a column that are no plain numbers or dates")
    cells = cells.mask(_is_declared_gap(cells, options), "") if options.gaps else cells
    return _as_dates(cells, options) if kind == "date" else _as_numbers(cells, options, durations=kind == "duration")


def split_marks(cells: pd.Series) -> tuple[pd.Series, pd.Series]:
    """The text of each row without its mark, and the marks. `inf` is a mark with no number."""

    def parts(cell: str) -> tuple[str, str]:
        return split_mark(cell) or (("", cell) if kind_of(cell) == "marked" and cell != UNSAVED else (cell, ""))

    both = cells.map({cell: parts(cell) for cell in cells.unique()})
    return both.str[0].astype(object), both.str[1].astype(object)
