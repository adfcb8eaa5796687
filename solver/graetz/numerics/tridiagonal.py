"""The convection-diffusion system that every scalar shares."""

from graetz.arrays import Vector
from graetz.numerics.jit import kernel
from graetz.numerics.workspace import RATIO, System


@kernel
def east_coefficient(conductance: float, cross_flow: float, weight: float) -> float:
    """E in: flux through a face = F phi_f - E (phi_f+1 - phi_f). The next cell's west coefficient is E + F.

    Central, unless that would make a coefficient negative (cell Peclet number above 2, which
    happens in the uniform flow outside a layer); then upwind.
    """
    return max(conductance - cross_flow * weight, -cross_flow, 0.0)


@kernel
def solve_system(system: System, out: Vector) -> None:
    """Thomas's algorithm, taking phi as 0 at both boundary nodes. It writes the cells of `out` only.

    It works in from both ends at once, since each sweep mostly waits for its own divisions. A pivot is
    carried as its surplus over the coefficient ahead, which involves no subtraction, so `own` survives
    even where diffusion exceeds it by more than the precision of a float.
    """
    cells = out.size - 2
    ratio, middle = system.scratch[RATIO], (cells + 1) // 2
    kept = far_kept = 1.0
    carried = far_carried = 0.0
    for j in range(1, middle):
        kept, carried = _eliminate(j, system.west[j - 1], system.east[j], kept, carried, system, out)
        k = cells + 1 - j
        far_kept, far_carried = _eliminate(
            k, system.east[k], system.west[k - 1], far_kept, far_carried, system, out
        )
    if cells % 2 == 0:
        k = middle + 1
        far_kept, far_carried = _eliminate(
            k, system.east[k], system.west[k - 1], far_kept, far_carried, system, out
        )
    west, east = system.west[middle - 1], system.east[middle]
    near = (system.right[middle] + west * carried + east * far_carried) / (
        system.own[middle] + west * kept + east * far_kept
    )
    out[middle] = far = near
    if cells % 2 == 0:
        out[middle + 1] = far = out[middle + 1] + ratio[middle + 1] * far
    for j in range(middle - 1, 0, -1):
        out[j] = near = out[j] + ratio[j] * near
        k = cells + 1 - j
        out[k] = far = out[k] + ratio[k] * far


@kernel
def _eliminate(
    j: int, behind: float, ahead: float, kept: float, carried: float, system: System, out: Vector
) -> tuple[float, float]:
    surplus = system.own[j] + behind * kept
    inverse_pivot = 1.0 / (surplus + ahead)
    system.scratch[RATIO, j] = ahead * inverse_pivot
    out[j] = value = (system.right[j] + behind * carried) * inverse_pivot
    return surplus * inverse_pivot, value
