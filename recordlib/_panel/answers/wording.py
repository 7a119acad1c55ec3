"""Numbers as they are written, in a sentence and in a table alike."""

import numpy as np

from ..._types import Real

ONE_SIDED = "one-sided: it is at least this, with the confidence that you chose"
WEAR = "A shape of 1 is a steady rate of failure. Wear shows when the whole interval is above 1."


def rounded(value: float, digits: int) -> str:
    """38.4, 1,250 or 2.1e-07."""
    short = float(f"{value:.{digits}g}") + 0.0  # the sum turns a negative zero into zero
    if not np.isfinite(short):
        return "" if np.isnan(short) else "infinity" if short > 0 else "minus infinity"
    if not 1e-4 <= abs(short) < 1e12:
        return f"{short:g}"
    return f"{short:,.{max(0, digits - 1 - int(np.floor(np.log10(abs(short)))))}f}"


def digits_for(low: float, high: float) -> int:
    """Enough significant digits to show two of the interval's width, and three at least."""
    if not 0 < abs(high - low) < np.inf:
        return 3
    return int(np.clip(2 + np.ceil(np.log10(max(abs(low), abs(high)) / abs(high - low)) - 0.3), 3, 13))


def p_value(p: Real) -> str:
    """Two digits, or as many more as keep it from passing for 0.05."""
    return "p < 1e-15" if p < 1e-15 else f"p = {p:.{4 if 0.0495 <= p < 0.0505 else 2}g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
