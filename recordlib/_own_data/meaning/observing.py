"""From a file, its roles and what else the user knows, to the data and the code that gives them."""

from dataclasses import replace
from typing import Any

from ..._remarks import Weight, collected_remarks
from .ages import Clock
from .data_file import DataFile
from .lives import lives_read, set_lives
from .logs import log_doubts, log_read, set_log
from .observed import Kind, Observed, ObservedLives, ObservedRepairs, ObservedSeries
from .roles import LOGS, SERIES, Role, Roles, Scope, first_few, words_for
from .script import Script
from .series import series_read, set_series


def observe(file: DataFile, roles: Roles, scope: Scope) -> Observed:
    """`roles` must leave no question open."""
    assert roles.kind is not None
    script, table = file.script(roles), file.table(roles)
    clock = None if roles.kind in SERIES else Clock(script, table, roles)
    column = clock.column if clock else table[roles.holder(Role.VALUE) or ""]
    unit = scope.unit or (clock.unit if clock else column.unit) * (scope.factor == 1)
    known: dict[str, Any] = {"kind": roles.kind, "name": column.name, "unit": unit}
    known["origin"] = file.name or "the text box"
    source = f"“{column.name}” in {known['origin']}" if roles.kind in LOGS else Observed(**known).source
    source += f", times {scope.factor:.6g}" * (scope.factor != 1)
    if kept := file.kept(roles):
        source += ", where " + " and ".join(f"“{name}” is {words_for(code)}" for name, code in kept.items())
    with collected_remarks():  # of ties, which the analysis will meet again
        observed: Observed
        if clock is None:
            historic = script["historic"] if set_series(script, table, roles, scope) else None
            read, dated = series_read(script, roles, scope, source, historic), Role.TIME in roles.columns.values()
            observed = ObservedSeries(data=script["data"], dated=dated, historic=historic, read=read, **known)
        elif roles.kind == Kind.LIFETIMES:
            _note_lost_states(script, file, roles)
            set_lives(script, table, roles, scope, clock)
            data, covariate = script["data"], roles.holder(Role.COVARIATE) or ""
            observed = ObservedLives(data=data, covariate=covariate, read=lives_read(data, source, covariate), **known)
        else:
            set_log(script, table, roles, scope, clock)
            data, doubts = script["data"], log_doubts(script, table, roles, column)
            observed = ObservedRepairs(data=data, doubts=doubts, read=log_read(data, roles.kind, source, unit), **known)
    used = [table[name] for name, role in roles.columns.items() if role not in (Role.IGNORED, Role.KEEP, Role.STATE)]
    of_file = [*file.loaded.remarks, *(remark for each in used for remark in each.read.remarks)]
    if scope.left_out:  # the user has seen to the years that the file rejects
        of_file = [remark for remark in of_file if remark.option != "left_out"]
    return replace(observed, remarks=[*of_file, *script.notes.remarks()], code=script.lines)


def _note_lost_states(script: Script, file: DataFile, roles: Roles) -> None:
    """Keeping one mode of failure, say, drops the survivors with the other modes."""
    name = roles.holder(Role.STATE)
    if name and (lost := [code for code in file.columns[name].tally if (name, code) not in roles.meanings]):
        script.say(
            f"No row that is kept has {first_few(lost)} in “{name}”. If such units ran under the same conditions, they "
            f"are evidence too: give the column the role “{Role.STATE}” in place of “{Role.KEEP}”.",
            Weight.CAUTION,
        )
