"""A sentence for the errors that everyone makes at first, when mathematics is typed as Python."""

import builtins
import inspect
import linecache
import re
import traceback
from typing import Any

from IPython import get_ipython

from ._messages import paragraph
from ._names import Names, sets_an_answer
from ._output import show_sentence

POWER = "In Python a power is written **, as in x**2, and ^ means something else."
_IN_NUMPY = {"ln": "log", "log": "log", "log10": "log10", "exp": "exp", "sqrt": "sqrt", "e": "e", "pi": "pi"}
_IN_NUMPY |= {"inf": "inf", "infinity": "inf", "mean": "mean", "prod": "prod", "floor": "floor", "ceil": "ceil"}
_MODULES = {"np": "import numpy as np", "pd": "import pandas as pd", "rl": "import recordlib as rl"}
_MODULES |= {"stats": "from scipy import stats", "math": "import math", "numpy": "import numpy"}
_TIMES = "Write every product with a *, as in 2 * x or m * (m - 1)."
# The first pattern that is found in the line that Python could not read, or in the error's message, gives the advice.
_BY_LINE = {
    r"[×·÷−–²³√]": "Type the signs as * / - and **, and a root as np.sqrt(x).",
    r"[‘’“”]": 'Use straight quotes, as in "b".',
    r"\.\.\.": "Your answer takes the place of the three dots, so delete them.",
    r"%\s*(?:[,)]|$)": "Give a fraction, such as 0.25 for 25%.",
    r"\d\s+(?:to\s+)?-?\d": "Put a comma between two numbers, as in 1.5, 2.5.",
    r"\d,0\d": "Use a point for decimals and no thousands separator, as in 0.05 or 2048.",
    r"(?<![\w.])[\d.]+\s*[a-df-zA-Z]|\)\s*\w": _TIMES,
}
_BY_MESSAGE = {
    r"for \^|bitwise_xor": POWER,
    r"'(?:numpy\.)?(?:int|float|ndarray)\d*' object is not callable": _TIMES,
    r"has no attribute 'ln'": "The natural logarithm is np.log.",
    r"can be converted to Python scalars": "The functions of math take one number. Use NumPy's, such as np.log.",
    r"unsupported operand.*'list'|multiply sequence": "A list does no arithmetic. Make it an array with np.array.",
    r"truth value of an array": "An if looks at one number. For an array, use np.where, np.all or np.any.",
    r"'ellipsis'": "Three dots are still there. Your answer takes their place.",
    r"positional argument": "Keep the parameters that the question's def line gives, in the same order.",
    r"out of (?:bounds|range)": "Python counts from 0, so the j-th value is x[j - 1] and the last is x[-1].",
    r"negative integer powers": "For a negative power, make the base a float, as in 2.0**-k.",
    r"indent": "Start each line of a function's body with four spaces, and no other line.",
    r"never closed|incomplete input|unmatched|does not match": "Count the brackets: each one that opens must close.",
}
_RENAME = "Choose another name for yours, then restart the kernel and run all the cells."
_watched: list[Names] = []  # those of the notebook, if there is one


def about_a_replaced_name(error: BaseException) -> str:
    """If the line that stopped takes a name for a function or a module, as it once was, then which name."""
    steps = traceback.walk_tb(error.__traceback__)
    frames = [each for each in steps if each[0].f_globals.get("__name__") == "__main__"]
    if not frames or not re.search("not callable|no attribute|local variable", str(error)):
        return ""
    frame, number = frames[-1]
    outer = vars(builtins) | frame.f_globals
    for name, sign in re.findall(r"(?<![\w.])(\w+)([(.])", linecache.getline(frame.f_code.co_filename, number)):
        now = frame.f_locals.get(name) if name in frame.f_code.co_varnames else outer.get(name)
        is_known = hasattr(builtins, name) or any(name in x.functions for x in _watched)
        was_a_function = is_known or callable(outer.get(name))
        if (was_a_function if sign == "(" else name in _MODULES) and not (callable(now) or inspect.ismodule(now)):
            return f"A variable of yours called {name} has replaced the {name} that this line needs. {_RENAME}"
    return ""


def _about_name(name: str) -> str:
    if name in _IN_NUMPY:
        return f"Write np.{_IN_NUMPY[name]} for {name}."
    if name in _MODULES:
        return f"Run all the cells above first, or start your cell with {_MODULES[name]}."
    return (
        f"Nothing is called {name} yet. If it is a choice, put it in quotes. "
        "If it comes from the lesson, run all the cells above first."
    )


def advice(error: BaseException) -> str:
    """What a beginner most likely meant, or nothing."""
    if sentence := about_a_replaced_name(error):
        return sentence
    if isinstance(error, NameError) and error.name:
        return _about_name(error.name)
    line = error.text if isinstance(error, SyntaxError) and not isinstance(error, IndentationError) else None
    for sentences, text in (_BY_MESSAGE, str(error)), (_BY_LINE, line or ""):
        for pattern, sentence in sentences.items():
            if re.search(pattern, text):
                return sentence
    return ""


def _error_of(result: Any) -> BaseException | None:
    error: BaseException | None = result and (result.error_before_exec or result.error_in_exec)
    return error


def _sets_the_checked_answer(cell: str) -> bool:
    """Whether `cell` sets an answer that the running cell names."""
    running = get_ipython().history_manager.input_hist_raw[-1]
    return any(sets_an_answer(cell, name) for name in re.findall(r"\bmy_\w+", running))


def stopped_answer() -> BaseException | None:
    """The error that stopped the last cell, if it was to set the answer now being checked. An old one may linger."""
    if (shell := get_ipython()) and (error := _error_of(last := shell.last_execution_result)):
        return error if _sets_the_checked_answer(last.info.raw_cell) else None
    return None


def answer_has_a_caret() -> bool:
    """Between whole numbers ^ raises no error: 10^2 is 8."""
    earlier = reversed(shell.history_manager.input_hist_raw[:-1]) if (shell := get_ipython()) else ()
    return "^" in re.sub("#.*", "", next(filter(_sets_the_checked_answer, earlier), ""))


def _advise_after_a_cell(result: Any) -> None:
    cell = result.info.raw_cell if result else ""
    sentences = [f"Your {name} has replaced the lesson's. {_RENAME}" for name in _watched[0].after_cell(cell)]
    if error := _error_of(result):
        sentences.append(advice(error) if sets_an_answer(cell) else about_a_replaced_name(error))
    for sentence in filter(None, sentences):
        show_sentence(sentence, paragraph(sentence, error=True))


def advise_under_answers() -> None:
    """In a notebook, watch its names, and put advice under any cell that sets a name starting with my_."""
    if (shell := get_ipython()) and _advise_after_a_cell not in shell.events.callbacks["post_run_cell"]:
        _watched[:] = [Names(shell.user_ns)]
        shell.events.register("pre_run_cell", _watched[0].before_cell)
        shell.events.register("post_run_cell", _advise_after_a_cell)
