"""Richardson's extrapolation of a tally, from a coarser grid's. For an error of second order,

limit = fine + (fine - coarse) / (ratio^2 - 1)
"""

import math

from graetz.arrays import Matrix
from graetz.numerics.along.placement import StationSet
from graetz.numerics.along.rows import CONVERGING
from graetz.numerics.jit import entry_point, kernel


@entry_point
def add_interpolated(
    source: Matrix, known: StationSet, factor: float, out: Matrix, wanted: StationSet
) -> None:
    """Add `factor` times the source's rows, which are at the `known` stations, to those of `out`.

    They are cubics in sqrt(offset) within a stretch, as a result's values between its stations are. The same
    weights serve every row, so a balance that holds between the rows of both holds in the sum too.
    """
    first = last = after = 0
    for i in range(1, wanted.x.size):
        if wanted.age[i] == 1:
            first = after = last = last + 1
            while last + 1 < known.x.size and known.age[last + 1] > 1:
                last += 1
        while after < last and known.offset[after] < wanted.offset[i]:
            after += 1
        # Short of a stretch's first known station, its value serves. The inlet itself has no error.
        root = math.sqrt(max(wanted.offset[i], known.offset[first]))
        share = 0.0 if first == 1 and wanted.offset[i] < known.offset[1] else factor
        at = min(max(after - 2, first), last - 3)
        a, b = math.sqrt(known.offset[at]), math.sqrt(known.offset[at + 1])
        c, d = math.sqrt(known.offset[at + 2]), math.sqrt(known.offset[at + 3])
        of_a, of_b = share * _weight(root, a, b, c, d), share * _weight(root, b, a, c, d)
        of_c, of_d = share * _weight(root, c, a, b, d), share * _weight(root, d, a, b, c)
        for row in range(CONVERGING):
            values = source[row]
            out[row, i] += (
                of_a * values[at] + of_b * values[at + 1] + of_c * values[at + 2] + of_d * values[at + 3]
            )


@kernel
def _weight(x: float, own: float, a: float, b: float, c: float) -> float:
    """Lagrange's."""
    return (x - a) * (x - b) * (x - c) / ((own - a) * (own - b) * (own - c))
