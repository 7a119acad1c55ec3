"""The papers' methods for a user's G, whose gaps may rise or fall with the shape, and may have a floor or a ceiling.

Throughout, u is log x and t is log(shape). See "A law of one's own" in docs/methods.md.
"""

from functools import lru_cache, partial

import numpy as np

from .._checks import member
from .._numerics.ladder import LADDER, REACH, far_out
from .._numerics.solver import search, solve
from .._remarks import warn
from .._types import Array, Integers, Mask, Real
from .hazard_family import HazardFamily, OfGaps
from .own_formula import KEEP_DIGITS, Formula

# A pivot has levelled off if going as far again in t, at its present pace, would cover only this share of the way to
# its target. One that creeps on like 1 / t covers far more.
_LEVEL = 5e-3
_FLAT = 1e-8  # a difference in log likelihood, for each record, that may be rounding
_BLOCK = 4000  # samples worked on at once, so that temporaries stay in the cache
_checked_formula = lru_cache(maxsize=256)(Formula)


class OwnFamily(HazardFamily):
    """The half of `HazardLaw` that does not know the parameters. Here v = log(rate) + log G(last)."""

    @classmethod
    def _formula(cls) -> Formula:
        """The `G` or `log_G` that the law gave most lately, once it is seen to be a cumulative hazard."""
        for ancestor in cls.__mro__[: cls.__mro__.index(OwnFamily) - 1]:  # the last is HazardLaw, which gives neither
            for name in reversed(vars(ancestor)):
                if name in ("G", "log_G"):
                    return _checked_formula(cls.__name__, getattr(cls, name), name == "log_G", cls._power)
        raise ValueError(f"{cls.__name__} is no law until it defines a static G(x, shape) or log_G(x, shape).")

    @classmethod
    def _gaps_rise(cls) -> bool:
        return cls._formula().gaps_rise

    @classmethod
    def _gaps(cls, shape: Array, spans: Array, log_last: Array) -> Array:
        return cls._formula().gaps(np.log(shape), np.concatenate([log_last - spans, [log_last]]))

    @classmethod
    def _pivot_at(cls, pivot: OfGaps, t: Real, u: Array, sample: Integers) -> Array:
        """The pivot of each `sample`, which is the number of a column of u."""
        t = np.broadcast_to(t, sample.shape)
        parts = [slice(first, first + _BLOCK) for first in range(0, max(t.size, 1), _BLOCK)]
        return np.concatenate([pivot(cls._formula().gaps(t[part], u.take(sample[part], axis=1))) for part in parts])

    @classmethod
    @np.errstate(all="ignore")
    def _shape_at(cls, pivot: OfGaps, target: Real, guess: Array, spans: Array, log_last: Array) -> Array:
        """The shape at which the pivot equals `target`; 0 or inf if it levels off on the way. NaN is passed over."""
        records, anchors = cls._records(spans, log_last)
        sign = 1.0 if cls._gaps_rise() else -1.0
        outermost = records[[0, -1]]

        def excess(t: Real, sample: Integers, target: Array, floor: Real = 0.0) -> Array:
            """Measured from its floor, a pivot is much like a power of the shape, so this is nearly straight in t."""
            value = cls._pivot_at(pivot, t, records, sample)
            return sign * np.log(np.maximum(value - floor, 0) / (target - floor))

        def guided(t: Array, sample: Integers, target: Array, floor: Array, anchor: Array) -> Array:
            y = excess(np.clip(t, -REACH, REACH), sample, target, floor)
            return np.where(np.isnan(y) | (np.abs(t) > REACH), np.copysign(np.inf, t - anchor), y)

        def trusted(t: Real, sample: Integers) -> Mask:
            return cls._formula().keeps_digits(outermost.take(sample, axis=1), t)

        every = np.arange(anchors.size)
        sample = np.broadcast_to(every.reshape(np.shape(log_last)), guess.shape).ravel()
        target, anchor = np.broadcast_to(target, guess.shape).ravel(), anchors[sample]
        least, most = (cls._pivot_at(pivot, side * REACH, records, every)[sample] for side in (-sign, sign))
        t = np.full(sample.shape, np.nan)
        for side, short in (-sign, least > target), (sign, most < target):  # these need no search
            short[short] = trusted(side * REACH, sample[short])
            t[short] = side * REACH
        sought, floor = np.isnan(t) & ~np.isnan(target), np.where(least < target, least, 0.0)
        equations = (each[sought] for each in (sample, target, floor, anchor))
        t[sought], converged = search(guided, anchor[sought], *equations)
        doubtful = ~sought & ~np.isnan(target)
        doubtful[sought] = ~(converged & trusted(t[sought], sample[sought]))

        # These searches stopped at an edge, or near one. Step back from it, to see what the pivot was doing there.
        edge, sample, target = t[doubtful], sample[doubtful], target[doubtful]
        met = np.abs(excess(edge, sample, target)) < 1e-6
        outwards = np.sign(edge - anchor[doubtful])
        at_edge, near, before = (excess(edge - outwards * back, sample, target) for back in (1e-9, 1e-5, 1))
        travelled = 1 + np.abs(edge - anchor[doubtful])
        level = ~met & (np.abs(near - before) * travelled < _LEVEL * np.abs(near))
        leaps = np.abs(at_edge - near) > 1e-3  # to infinity, where the end of the law's range meets the last record
        beyond_reach = np.abs(edge) > REACH - 1e-6
        refuse = partial(cls._refuse_rows, sample, np.shape(log_last), edge)
        refuse(~trusted(edge - outwards * np.where(level, 1, 1e-2), sample), "has lost its digits")
        stopped = ~(met | level | leaps | beyond_reach)
        refuse(stopped, "overflows or underflows, or its terms cancel, before the limit is found,")
        if count := (beyond_reach & ~level).sum():
            warn(f"{count} of the limits for the shape lie below 1e-250 or above 1e250, and are given as that number.")
        t[doubtful] = np.where(level, outwards * np.inf, edge)
        return np.exp(t).reshape(guess.shape)

    @classmethod
    @np.errstate(all="ignore")
    def _most_likely_shape(cls, spans: Array, log_last: Array, count: int) -> tuple[Array, Array]:
        """Where the likelihood rises all the way to a shape of 0 or inf, that is the shape, with no information."""
        u, _ = cls._records(spans, log_last)

        def profile(t: Array, u: Array) -> Array:
            # Up to a constant, log G' - log G(last) is the log of the slope less the gap.
            return np.log(cls._formula().slope(u[:count], t)).sum(axis=0) - cls._formula().gaps(t, u).sum(axis=0)

        def around(t: Array, step: Array, u: Array) -> list[Array]:
            return [profile(t + k * step, u) for k in (-2, -1, 1, 2)]

        def minus_score(t: Array, rung: Array, step: Array, prominence: Array, u: Array) -> Array:
            a, b, c, d = around(t, step, u)
            y = np.arcsinh((8 * (b - c) + d - a) / (12 * step) / prominence)
            return np.where(np.isnan(y) | (np.abs(t - rung) > 2 + np.abs(rung) / 8), np.copysign(np.inf, t - rung), y)

        heights = np.array([profile(np.array([t]), u) for t in LADDER])
        known, each = np.isfinite(heights), np.arange(u.shape[1])
        cls._refuse_rows(each, np.shape(log_last), np.zeros(each.shape), ~known.any(axis=0), "has lost its digits")
        top, rung = np.nanmax(heights, axis=0), LADDER[np.nanargmax(heights, axis=0)]
        shape, information, prominence = np.full_like(top, np.nan), np.zeros_like(top), np.ones_like(top)
        first, last = known.argmax(axis=0), len(LADDER) - 1 - known[::-1].argmax(axis=0)
        for end, inwards, limit in (first, 1, 0.0), (last, -1, np.inf):
            drop, next_drop = top - heights[end, each], top - heights[(end + inwards) % len(LADDER), each]
            shape[(drop < _FLAT * count) & ((next_drop < _FLAT * count) | (np.abs(rung) > REACH - 1))] = limit
            prominence = np.minimum(prominence, np.where(drop > 0, drop, 1))

        peaked = np.isnan(shape)
        rung, prominence, u = rung[peaked], prominence[peaked], u[:, peaked]
        step = np.clip(1e-3 / np.sqrt(prominence), 0.005, 0.2)  # a low peak shows only over a wide step
        t = solve(minus_score, rung, rung, step, prominence, u)
        a, b, c, d = around(t, step, u) - profile(t, u)
        near, far = -(b + c) / step**2, -(a + d) / (2 * step) ** 2
        blurred = ~(np.abs(near - far) < near)
        cls._refuse_rows(
            each[peaked], np.shape(log_last), t, blurred, "gives out before the likelihood has a clear peak,"
        )
        shape[peaked], information[peaked] = np.exp(t), (4 * near - far) / 3 / np.exp(2 * t)
        return shape.reshape(np.shape(log_last)), information.reshape(np.shape(log_last))

    @classmethod
    @np.errstate(all="ignore")
    def _log_other(cls, shape: Array, log_last: Array, v: Real) -> Array:
        u, t = np.broadcast_arrays(log_last, np.log(shape))
        log_g = cls._formula().log_g(u, t).reshape(t.shape).copy()
        for side in (-1, 1):  # at a shape of 0 or inf, G is its limit
            if (far := side * t == np.inf).any():
                _, value, rise = far_out(partial(cls._formula().log_g, u[far]), side)
                log_g[far] = np.where(np.abs(rise) < 1e-5, value, rise * np.inf)
        return v - log_g

    @classmethod
    @np.errstate(all="ignore")
    def _log_other_slopes(cls, shape: Array, log_last: Array, v: Real) -> tuple[Real, Real]:
        low, high = (cls._log_other(shape * factor, log_last, v) for factor in (1 - 1e-5, 1 + 1e-5))
        return np.where((shape > 0) & (shape < np.inf), (high - low) / (2e-5 * shape), 1.0), 1.0

    @classmethod
    def _records(cls, spans: Array, log_last: Array) -> tuple[Array, Array]:
        """u, with a column for each sample; and for each the t nearest to 0 at which its gaps can be computed."""
        u = np.vstack([(log_last - spans).reshape(len(spans), -1), np.ravel(log_last)])
        anchors = np.full(u.shape[1], np.nan)
        for t in sorted(LADDER, key=abs):
            if not (lacking := np.flatnonzero(np.isnan(anchors))).size:
                return u, anchors
            widest = cls._formula().gaps(np.array([t]), u[[0, -1]][:, lacking])[0]
            anchors[lacking[np.isfinite(widest)]] = t
        first, *_, last = np.exp(cls._power * u[:, np.isnan(anchors).argmax()])
        raise ValueError(
            f"At no shape is the G of {cls.__name__} positive and finite at records from {first:.6g} to {last:.6g}"
            f"{member(np.isnan(anchors).reshape(np.shape(log_last)))}. If they are outside the law's range, or too "
            f"near its end for a double, change their unit or the law. If not, G overflows. {KEEP_DIGITS}"
        )

    @classmethod
    def _refuse_rows(cls, rows: Integers, batch: tuple[int, ...], t: Array, faulty: Mask, fault: str) -> None:
        if faulty.any():
            row = member((np.arange(np.prod(batch)) == rows[faulty][0]).reshape(batch))
            raise ValueError(
                f"For these records{row} the G of {cls.__name__} {fault} near the shape "
                f"{np.exp(t[faulty][0]):.3g}, so an answer would show the limits of the computer, and not those of "
                f"the data. {KEEP_DIGITS}"
            )
