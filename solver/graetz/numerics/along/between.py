"""A result's values between its stations: cubic in sqrt(x - start), and never across a step."""

import math

from graetz.arrays import Counts, Flags, Matrix, Vector
from graetz.numerics.along.extrapolation import lagrange_weights
from graetz.numerics.jit import entry_point, kernel

SMOOTH, WITH_POLE, LARGER = range(3)  # how a row is taken; LARGER is the larger of the two neighbours
ABOVE_ROUNDING = 1e-6  # of a difference's largest value
Four = tuple[float, float, float, float]


@entry_point
def interpolate_rows(
    stations: Vector,
    starts: Vector,
    resolved: Flags,
    values: Matrix,
    ways: Counts,
    x: Vector,
    out: Matrix,
    held: Flags,
) -> None:
    """`starts` are those of the stations' stretches. `held` gets whether the tolerance holds at each x.

    The last row of `values` is the temperature difference, whose zeros are the poles of the other rows.
    """
    difference, largest = values[ways.size], 0.0
    for i in range(stations.size):
        largest = max(largest, abs(difference[i]))
    for k in range(x.size):
        after = min(_count_below(stations, x[k], False), stations.size - 1)
        start, held[k] = starts[after], resolved[after]
        first, last = _count_below(starts, start, False), _count_below(starts, start, True) - 1
        # At a mild corner the values are continuous, so the station on the corner serves this side too.
        first -= resolved[first] and first > 0
        before, at = max(after - 1, first), min(max(after - 2, first), last - 3)
        weights = lagrange_weights(max(x[k], stations[first]), stations, at, start)
        under = _four(difference, at)
        for row in range(ways.size):
            near, ends = _four(values[row], at), (values[row, before], values[row, after])
            if ways[row] == LARGER:
                out[row, k] = max(ends[0], ends[1]) + 0.0 * (ends[0] + ends[1])  # NaN if either is
            elif ways[row] == WITH_POLE and _near_pole(near, under, largest):
                # There the product with the difference is what is smooth.
                product = near[0] * under[0], near[1] * under[1], near[2] * under[2], near[3] * under[3]
                out[row, k] = _weighted(weights, product) / _weighted(weights, under)
            else:
                out[row, k] = _weighted(weights, near)
                # It adds no overshoot where the stations' values only rise or only fall.
                if near[0] <= near[1] <= near[2] <= near[3] or near[0] >= near[1] >= near[2] >= near[3]:
                    out[row, k] = min(max(out[row, k], min(ends[0], ends[1])), max(ends[0], ends[1]))


@kernel
def _count_below(ascending: Vector, value: float, or_equal: bool) -> int:
    low, high = 0, ascending.size
    while low < high:
        middle = (low + high) // 2
        below = ascending[middle] < value or (or_equal and ascending[middle] == value)
        low, high = (middle + 1, high) if below else (low, middle)
    return low


@kernel
def _four(values: Vector, at: int) -> Four:
    return values[at], values[at + 1], values[at + 2], values[at + 3]


@kernel
def _weighted(weights: Four, values: Four) -> float:
    """On a station its neighbours do not count, even if they are NaN."""
    total = 0.0
    for k in range(4):
        total += weights[k] * values[k] if weights[k] else 0.0
    return total


@kernel
def _near_pole(near: Four, under: Four, largest: float) -> bool:
    """A weak pole hardly moves the values, but bends them too much for a cubic."""
    (least_value, value_range), (least, under_range) = _extremes(near), _extremes(under)
    if math.isnan(near[0] + near[1] + near[2] + near[3]):
        return False
    return (value_range > 0.2 * least_value and least > 0.0) or (
        under_range > 0.3 * least and least > ABOVE_ROUNDING * largest
    )


@kernel
def _extremes(values: Four) -> tuple[float, float]:
    """The least size, and the range."""
    least, low, high = abs(values[0]), values[0], values[0]
    for value in values:
        least, low, high = min(least, abs(value)), min(low, value), max(high, value)
    return least, high - low
