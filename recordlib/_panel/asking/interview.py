"""The order of the questions: how to read the file, what the data are, and then what that kind of data needs."""

from dataclasses import fields
from typing import NamedTuple

from ..._reading.questions import Question
from ..._reading.table import Table
from ..._remarks import collected_remarks
from ..answers import CHOICES, LABELS, Observed, Report, Settings
from .columns import Columns
from .form import Form, Place, Said, number, whole_number
from .lifetimes import lifetimes
from .logs import log
from .roles import SUBJECTS, Kind
from .series import series
from .source import Source, file_options

SUBJECT = "The data are"
_ASKERS = {Kind.READINGS: series, Kind.RECORDS: series, Kind.LIFETIMES: lifetimes, Kind.FAILURES: log, Kind.WAITS: log}


class Understood(NamedTuple):
    observed: Observed
    read: str
    unused: list[str]
    notes: list[str]


def interview(form: Form, source: Source) -> Understood:
    """Raises `Unanswered` if the form has an open question, and `ValueError` if the data allow no answer."""
    options = {} if source.is_saved else file_options(form)
    while True:
        about_the_file = dict(form.controls)
        try:
            return _understand(form, source.read(options))
        except Question as question:  # the reader's, after which the file is read again
            cause, ways = question.cause, [*question.choices]
            if len(ways) > 1:
                ways = [form.choose(cause, {way: way for way in ways}, cause)]
                about_the_file[cause] = form.controls[cause]
            if not ways or question.answered(ways[0], options) == options:
                raise ValueError(cause) from None
            form.controls, options = about_the_file, question.answered(ways[0], options)


def _understand(form: Form, table: Table) -> Understood:
    kind, form.values["lows"] = form.choose(SUBJECT, SUBJECTS, "What are these data?")
    columns = Columns(form, table, kind)
    with collected_remarks() as remarks:
        observed, read = _ASKERS[kind](form, columns)
    notes = [note for note in table.notes if note not in columns.left_out]
    notes += [note for name in dict.fromkeys(columns.used) for note in table.column_notes.get(name, [])]
    return Understood(observed, read, columns.unused(), [*notes, *map(str, remarks)])


def settings(form: Form, settled: Said) -> Settings:
    """What the user wants to know, with a control for each field that the interview has not `settled`."""
    values = {"law": form.said.get("law"), **settled}  # which laws are on offer is known only with the answer
    for field in fields(Settings):
        if (name := field.name) not in values:
            box = None if name in CHOICES else ("optional", whole_number if "int" in str(field.type) else number)
            form.said.setdefault(name, field.default if name in CHOICES else None)
            values[name] = form.choose(LABELS[name], CHOICES.get(name, {}), box=box, key=name, place=Place.SETTINGS)
    return Settings(**{field.name: values[field.name] for field in fields(Settings) if values[field.name] is not None})


def keep_what_matters(form: Form, report: Report) -> None:
    """Leave on the `settings` only the controls that bear on the answer, in its own words."""
    laws = {"choose for me": None} | {title: law for law, title in report.laws.items()}
    form.choose(LABELS["law"], laws, key="law", place=Place.SETTINGS)
    by_field, form.controls = {control.key: control for control in form.controls.values()}, {}
    for name in [name for name in (*report.asks, report.option) if name in by_field]:
        by_field[name].label = report.asks.get(name, LABELS[name])
        form.add(by_field[name])
