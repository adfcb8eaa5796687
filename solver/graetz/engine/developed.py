"""`developed`: the answer far down a duct, without marching."""

import math

import numpy as np

from graetz.arrays import Array
from graetz.case import Case, load_case
from graetz.case.load import CaseSource, base_case
from graetz.case.numerics import USUAL_TOLERANCE
from graetz.engine.accuracy import SAFETY, tolerance_warnings
from graetz.engine.levels import AIM, cell_count
from graetz.engine.pairs import MOST_PASSES
from graetz.engine.summary import DIFFERS, heading, plain, verdict
from graetz.errors import issue
from graetz.geometries import domain_of
from graetz.geometries.protocol import FarDownstream, Level
from graetz.numerics.along.differences import NEAR_ZERO
from graetz.result.developed import Developed
from graetz.result.walls import select_wall

UNEVEN = 0.06  # the least error of a transport model, over the square of the step in s
MOST_CELLS = 200_000
FINENESS = 1.5  # over a march's first grid: cells are cheap without stations, and a second pair is not
ITERATION_SHARE, LEAST_ITERATION = 1e-3, 1e-11  # of the tolerance, and what rounding allows


def developed(case: CaseSource) -> Developed:
    """The fully developed friction, Nu and profiles of a duct, for the wall values at its end."""
    case = base_case(load_case(case))
    flow, tolerance = domain_of(case).far_downstream(case), case.numerics.tolerance
    fineness = FINENESS * math.sqrt(USUAL_TOLERANCE / min(tolerance, USUAL_TOLERANCE))
    cells = case.numerics.cells or cell_count(flow.extent, fineness)
    iteration = max(ITERATION_SHARE * tolerance, LEAST_ITERATION)
    for passes in range(1, MOST_PASSES + 1):
        fine, coarse = flow.solve(cells, iteration), flow.solve(cells // 2, iteration)
        crossed = SAFETY / 3.0 * np.abs(fine.flux * coarse.difference - coarse.flux * fine.difference)
        flux_size = np.maximum(np.abs(fine.flux), NEAR_ZERO * np.abs(fine.flux).max())
        softened = crossed / (flux_size * np.maximum(np.abs(fine.difference), NEAR_ZERO) + 1e-300)
        friction_error = SAFETY / 3.0 * np.abs(coarse.shear / fine.shear - 1.0)
        if flow.closure.variables:
            # Their limiters make the error's constant uneven, so a difference can vanish by chance.
            least = UNEVEN * (flow.extent / cells) ** 2
            crossed = np.maximum(crossed, least * np.abs(fine.flux * fine.difference))
            softened, friction_error = np.maximum(softened, least), np.maximum(friction_error, least)
        worst = float(max(softened.max(), friction_error.max()))
        if worst <= tolerance or case.numerics.cells or cells == MOST_CELLS or passes == MOST_PASSES:
            break
        cells = min(4 * math.ceil(cells / 4 * math.sqrt(worst / (AIM * tolerance))), MOST_CELLS)
    nusselt_error = crossed / (np.abs(fine.flux * fine.difference) + 1e-300)
    errors = {"nusselt_error": nusselt_error, "friction_error": friction_error}
    answer = _answer(case, flow, fine, cells, worst, errors)
    issue(answer.warnings)
    return answer


def _answer(
    case: Case, flow: FarDownstream, level: Level, cells: int, worst: float, errors: dict[str, Array]
) -> Developed:
    by_wall, section = flow.quantities(level)
    errors["nusselt_error"] += 0.0 * by_wall["nusselt"]  # undefined where Nu is
    by_wall |= errors
    numbers = {name: values for name, values in by_wall.items() if values.ndim == 1}
    whole = select_wall(case, numbers, None)
    summary = plain(
        {
            **heading(case, flow.closure),
            **{name: whole.get(name, DIFFERS) for name in numbers},
            "darcy_reynolds": whole["darcy_friction"] * case.reynolds,
            **{name: value for name, value in section.items() if value.ndim == 0},
            **verdict(case, worst),
            "cells": cells,
        }
    )
    if len(case.walls) == 2:
        summary["walls"] = {name: plain(select_wall(case, numbers, name)) for name in case.walls}
    warnings = [*case.notes, *flow.warnings(level), *tolerance_warnings(case, worst, "")]
    return Developed(case=case, section=section, by_wall=by_wall, summary=summary, warnings=warnings)
