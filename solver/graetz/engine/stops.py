"""Find where a march stops, and solve as far as that."""

import functools
from typing import NamedTuple

from graetz.engine.layout import Layout
from graetz.engine.levels import Stopped
from graetz.engine.refine import PROBE_FINENESS, Solution, march_once, refine
from graetz.numerics.problem import REVERSED

MOST_SEARCHES = 5
BRACKET = 1e-3  # how closely the place is found, relative to x
OVERRUN, FOCUS_MISS = 1.5, 0.01  # how far past it a closer look goes, and how near its focus it must fall
SHORTFALLS = (0.003, 0.006, 0.015, 0.05, 0.2, 0.5)  # how far before it the result ends; tried in turn
BEFORE_SEPARATION, BEFORE_BLOW_OFF = 0.04, 0.2  # the tolerance does not hold this close, as tau_w goes to 0


class Ending(NamedTuple):
    stop: Stopped | None  # None if a closer look got through to the end after all
    solved: Solution | None


def solve_up_to(layout: Layout, stop: Stopped) -> Ending:
    length, numerics = layout.case.geometry.length, layout.case.numerics
    for _ in range(MOST_SEARCHES):
        if stop.last_good == 0.0:
            return Ending(stop, None)
        focus = stop.place
        end = min(length, OVERRUN * stop.first_bad)
        try:
            layout.attempt(march_once, end, focus)
        except Stopped as closer:
            stop = closer
            if (
                stop.first_bad - stop.last_good < BRACKET * stop.place
                and abs(stop.place / focus - 1.0) < FOCUS_MISS
            ):
                break
        else:
            try:
                task = functools.partial(refine, numerics=numerics, boost=PROBE_FINENESS)
                return Ending(None, layout.attempt(task, length, focus))
            except Stopped as later:
                stop = later
    singular = stop.run.outcome.status == REVERSED
    blown = stop.run.problem.drive.blowing[stop.run.outcome.last_station] > 0.0
    controlled = stop.place * (1.0 - singular * (BEFORE_BLOW_OFF if blown else BEFORE_SEPARATION))
    boost = PROBE_FINENESS if singular else 1.0
    task = functools.partial(refine, numerics=numerics, boost=boost, controlled=controlled)
    for shortfall in SHORTFALLS if stop.last_good > 0.0 else ():
        try:
            return Ending(stop, layout.attempt(task, stop.last_good * (1.0 - shortfall), stop.place))
        except Stopped:
            continue
    return Ending(stop, None)
