"""What may be true of the data, and allows no answer here. Each is on its menu, so that a true choice always is."""

_BY_PERIOD = "The panel needs the age or date of each failure. R's package ReliaGrowR takes counts by period."
_SORTED = "Sorted waits cannot show a trend. Give them in their true order, or analyse them as lifetimes."
_MERGE = "The panel reads codes from one column. In your file, add a column that is 1 if any of them is 1, else 0."
_NO_WAITS = "Readings of a meter are ages. Under “The data are”, choose “a log of failures”."
GAPS = "The panel has no method for gaps in the watch. In R's package survival, survfit takes such periods."

# By the label of the menu, the words of each option with its cause and cure.
REFUSALS = {
    "Historic or doubtful rows are": {"flagged in several columns": _MERGE},
    "The units that failed are": {"marked in several columns, one for each cause": _MERGE},
    "The stress is": {
        "two or more things that vary": "The panel has no method for a second stress. Keep only the rows with one "
        "level of the other stress, or fit both with survreg, in R's package survival."
    },
    "The units were watched": {
        "from some later age": "The panel has no method for units first seen part-way through life, and would be too "
        "hopeful. In the Python package lifelines, WeibullFitter.fit takes the ages at entry."
    },
    "The failures were": {"counted as running totals": "In your file, subtract from each total the one before it."},
    "The systems watched are": {
        "more: some never failed": "A system that never failed is evidence too. Add a row with just its name.",
        "each watched in several periods, with gaps": GAPS,
    },
    "Systems with no row left were": {
        "watched like the rest, and never failed": "Then they are evidence too. In place of keeping only some rows, "
        "choose that column under “The failures are”, and say which of its codes are failures."
    },
    "The failures are": {"marked in several columns": _MERGE, "counted by period": _BY_PERIOD, "sorted waits": _SORTED},
    "A count is of": {"the failures of a whole period": _BY_PERIOD},
    "The order of the waits is": {"by size, or not known": _SORTED, "no waits, but meter readings": _NO_WAITS},
    "The numbers are": {
        "waits between failures": "Waits are not ages. Under “The data are”, choose “waits”.",
        "periods, or counts": _BY_PERIOD,
    },
}
