"""One march on one grid."""

import contextlib
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graetz.arrays import Array, Counts
from graetz.case import Case
from graetz.closures.choice import Closure
from graetz.errors import SolveError
from graetz.numerics.compiling.references import Packed
from graetz.numerics.march import march
from graetz.numerics.problem import BY_WALL, HISTORY, TRANSPORTED, Axial, Fields, Outcome, Problem
from graetz.numerics.workspace import allocate, zeroed

# These iterations contract slowly, so a small change still leaves much undone.
ROUGH_ITERATION, VARIABLE_ITERATION = 0.1, 0.2
NONE = np.zeros(0, np.int64)


class Run(NamedTuple):
    problem: Problem
    work: Packed
    fields: Fields
    axial: Axial
    outcome: Outcome
    given: tuple[Array, float]  # the weights and the tolerance, both of which a march changes

    def state(self, station: int) -> Array:
        """Of a station that was kept, or is among the last few."""
        return self.fields.state[self.fields.slot[station]]


def roughness_of(case: Case) -> Array:
    heights = [wall.roughness for wall in case.walls.values()]
    return np.array([heights[0], heights[-1]])


def run_march(
    problem: Problem, closure: Closure, inlet: Array, kept: Counts = NONE, work: Packed | None = None
) -> Run:
    (rows, nodes), count = inlet.shape, problem.stations.age.size
    given = problem.stations.weights.copy(), problem.tolerance
    work = work or allocate(nodes - 2, rows - TRANSPORTED)
    slot, slots = np.arange(count) % HISTORY + 1, 1 + HISTORY + kept.size
    slot[0], slot[kept] = 0, np.arange(1 + HISTORY, slots)
    fields = zeroed(Fields, (slots, nodes - 1), slot=slot, state=np.zeros((slots, rows, nodes)))
    fields.state[0] = inlet
    axial = zeroed(Axial, count, **{name: np.zeros((2, count)) for name in BY_WALL})
    if problem.drive.roughness.any():
        problem = problem._replace(tolerance=ROUGH_ITERATION * problem.tolerance)
    if problem.fluid.variable:
        problem = problem._replace(tolerance=VARIABLE_ITERATION * problem.tolerance)
    with blaming(closure):
        outcome = Outcome(*march(problem, closure.functions, work, fields, axial))
    return Run(problem, work, fields, axial, outcome, given)


def posed_again(run: Run) -> Problem:
    """From the run's own arrays, since a user's function of x may no longer give what it did."""
    weights, tolerance = run.given
    return run.problem._replace(stations=run.problem.stations._replace(weights=weights.copy()), tolerance=tolerance)


@contextlib.contextmanager
def blaming(closure: Closure) -> Iterator[None]:
    """The kernels raise nothing themselves, so an exception is a user's model's."""
    try:
        yield
    except MemoryError:
        raise
    except Exception as error:
        raise SolveError(
            f"The model {closure.model.name!r} raised {type(error).__name__}: {error}"
        ) from error
