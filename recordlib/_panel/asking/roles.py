"""The kinds of data, the roles that a column can have in each, and the meanings that a code can have."""

from enum import Enum, StrEnum, auto
from typing import NamedTuple


class Kind(Enum):
    """Saved files hold these names."""

    READINGS = auto()
    RECORDS = auto()
    LIFETIMES = auto()
    FAILURES = auto()
    WAITS = auto()


class Subject(NamedTuple):
    """The answer to the first question."""

    kind: Kind
    lows: bool = False


SUBJECTS = {
    "highs, such as floods or heat": Subject(Kind.READINGS),
    "lows, such as droughts or frost": Subject(Kind.READINGS, lows=True),
    "records, each higher than all before it": Subject(Kind.RECORDS),
    "records, each lower than all before it": Subject(Kind.RECORDS, lows=True),
    "lifetimes of separate units, which fail once": Subject(Kind.LIFETIMES),
    "a log of failures and repairs, by date or meter reading": Subject(Kind.FAILURES),
    "waits from each failure to the next": Subject(Kind.WAITS),
}


class Role(StrEnum):
    """The values are the words of the menu above each column."""

    VALUE = "the values or times to analyse"  # a reading, an age, the date of a failure, or a wait
    TIME = "year or date"
    MONTH = "month"
    DAY = "day"
    SYSTEM = "name of the system"
    STATE = "codes, such as failed or historic"
    COUNT = "number of units or failures"
    STRESS = "stress, such as load or heat"
    FROM = "last seen working, before it failed"
    SURVIVORS = "ages of other units, still running"
    SURVIVOR_COUNT = "number still running when taken off test"
    INSPECTED = "number inspected, failed or not"
    ENTRY = "age when watching began"
    START = "in service from"
    END = "watched until"
    KEEP = "keep only some rows"
    UNUSED = "not needed"


_ALWAYS, _CALENDAR = {Role.VALUE, Role.STATE, Role.KEEP, Role.UNUSED}, {Role.TIME, Role.MONTH, Role.DAY}
ROLES = {
    Kind.READINGS: {*_ALWAYS, *_CALENDAR},
    Kind.RECORDS: {*_ALWAYS, *_CALENDAR},
    Kind.LIFETIMES: {*Role} - {*_CALENDAR, Role.SYSTEM},
    Kind.FAILURES: {*_ALWAYS, Role.SYSTEM, Role.COUNT, Role.START, Role.END},
    Kind.WAITS: {*_ALWAYS, Role.SYSTEM},
}

# Headings that may preselect a role. Any other column is asked about, so this list need never grow.
PLAIN_HEADINGS = {role.name.lower(): role for role in (Role.MONTH, Role.DAY, Role.SYSTEM, Role.STATE, Role.COUNT)}
PLAIN_HEADINGS |= {"year": Role.TIME, "date": Role.TIME, "status": Role.STATE, "event": Role.STATE}


class Meaning(StrEnum):
    ORDINARY = "ordinary"
    HISTORIC = "remembered from before the gauge"
    FAILED = "failed"
    RUNNING = "still running"
    FOUND_FAILED = "found failed at an inspection"
    END = "end of its log"
    START = "start of its service or log"
    LEFT_OUT = "leave out"


# The first holds for every row if no column has codes.
MEANINGS = {
    Kind.READINGS: (Meaning.ORDINARY, Meaning.HISTORIC, Meaning.LEFT_OUT),
    Kind.RECORDS: (Meaning.ORDINARY, Meaning.LEFT_OUT),
    Kind.LIFETIMES: (Meaning.FAILED, Meaning.RUNNING, Meaning.FOUND_FAILED, Meaning.LEFT_OUT),
    Kind.FAILURES: (Meaning.FAILED, Meaning.END, Meaning.START, Meaning.LEFT_OUT),
    Kind.WAITS: (Meaning.FAILED, Meaning.END, Meaning.LEFT_OUT),
}
