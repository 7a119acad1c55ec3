"""How often the return level that the panel leads with covers the truth, when no law is chosen.

python -m tools.leading [SERIES] [--only WORDS]

docs/panel.md sums up the table. Each series goes through the panel's own analysis, with its test for a trend and its
checks of fit. A series that is refused counts as a miss.
"""

import argparse
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from recordlib._panel.answers import Observed, Settings, answer

YEARS = (10, 15, 30, 60)
# SciPy's genextreme has the opposite sign for the shape. The last four truths had no part in choosing the rule.
TRUTHS = {
    "Highs: GEV, shape -0.2": stats.genextreme(0.2, 100, 20),
    "Highs: GEV, shape 0": stats.gumbel_r(100, 20),
    "Highs: GEV, shape 0.2": stats.genextreme(-0.2, 100, 20),
    "Lows: lognormal": stats.lognorm(0.4, 0, 100),
    "Lows: gamma, shape 4": stats.gamma(4, 0, 25),
    "Lows: normal, below zero": stats.norm(-20, 3),
    "Lows: Weibull, shape 2, above a floor": stats.weibull_min(2, 50, 100),
    "Lows: gamma, shape 2, above a floor": stats.gamma(2, 50, 25),
    "Lows: log-logistic": stats.fisk(5, 0, 100),
    "Highs: gamma, shape 1.5": stats.gamma(1.5, 0, 60),
    "Highs: lognormal": stats.lognorm(0.6, 0, 100),
    "Highs: Pearson III, of either sign": stats.pearson3(1, 0, 10),
    "Lows: inverse Gaussian": stats.invgauss(0.2, 0, 500),
    "Lows: GEV of minima, shape -0.1, below zero": stats.weibull_min(10, -50, 35),
}


def outcomes(law: Any, lows: bool, years: int, series: int, seed: list[int]) -> tuple[int, int]:
    """How many of the series' intervals cover the 100-year level, and how many of the series are refused."""
    truth, covered, refused = law.ppf(0.01 if lows else 0.99), 0, 0
    for values in law.rvs((series, years), random_state=np.random.default_rng(seed)):
        report = answer(Observed("readings", pd.Series(values, range(2021 - years, 2021))), Settings(lows=lows))
        refused += bool(report.problem)
        covered += not report.problem and report.rows[0].low <= truth <= report.rows[0].high
    return covered, refused


def main(series: int, only: str) -> None:
    print("| True law |", *(f"{years} years |" for years in YEARS))
    print("|:--|" + "--:|" * len(YEARS))
    truths, refusals = {name: law for name, law in TRUTHS.items() if only in name}, 0
    for name, law in truths.items():
        cells = [outcomes(law, name.startswith("Lows"), years, series, [years, *name.encode()]) for years in YEARS]
        refusals += sum(refused for _, refused in cells)
        print(f"| {name} |", *(f"{100 * covered / series:.1f} |" for covered, _ in cells), flush=True)
    print(
        f"\nIn per cent, from {series:,} series a cell. Refused: {refusals} of {series * len(YEARS) * len(truths):,}."
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("series", nargs="?", type=int, default=200)
    parser.add_argument("--only", default="", help="the rows whose names hold these words")
    main(**vars(parser.parse_args()))
