"""The roles of a data.csv that the panel saved, in any release, so that it opens with no question."""

import re

from ..._remarks import Remark, Weight
from ..files.moments import is_monotone
from . import headings
from .data_file import DataFile
from .observed import Kind
from .roles import Meaning, Role, Roles
from .suggesting import in_order, suggest

# A byte-order mark, Windows line ends, and a first number written as Python writes it: a spreadsheet drops the ".0".
_SIGNATURE = re.compile(rb"\xef\xbb\xbf[^\r\n]+\r\n([^\r\n]*,)?(-?\d+\.\d+|-?\d[.\d]*e[-+]\d+|NA)[,\r]")
_LAYOUTS: list[tuple[Kind | None, dict[str, Role]]] = [
    (Kind.FAILURES, {"system": Role.SYSTEM, "age.*": Role.VALUE, "event": Role.STATE, "count": Role.COUNT}),
    (Kind.READINGS, {"year|date": Role.TIME, ".*": Role.VALUE, "status": Role.STATE}),
    (Kind.LIFETIMES, {"from.*": Role.FROM, "to.*": Role.TO, "status": Role.STATE, "count": Role.COUNT}),
    (Kind.LIFETIMES, {".*": Role.VALUE, r"status( \(2\))?": Role.STATE, "count": Role.COUNT}),
]
_MEANINGS = {"historic": Meaning.HISTORIC, "found failed": Meaning.FOUND_FAILED}


def saved_roles(file: DataFile) -> tuple[Roles, list[Remark]]:
    """Nothing, for any other file. A list of values does not say its kind, which is then a guess, with a caution."""
    names = [*file.columns]
    if not _SIGNATURE.match(file.content):
        return Roles(), []
    if len(names) == 1:
        roles = Roles(columns={names[0]: Role.VALUE})
        if kind := suggest(file, roles).kind:
            return roles | Roles(kind), []
        column = file.columns[names[0]]
        if column.words & (headings.AGE | headings.FAILURE):
            kind = Kind.FAILURES if is_monotone(column.numbers) else Kind.LIFETIMES
        else:
            kind = Kind.RECORDS if in_order(column.numbers) else Kind.READINGS
        guess = f"Nothing says what these values are, so “{kind}” is a guess."
        return roles | Roles(kind), [Remark(guess, Weight.CAUTION, option="kind")]
    covariate = {names.pop(): Role.COVARIATE} if names[-1].startswith("covariate: ") else {}
    for kind, layout in _LAYOUTS:
        if 1 < len(names) <= len(layout) and all(map(re.fullmatch, layout, names)):
            columns = dict(zip(names, layout.values(), strict=False)) | covariate
            roles = Roles(None, columns, {("status", code): meaning for code, meaning in _MEANINGS.items()})
            return Roles(
                suggest(file, roles).kind or kind if len(columns) == 2 and kind == Kind.READINGS else kind
            ) | roles, []
    return Roles(), []
