"""From data and the user's settings to all that the panel says of them. Nothing here reads a file or holds a widget.

Each kind of data has a generator that fills in a `Report`. It pauses once, when the sentences are final, so that they
can be shown while the tables and charts are worked out.
"""
# ruff: noqa: F401

from ..._remarks import collected_remarks
from .charts import Chart, regions_chart
from .given import CHOICES, LABELS, Observed, Settings
from .lifetimes import answer_lifetimes
from .readings import answer_readings
from .records import answer_records
from .repairs import answer_log
from .report import Refusal, Report, Table
from .rows import Row
from .wording import counted

_KINDS = {"readings": answer_readings, "records": answer_records, "lifetimes": answer_lifetimes, "log": answer_log}


def answer(observed: Observed, settings: Settings) -> Report:
    """The sentences, or the problem that allows none. The report's `complete` then adds its tables and charts."""
    report = Report(asks={"level": LABELS["level"]})
    report.steps = _KINDS[observed.kind](report, observed, settings)
    try:
        with collected_remarks():  # the library's would come call by call, and speak of its arguments
            next(report.steps, None)
    except ValueError as error:
        report.problem, report.option = str(error), error.option if isinstance(error, Refusal) else ""
        report.answer, report.cautions, report.tables, report.script = [], [], [], []
    return report
