"""From the differences at a coarse grid's stations to the errors that a result states."""

from graetz.arrays import Counts, Matrix, Vector
from graetz.numerics.along import rows
from graetz.numerics.along.differences import Differences
from graetz.numerics.along.placement import StationSet
from graetz.numerics.jit import entry_point, kernel

LEAST_SHARE = 0.4  # of the largest error: the least to report, since errors along x and across can cancel
USUAL_VARIATION = 2.0  # the most that a value's size nearby exceeds its own, away from a zero


@entry_point
def state_errors(
    found: Differences,
    stations: StationSet,
    shared: Counts,
    tally: Matrix,
    unseen: float,
    least: float,
    out: Matrix,
) -> tuple[float, int]:
    """The worst error where the tolerance applies, and its coarse station.

    `out` gets Nu's by wall and then the shear's, at the stations of `tally`. `shared` are the coarse
    stations' places among those. `unseen` is the least error to allow for where a zero magnifies it, and
    `least` the least share of the worst to state.
    """
    walls, (worst, place) = out.shape[0] // 2, _widen(found.worst, stations)
    for row in range(2 * walls):
        side, of_shear = row % walls, row // walls
        errors = found.local[2 * of_shear + side]
        largest = _widen(errors, stations)[0]
        floor = max(LEAST_SHARE * largest, least * worst)
        for i in range(1, shared.size):
            for k in range(shared[i - 1] + 1, shared[i] + 1):
                error = max(errors[i], floor)
                if not of_shear:
                    # Near a zero of q or dT the same absolute error is a larger relative one.
                    spread = tally[rows.SPREAD, k] + 1e-100
                    product = (
                        abs(tally[rows.FLUX + side, k] * tally[rows.DIFFERENCE + side, k]) / spread / spread
                    )
                    magnified = found.yardstick[side, i] / (product + 1e-200)
                    # Errors from upstream move the zero too, though they may cancel between the grids.
                    beyond = max(magnified * found.flux_dip[side, i] - USUAL_VARIATION, 0.0)
                    error = error * max(magnified, 1.0) + max(largest, unseen) * beyond
                out[row, k - 1] = error
    return worst, place


@kernel
def _widen(errors: Vector, stations: StationSet) -> tuple[float, int]:
    """Give each station its neighbours' error if that is larger: a difference can vanish by chance."""
    largest, place, before = 0.0, 1, 0.0
    for i in range(1, errors.size):
        own = errors[i]
        if stations.age[i] > 1:
            errors[i] = max(own, before)
        if i + 1 < errors.size and stations.age[i + 1] > 1:
            errors[i] = max(errors[i], errors[i + 1])
        if stations.resolved[i] and not errors[i] <= largest:
            largest, place = errors[i], i
        before = own
    return largest, place
