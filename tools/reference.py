"""Write docs/reference.md from the help of every public name: `python -m tools.reference`."""

import inspect
import re
import textwrap
import typing
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property
from importlib import import_module
from pathlib import Path
from types import FunctionType, ModuleType

PAGE = Path(__file__).resolve().parent.parent / "docs" / "reference.md"
MODULES = (
    "recordlib",
    "recordlib.datasets",
    "recordlib.studies",
    "recordlib.audit",
    "recordlib.display",
    "recordlib.display.explorers",
)

# What `recordlib` itself exports goes under the topic that lists its name, or else the first whose pattern
# matches its module, so a new export finds a place unaided. Each other module is a topic of its own.
_TOPICS = {
    "Data": "upper_records lower_records Records timed_records TimedRecords Sample Censored Failures recordlib._data.*",
    "Reading files": "recordlib._reading.*",
    "Laws": "Weibull Chen Frechet Gumbel Lognormal Normal GEV recordlib._models.*",
    "Fits": "fit Fit",
    "Intervals": "shape_interval scale_interval rate_interval location_interval quantile_interval "
    "reliability_interval slope_interval mtbf_interval predict_record Interval",
    "Joint regions": "joint_region Region recordlib._inference.regions.*",
    "Two samples": "compare_shapes Comparison fit_common_shape amgm_quantile",
    "Ordered lifetimes": "quotient_interval quotient_estimates QuotientEstimates best_pair LogQuotient",
    "Checks": "goodness_of_fit probability_plot record_count_test trend_test equal_rates_test Significance DataWarning "
    "CoarseRounding",
    "Other names": "recordlib.*",
}
_MODULE_TOPICS = dict(
    zip(MODULES[1:], ("Data sets", "Simulation studies", "Auditing a paper", "Display", "The panel"), strict=True)
)
_LISTS = ("Parameters", "Other Parameters", "Attributes", "Returns", "Yields", "Raises", "Warns")
_HEADING = re.compile(r"^([A-Z][A-Za-z ]+)\n-{3,}$", re.MULTILINE)


@dataclass(frozen=True)
class Entry:
    """A public name. One that is not `exported` is a class whose instances a public call returns."""

    module: str
    name: str
    value: object
    exported: bool = True

    @property
    def title(self) -> str:
        prefix = "" if self.module == "recordlib" or not self.exported else f"{self.module.split('.')[-1]}."
        return prefix + self.name

    @property
    def heading(self) -> str:
        """The word "class" keeps the anchors of `fit` and `Fit` apart."""
        return f"class `{self.title}`" if inspect.isclass(self.value) else f"`{self.title}`"

    @property
    def link(self) -> str:
        anchor = re.sub(r"[^\w ]", "", self.heading).lower().replace(" ", "-")
        return f"[`{self.title}`](#{anchor})"

    @property
    def constant(self) -> bool:
        """Whether it is a plain value, such as a colour, which cannot carry help."""
        return isinstance(self.value, str | int | float | tuple)


def _is_ours(value: object) -> bool:
    return getattr(value, "__module__", "").startswith("recordlib")


def _classes_returned(call: FunctionType) -> list[type]:
    """The library's classes in a return annotation such as `tuple[Fit, Fit]`, which may be text."""
    names = re.findall(r"\w+", str(call.__annotations__.get("return")))
    known = inspect.unwrap(call).__globals__
    return [known[name] for name in names if inspect.isclass(known.get(name)) and _is_ours(known[name])]


def entries() -> list[Entry]:
    """Every export of the public modules, and the classes that their calls return."""
    found = [
        Entry(module.__name__, name, getattr(module, name))
        for module in map(import_module, MODULES)
        for name in module.__all__
        if not name.startswith("_") and not isinstance(getattr(module, name), ModuleType)
    ]
    for entry in found.copy():
        for result in _classes_returned(entry.value) if inspect.isfunction(entry.value) else ():
            if not any(known.value is result for known in found):
                found.append(Entry(entry.module, result.__name__, result, exported=False))
    return found


def members(kind: type) -> dict[str, object]:
    """The public methods and properties that the library gives a class, each as the definition that has help."""
    found: dict[str, object] = {}
    for base in filter(_is_ours, kind.__mro__):
        for name, member in vars(base).items():
            is_member = inspect.isroutine(member) or isinstance(member, property | cached_property)
            if is_member and not name.startswith("_") and not getattr(found.get(name), "__doc__", None):
                found[name] = member
    return found


def is_property(member: object) -> bool:
    return isinstance(member, property | cached_property)


def arguments(call: typing.Any) -> list[inspect.Parameter]:
    signature = inspect.signature(getattr(call, "__func__", call))
    return [argument for argument in signature.parameters.values() if argument.name not in ("self", "cls")]


def sections(value: object) -> dict[str, str]:
    """NumPy-style help by heading. The text before the first heading is under ""."""
    opening, *rest = _HEADING.split(inspect.cleandoc(value.__doc__ or ""))
    return {"": opening.strip()} | {title: body.strip("\n") for title, body in zip(rest[::2], rest[1::2], strict=True)}


def items(section: str) -> list[tuple[str, str, str]]:
    """The name, type and description of each item in a section such as Parameters."""
    found = []
    for item in filter(str.strip, re.split(r"^(?=\S)", section, flags=re.MULTILINE)):
        first, _, description = item.partition("\n")
        name, _, kind = first.partition(" : ")
        found.append((name.strip(), kind.strip(), textwrap.dedent(description).strip()))
    return found


def _signature(name: str, call: object) -> str:
    """The call without its annotations, and with "..." for a default that has no lasting printed form."""

    def bare(argument: inspect.Parameter) -> inspect.Parameter:
        printable = argument.default is argument.empty or isinstance(argument.default, str | float | int | tuple | None)
        return argument.replace(annotation=argument.empty, default=argument.default if printable else ...)

    return name + str(inspect.Signature(list(map(bare, arguments(call))))).replace("=Ellipsis", "=...")


def _linked(prose: str) -> str:
    """Turn `docs/page.md`, and `"Heading" in docs/page.md`, into links."""

    def link(match: re.Match[str]) -> str:
        if not match["heading"]:
            return f"[docs/{match['page']}]({match['page']})"
        heading = " ".join(match["heading"].split())
        anchor = re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
        return f"[{Path(match['page']).stem.capitalize()}: {heading}]({match['page']}#{anchor})"

    return re.sub(r'(?:"(?P<heading>[^"]+)"\s+in\s+)?`?docs/(?P<page>\w+\.md)`?', link, prose)


def _examples(section: str) -> str:
    """Fence each run of examples, and leave the prose between them as it is."""
    parts = [f"```pycon\n{part}\n```" if part.startswith(">>>") else _linked(part) for part in section.split("\n\n")]
    return "\n\n".join(parts).replace("```\n\n```pycon", "")


def _bullet(name: str, kind: str, description: str) -> str:
    label = f"`{name}`" + (f" ({kind})" if kind else "")
    return f"- {label}: {textwrap.indent(_linked(description), '  ').lstrip()}" if description else f"- {label}"


def _help(value: object) -> Iterator[str]:
    for title, body in sections(value).items():
        if title == "Examples":
            yield _examples(body)
        elif title in _LISTS:
            yield f"**{title}**"
            yield "\n".join(_bullet(*item) for item in items(body))
        elif title == "See Also":
            yield "**See also**"
            yield "\n".join(_bullet(name, "", f"{why} {more}".strip()) for name, why, more in items(body))
        elif title == "References":
            yield f"**Source.** {_linked(body)}"
        else:
            yield _linked(body) if title in ("", "Notes") else f"**{title}**\n\n{_linked(body)}"


def _entry(entry: Entry, described: dict[object, Entry]) -> Iterator[str]:
    """One entry. A member that classes share is `described` under the first of them, and linked from the rest."""
    yield f"### {entry.heading}"
    if inspect.isfunction(entry.value) or (inspect.isclass(entry.value) and "Parameters" in sections(entry.value)):
        yield f"```python\n{_signature(entry.title, entry.value)}\n```"
    yield from _help(entry.value)
    own = members(entry.value) if inspect.isclass(entry.value) else {}
    shared: dict[str, list[str]] = {}
    for name in [name for name, member in own.items() if member in described]:
        shared.setdefault(described[own.pop(name)].link, []).append(f"`{name}`")
    for link, names in shared.items():
        yield f"It also has {', '.join(names)}, described under {link}."
    for name, member in own.items():
        described[member] = entry
        title = f"{entry.name}.{name}"
        yield f"#### `{title if is_property(member) else _signature(title, member)}`"
        yield from _help(member)


def _place(entry: Entry) -> tuple[str, int]:
    """An entry's topic, and its rank within that."""
    if entry.module in _MODULE_TOPICS:
        return _MODULE_TOPICS[entry.module], inspect.isclass(entry.value)
    return next(
        (topic, rank)
        for key in (entry.name, f"{getattr(entry.value, '__module__', 'recordlib.')}")
        for topic, patterns in _TOPICS.items()
        for rank, pattern in enumerate(patterns.split())
        if fnmatchcase(key, pattern)
    )


def page() -> str:
    topics: dict[str, list[Entry]] = {topic: [] for topic in (*_TOPICS, *_MODULE_TOPICS.values())}
    for entry in sorted(entries(), key=lambda entry: (_place(entry)[1], entry.name.lower())):
        topics[_place(entry)[0]].append(entry)
    topics = {topic: listed for topic, listed in topics.items() if listed}
    introductions = {topic: import_module(module) for module, topic in _MODULE_TOPICS.items()}
    index = [
        f"| {topic} | {', '.join(entry.link for entry in listed if not entry.constant)} |"
        for topic, listed in topics.items()
    ]
    blocks = [
        "# Library reference",
        "<!-- Written by `python -m tools.reference`. Edit the help in the source, not this page. -->",
        "This is the help that Shift-Tab shows in a notebook. The tests run every example, after these two lines:",
        "```pycon\n>>> import numpy as np\n>>> import recordlib as rl\n```",
        "\n".join(["| Topic | Names |", "|:--|:--|", *index]),
        "## Conventions",
        _linked(sections(import_module("recordlib")).get("Conventions", "")),
    ]
    described: dict[object, Entry] = {}
    for topic, listed in topics.items():
        blocks.append(f"## {topic}")
        if topic in introductions:
            blocks += [f"These names are in `{introductions[topic].__name__}`.", *_help(introductions[topic])]
        if constants := [f"`{entry.title}`" for entry in listed if entry.constant]:
            blocks.append(f"Constants: {', '.join(constants)}.")
        blocks += [block for entry in listed if not entry.constant for block in _entry(entry, described)]
    return "\n\n".join(filter(None, blocks)) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
