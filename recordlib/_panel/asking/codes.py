"""What each row is. The meaning of a code is always asked, and never taken from its spelling."""

from itertools import permutations

import pandas as pd

from .columns import Columns
from .form import Control, Form, Place, Said, first_few, shortened
from .roles import MEANINGS, Meaning, Role


def meanings(form: Form, columns: Columns) -> pd.Series:
    usual, *others = offered = MEANINGS[columns.kind]
    if not (name := columns.holder(Role.STATE)):
        return pd.Series(usual, columns.frame.index, dtype=object)
    codes = columns.codes(name)
    known = {code: meaning for code in codes.values() if (meaning := form.said.get((name, code))) in offered}
    for words, code in codes.items():
        choices: dict[str, Said] = {each: {(name, code): each} for each in offered}
        form.add(Control(f"“{name}” is {words}", Place.CODES, choices, known.get(code)))
    if unknown := [code for code in codes.values() if code not in known]:
        options: dict[str, Said] = {
            f"{shortened(one)}: {usual}; {shortened(two)}: {other}": {(name, one): usual, (name, two): other}
            for other in (others[0], others[-1])
            for one, two in (permutations(unknown) if len(unknown) == len(codes) == 2 else [])
        }
        options = options or {f"{shortened(unknown[0])}: {each}": {(name, unknown[0]): each} for each in offered}
        options[f"{'all the others' if known else 'all'}: {usual}"] = {(name, code): usual for code in unknown}
        form.ask(f"What do the codes in “{name}” mean? They are {first_few(unknown)}.", options)
        form.wait()
    of_rows = columns.labels(name).map(known).astype(object)
    columns.leave_out(of_rows == Meaning.LEFT_OUT, f"whose code in “{name}” you left out")
    return of_rows
