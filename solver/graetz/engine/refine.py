"""Refine the grid until the error estimate meets the tolerance."""

import contextlib
import math
from typing import NamedTuple

from graetz.arrays import Array
from graetz.case import Numerics
from graetz.engine.accuracy import Accuracy
from graetz.engine.ladder import climb
from graetz.engine.levels import Estimate, Stopped, march_level
from graetz.engine.pairs import Pair, grid_size, refine_pairs
from graetz.geometries.protocol import Domain, Marched
from graetz.marching.stations import StationMap

FIXED_SHARE = 0.01  # over n^2, it is the iteration's tolerance on a user's grid of n points
FIXED_ITERATION = (1e-8, 1e-6)  # but it stays between these, since rounding keeps a fine grid from settling
PROBE_FINENESS, PROBE_ITERATION = 2.0, 1e-5  # for a march that only looks for a stop


class Solution(NamedTuple):
    domain: Domain
    marched: Marched
    tally: Array  # behind the quantities
    accuracy: Accuracy

    @property
    def extrapolated(self) -> bool:
        return self.tally is not self.marched.tally


def refine(
    domain: Domain,
    station_map: StationMap,
    numerics: Numerics,
    boost: float = 1.0,
    controlled: float = math.inf,
) -> Solution:
    """`boost` makes the first grid finer than usual. The tolerance applies up to x = `controlled`."""
    if numerics.cells is not None and numerics.stations is not None:
        low, high = FIXED_ITERATION
        tolerance = min(max(FIXED_SHARE / max(numerics.cells, numerics.stations) ** 2, low), high)
        counts = station_map.share(numerics.stations)
        return _solution(domain, Pair(domain, station_map, counts, controlled, numerics.cells, tolerance).estimate)
    return _solution(domain, refine_pairs(domain, station_map, numerics.tolerance, boost, controlled))


def extrapolate(domain: Domain, station_map: StationMap, tolerance: float) -> Solution | None:
    if not station_map.stretches.sharp.all():
        return None
    with contextlib.suppress(Stopped):
        estimate = climb(domain, station_map, tolerance)
        if estimate and estimate.accuracy.worst <= tolerance:
            return _solution(domain, estimate)
    return None


def march_once(domain: Domain, station_map: StationMap) -> None:
    """On a fine grid, to see whether it stops."""
    cells, counts, _ = grid_size(domain, station_map, PROBE_FINENESS, PROBE_FINENESS)
    march_level(domain, station_map.place(counts), cells, PROBE_ITERATION)


def _solution(domain: Domain, estimate: Estimate) -> Solution:
    (stations, cells, run, own), tally, accuracy = estimate
    quantities = domain.quantities(stations, run, tally)
    return Solution(domain, Marched(stations, cells, run, own, quantities), tally, accuracy)
