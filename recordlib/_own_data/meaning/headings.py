"""What a heading says about its column. Words are compared in lower case and without accents."""

import re
from functools import lru_cache

from ..files.cells import folded
from ..files.dates import unaccented


def _vocabulary(text: str) -> frozenset[str]:
    return frozenset(unaccented(text).split())


YEAR = _vocabulary("year yr yyyy yy wy wyear wateryear jahr année an año anno jaar år rok vuosi год 年 年份 season")
YEAR_KIND = _vocabulary("water hydrological hydrologic hydro calendar decimal dec fiscal of the ad ce va nu")
MONTH = _vocabulary("month mon mo mm mn monat mois mes mese maand månad месяц 月")
DAY = _vocabulary("day dd dy da tag jour día giorno dag день 日")
DAY_OF_YEAR = _vocabulary("doy jday yday julian dayofyear")
HOUR = _vocabulary("hour hh hr stunde heure hora")
MINUTE = _vocabulary("minute min mi mm mn")
DATE = _vocabulary("date dates dt datum fecha data dato datetime yyyymmdd yyyymm ymd дата 日期 日付")
TIME = DATE | MONTH - {"mm"} | DAY | _vocabulary("time tm timestamp when period on hh hhmm zeit uhrzeit heure hora")
PERIOD = MONTH | DAY | HOUR | _vocabulary("quarter qtr week season woche settimana semaine semana period")
UNIX_TIME = _vocabulary("timestamp epoch unix")

IDENTIFIER = _vocabulary("id no nr num number code cd key ref serial sn index idx row rank ticket job order staid")
ALSO_MEASURED = _vocabulary("no num number index")  # nitric oxide, the sunspot number, the UV index
STATION = _vocabulary("station stations stn sta staid site gauge gage well sensor pegel messstelle estación stazione")
PLACE = _vocabulary(
    "location place river basin catchment city town country region lake stream creek ort standort gewässer lieu"
)
SYSTEM = _vocabulary(
    "system sys unit engine machine vehicle truck car bus aircraft plane ship pump turbine compressor generator asset "
    "equipment device serial sn anlage maschine fahrzeug equipo loco locomotive wagon tail"
)
NAMING = IDENTIFIER | _vocabulary("name nm tag of the")

AGE = _vocabulary(
    "age ages time times t hour hours hr hrs h kilohours minutes day days weeks months years mile miles mileage km "
    "kilometres kilometers odometer cycle cycles runtime stunden heures horas"
)
FAILURE = _vocabulary("fail failed failure failures fault faults breakdown breakdowns repair repairs ausfall panne")
COUNT = _vocabulary(
    "count counts n qty quantity frequency freq failures faults breakdowns events repairs anzahl ausfälle pannes fallas"
)
WAIT = _vocabulary(
    "between since gap gaps interval intervals wait waits waiting tbf interarrival interfailure inter "
    "uptime zwischen entre tra tussen"
)
DURATION_OF_REPAIR = _vocabulary("down downtime outage duration labour labor lost ttr mttr repair fix")
IN_SERVICE = _vocabulary("start started installed install installation commissioned commissioning service built")
OUT_OF_SERVICE = _vocabulary("until end ended stop stopped retired observed current censoring")
EVENT = _vocabulary(
    "event events status state type failed failure fail delta outcome indicator ereignis événement evento событие"
)
DESCRIPTION = _vocabulary("part component mode cause symptom note notes remark remarks comment description action")
CENSORED = _vocabulary("censored censor cens censoring suspended suspension retirement")
AGGREGATE = _vocabulary("total annual ann sum mean average avg max maximum min minimum year yearly")

# What a row's code says, once it is in lower case.
_OF_WHAT = r"(?:the )?(?:test|testing|observation|obs|study|data|record|service|period|window|time|date)"
END_CODE = re.compile(
    rf"(?:{_OF_WHAT} )?(?:end|ended|stop|stopped|terminated)(?: (?:of )?{_OF_WHAT})?|(?:right )?censor(?:ed|ing)?|cens|"
    r"suspen(?:ded|sion)|susp|retired|decommissioned|withdrawn|scrapped|(?:still )?running|survived|no failures?|"
    r"test (?:finished|completed?|over)|last (?:seen|observed)|eot|(?:test)?ende|fin(?: d['’e].*)?|fim|fine|einde|"
    r"конец|koniec|slut"
)
START_CODE = re.compile(
    rf"(?:{_OF_WHAT} )?(?:start|started|begin)(?: (?:of )?{_OF_WHAT})?|installed|installation|commission(?:ed|ing)|"
    r"(?:put )?in(?:to)? service|new|anfang|beginn|inbetriebnahme|début|mise en service|inicio|начало"
)


@lru_cache(maxsize=2**15)
def words(heading: str) -> frozenset[str]:
    """The words of `Peak flow (cfs)`, `peak_flow` or `PeakFlow`. The sign # counts as "no"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unaccented(heading)).replace("#", " no ")
    return frozenset(re.findall(r"[^\W\d_]+", spaced.casefold()))


def code_words(code: str | float) -> str:
    """`end_of_test` or `end-of-test` as the words that `END_CODE` and `START_CODE` know."""
    return re.sub(r"(?<=\w)[-_](?=\w)", " ", folded(code))


def headed_as_count(words: frozenset[str]) -> bool:
    """Like `failures` or `faults per week`, and unlike `hours between failures` or `number of cycles`."""
    counts = bool(words & COUNT) or {"number", "of"} <= words
    return counts and ("per" in words or not words & (AGE | WAIT))


def headed_as_waits(words: frozenset[str]) -> bool:
    """Like `hours between failures` or `days since last repair`, and unlike `days since new`."""
    return bool(words & WAIT - {"since"} or ("since" in words and words & {"last", "previous", "prior"}))


def headed_as_in_service(words: frozenset[str]) -> bool:
    """Like `installed`, the date from which a system's ages count. `start` alone may be that of the repair."""
    return bool(words & IN_SERVICE - {"start", "started", "service"})


def headed_as_hours(heading: str) -> bool:
    """Whether `30:15` under this heading is hours and minutes."""
    return bool(re.search(r"\b(h|hrs?|hours?|h+:mm)\b(?!:s)", heading.replace("_", " "), re.IGNORECASE))
