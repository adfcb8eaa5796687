"""The usual error control: Richardson's extrapolation, on a ladder of grids 2, 3, 4, 6, 8, 12... units fine.

The answer is extrapolated from the top rung and the one half as fine. The rung between them gives a second
extrapolation. The two agree as far as the error is of second order, so their difference measures the rest.
"""

import math

import numpy as np

from graetz.arrays import Array, Counts
from graetz.case.numerics import USUAL_TOLERANCE
from graetz.engine.accuracy import estimate_error
from graetz.engine.levels import (
    AXIAL_STEP,
    CROSS_STEP,
    MOST_POINTS,
    UNSEEN_SHARE,
    Estimate,
    Level,
    iteration_share,
    march_level,
)
from graetz.geometries.protocol import Domain
from graetz.marching.stations import StationMap
from graetz.numerics.along.extrapolation import add_interpolated

CELL_UNIT, STATION_UNIT = 0.12, 0.125
TIGHTENING = 0.37
SAFETY = 3.0
FLOOR = 0.1
ITER = 3.75
RUNGS = (2, 3, 4, 6, 8, 12, 16)


def climb(domain: Domain, station_map: StationMap, target: float) -> Estimate | None:
    across, along = (each * max(USUAL_TOLERANCE / target, 1.0) ** TIGHTENING for each in domain.fineness)
    walls = len(domain.case.walls)
    cells = walls * math.ceil(domain.extent * across * CELL_UNIT / (walls * CROSS_STEP))
    counts = np.ceil(station_map.extent * (along * STATION_UNIT / AXIAL_STEP)).astype(np.int64)
    iteration = ITER * iteration_share(domain) * min(target, USUAL_TOLERANCE)
    levels: list[Level] = []
    estimate = None
    for k, rung in enumerate(RUNGS):
        if rung * cells * rung * counts.sum() > MOST_POINTS:
            break
        levels = [*levels[-2:], march_level(domain, station_map.place(rung * counts), rung * cells, iteration * min(1, 16 / rung**2))]
        if k >= 2:
            estimate = extrapolate(domain, levels, RUNGS[k - 2 : k + 1], counts, target)
            if estimate.accuracy.worst <= target:
                break
    return estimate


def extrapolate(domain: Domain, levels: list[Level], rungs: tuple[int, ...], counts: Counts, target: float) -> Estimate:
    coarse, middle, fine = levels
    coarse_counts, middle_counts, fine_counts = (rung * counts for rung in rungs)
    change = fine.tally[:, ::2] - coarse.tally
    change[np.isnan(change)] = 0.0  # a mean that has ended on the coarse grid is left as it is
    limit = fine.tally.copy()
    add_interpolated(change, coarse_counts, 1.0 / 3.0, limit, fine_counts)
    share = 1.0 / ((rungs[2] / rungs[1]) ** 2 - 1.0)
    second: Array = (1.0 + share) * fine.tally
    add_interpolated(middle.tally, middle_counts, -share, second, fine_counts)
    others = [(SAFETY, second), (FLOOR * 4 / rungs[2], fine.tally)]
    every = np.arange(limit.shape[1])
    return Estimate(fine, limit, estimate_error(domain, limit, fine.stations, every, others, UNSEEN_SHARE * target))
