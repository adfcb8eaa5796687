"""Values between the stations."""

import numpy as np

from graetz.arrays import Array, Flags

ABOVE_ROUNDING = 1e-6  # of a difference's largest value
_POINTS = np.arange(4)[:, None]
_OTHERS = (np.arange(4) + np.arange(1, 4)[:, None]) % 4  # for each point of a stencil, the other three


class Interpolator:
    """Cubic in sqrt(x - start) within one stretch, so that it never reaches across a step."""

    def __init__(self, stations: Array, segment_start: Array, resolved: Flags, x: Array) -> None:
        self.after = np.minimum(stations.searchsorted(x), stations.size - 1)
        start = segment_start[self.after]
        first = segment_start.searchsorted(start)
        last = segment_start.searchsorted(start, side="right") - 1
        # At a mild corner the values are continuous, so the station on the corner serves this side too.
        first = first - (resolved[first] & (first > 0))
        self.before = np.maximum(self.after - 1, first)
        self.stencil = np.minimum(np.maximum(self.after - 2, first), last - 3) + _POINTS  # [point, x]
        nodes = np.sqrt(stations[self.stencil] - start)
        others = nodes[_OTHERS]
        factors = (np.sqrt(np.maximum(x, stations[first]) - start) - others) / (nodes - others)
        self.weights = factors[0] * factors[1] * factors[2]
        self.resolved = resolved[self.after]

    def smooth(self, values: Array) -> Array:
        """It adds no overshoot where the stations' values only rise or only fall."""
        near = values[self.stencil]
        between = np.add.reduce(np.where(self.weights, self.weights * near, 0.0))
        steps = near[1:] - near[:-1]
        monotone = (np.minimum.reduce(steps) >= 0.0) | (np.maximum.reduce(steps) <= 0.0)
        ends = values[self.before], values[self.after]
        return np.where(
            monotone, np.minimum(np.maximum(between, np.minimum(*ends)), np.maximum(*ends)), between
        )

    def ratio(self, values: Array, denominator: Array) -> Array:
        """For values with a pole where `denominator` is zero: near it, their product is what is smooth."""
        near, under = values[self.stencil], denominator[self.stencil]
        least = np.minimum.reduce(np.abs(under))
        steep = (_range(near) > 0.2 * np.minimum.reduce(np.abs(near))) & (least > 0.0)
        # A weak pole hardly moves the values, but bends them too much for a cubic.
        steep |= (_range(under) > 0.3 * least) & (
            least > ABOVE_ROUNDING * np.maximum.reduce(np.abs(denominator))
        )
        between = self.smooth(values)
        if steep.any():
            weighted = self.weights * under
            with np.errstate(divide="ignore", invalid="ignore"):
                np.divide(np.add.reduce(weighted * near), np.add.reduce(weighted), out=between, where=steep)
        return between

    def larger(self, values: Array) -> Array:
        return np.maximum(values[self.before], values[self.after])


def _range(near: Array) -> Array:
    return np.maximum.reduce(near) - np.minimum.reduce(near)
