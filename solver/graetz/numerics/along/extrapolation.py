"""Richardson's extrapolation of a tally, from a coarser grid's. For an error of second order,

limit = fine + (fine - coarse) / (ratio^2 - 1)
"""

from graetz.arrays import Counts, Matrix
from graetz.numerics.along.rows import CONVERGING
from graetz.numerics.jit import entry_point, kernel


@entry_point
def add_interpolated(
    source: Matrix, source_counts: Counts, factor: float, out: Matrix, out_counts: Counts
) -> None:
    """Add `factor` times the source's rows to those of `out`, which has other counts of stations by stretch.

    They are cubics in s within a stretch. The same weights serve every row, so a balance that holds between
    the rows of both holds in the sum too.
    """
    source_first = out_first = 0
    for k in range(source_counts.size):
        for age in range(1, out_counts[k] + 1):
            place = age * source_counts[k] / out_counts[k]
            share = factor
            if place < 1.0:
                # Before a stretch's first station there is only the inlet, which has no error.
                place, share = 1.0, factor if k else 0.0
            lowest = min(max(int(place) - 1, 1), source_counts[k] - 3)
            a, b, c, d = _cubic_weights(place - lowest)
            at = source_first + lowest
            for row in range(CONVERGING):
                value = a * source[row, at] + b * source[row, at + 1]
                out[row, out_first + age] += share * (value + c * source[row, at + 2] + d * source[row, at + 3])
        source_first, out_first = source_first + source_counts[k], out_first + out_counts[k]


@kernel
def _cubic_weights(t: float) -> tuple[float, float, float, float]:
    """Lagrange's, for points at t = 0, 1, 2 and 3."""
    inner, outer = (t - 1.0) * (t - 2.0), t * (t - 3.0)
    return inner * (3.0 - t) / 6.0, 0.5 * outer * (t - 2.0), 0.5 * outer * (1.0 - t), inner * t / 6.0
