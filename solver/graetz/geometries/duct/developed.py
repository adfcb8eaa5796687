"""A duct far downstream, for the wall values at its end."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from graetz.arrays import Array
from graetz.case import Case
from graetz.closures.choice import choose_closure
from graetz.fluids.medium import Medium
from graetz.geometries.duct.ranges import duct_warnings
from graetz.geometries.duct.section import DuctSection
from graetz.geometries.model_range import laminar_stretch_warnings
from graetz.geometries.omitted_physics import developed_warnings
from graetz.geometries.protocol import Level
from graetz.marching.fields import node_fields
from graetz.marching.heating import heating_at
from graetz.numerics.along.tally import NO_DIFFERENCE
from graetz.marching.stretches import profiles_of
from graetz.numerics.problem import EXCESS


class DevelopedDuct(DuctSection):
    def __init__(self, case: Case) -> None:
        super().__init__(
            case, choose_closure(case), Medium(case.properties, case.inlet_temperature), math.inf
        )

    def solve(self, cells: int, tolerance: float) -> Level:
        ends, walls = np.array([0.0, self.case.geometry.length]), len(self.case.walls)
        heating = heating_at(self.case, self.fluid, ends)
        run = self.developed(cells, heating, -1, tolerance)
        axial = run.axial
        spread = axial.spread[-1] or math.inf
        difference = axial.wall_excess[:walls, -1] - axial.excess_flow[-1] / axial.mass_flow[-1]
        difference[np.abs(difference) <= NO_DIFFERENCE * np.abs(axial.wall_excess[:walls, -1])] = 0.0
        flux = axial.wall_flux[:walls, -1]
        return Level(run, axial.wall_shear[:walls, -1], flux / spread, difference / spread)

    def quantities(self, level: Level) -> tuple[dict[str, Array], dict[str, Any]]:
        fluid, velocity, axial = self.case.properties, self.case.velocity, level.run.axial
        difference = np.where(level.difference != 0.0, level.difference, np.nan)
        coefficient = fluid.specific_heat * level.flux / difference + 0.0
        skin_friction = level.shear / (0.5 * fluid.density * velocity**2)
        drop = axial.wall_excess[: difference.size, -1, None] - level.run.state(-1)[EXCESS]
        by_wall = {
            "nusselt": coefficient * self.diameter / fluid.conductivity,
            "heat_transfer_coefficient": coefficient,
            "stanton": coefficient / (fluid.density * velocity * fluid.specific_heat),
            "wall_shear": level.shear,
            "skin_friction": skin_friction,
            "darcy_friction": 4.0 * skin_friction,
            "theta": drop / (difference[:, None] * axial.spread[-1]),
        }
        fields = node_fields(self.fluid, self.closure.variables, level.run, np.array([axial.spread.size - 1]))
        section = {"pressure_gradient": axial.pressure_gradient[-1], "peak_velocity": axial.peak_velocity[-1]}
        kept = (name for name in fields if name not in ("v", "T", "scaled_excess", "y_face"))
        return by_wall, section | {name: fields[name][-1] for name in kept}

    def warnings(self, level: Level) -> Iterator[str]:
        run = level.run
        yield from duct_warnings(self.case, self.closure, marching=False)
        yield from laminar_stretch_warnings(self.closure, np.zeros(1), run.axial.turbulent_stress[-1:])
        heating = run.problem.heating
        # A difference that decays has no size far downstream, so the inlet's stands for it.
        drive = heating.datum[-1] if heating.decays[-1] else level.difference * run.axial.spread[-1]
        difference = float(np.abs(drive).max()) / self.case.properties.specific_heat
        gradient = run.axial.pressure_gradient[-1]
        yield from developed_warnings(self.case, gradient, difference, self.closure.laminar)
        flux = run.axial.wall_flux[:, -1]
        if heating.coefficient[:, -1].any() and flux.prod() < -NO_DIFFERENCE * flux @ flux:
            yield (
                "The walls differ, so in the developed state the heat that enters through one leaves "
                "through the other. A real duct may end long before that: compare `graetz run`."
            )
        if self.case.fluid.variable:
            yield (
                "The developed answer takes the properties as constant, at the inlet's temperature. Use "
                "`graetz run` to let them vary."
            )
        if profiles_of(self.case):
            yield (
                "A wall value varies along the duct, and the developed answer takes it as constant at its "
                "last value. Use `graetz run` to follow the variation."
            )
