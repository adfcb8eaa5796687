"""The walls' thermal conditions at the stations, in the march's terms."""

from typing import Any

import numpy as np

from graetz.arrays import Array
from graetz.case import Case, Profile
from graetz.fluids.medium import Medium
from graetz.numerics.problem import Heating


def heating_at(case: Case, fluid: Medium, x: Array) -> Heating:
    """`x` includes the inlet, which gets no heat."""
    heating = unheated(x.size, case.flow.heat_source, case.flow.viscous_dissipation)
    for side, wall in enumerate(case.walls.values()):
        first = int(x.searchsorted(wall.heated_from, side="right")) if wall.heated_from else 1
        if wall.heat_flux is not None:
            heating.flux[side, first:] = _values(wall.heat_flux, x[first:])
        elif target := wall.temperature or wall.ambient_temperature:
            coefficient = wall.ambient_coefficient
            heating.coefficient[side, first:] = _values(coefficient, x[first:]) if coefficient else np.inf
            heating.target[side, first:] = fluid.enthalpy(_values(target, x[first:]))
    return heating


def unheated(stations: int, source: float = 0.0, dissipation: bool = False) -> Heating:
    """With every wall insulated."""
    flux, coefficient, target = np.zeros((2, stations)), np.zeros((2, stations)), np.zeros((2, stations))
    return Heating(
        flux, coefficient, target, np.zeros(stations), np.zeros(stations, bool), source, dissipation
    )


def held_at(heating: Heating, station: int, stations: int) -> Heating:
    """One station's conditions, at the last of so many."""
    held = unheated(stations, heating.source, heating.dissipation)
    held.flux[:, -1] = heating.flux[:, station]
    held.coefficient[:, -1] = heating.coefficient[:, station]
    held.target[:, -1] = heating.target[:, station]
    return held


def _values(profile: Profile, x: Array) -> Any:
    """An array, or a number if it is constant."""
    return profile(x) if profile.constant is None else profile.constant
