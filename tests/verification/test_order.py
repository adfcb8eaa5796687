"""The observed order of accuracy wherever the tolerance applies, with one direction refined at a time."""

import numpy as np
import pytest

import graetz
from support import HEATED_WALL, observed_order, pipe, solve, stepped

TURBULENT = {"reynolds": 5e4, "prandtl": 0.7}
# A case, and where its last thermal layer starts.
PROBLEMS = {
    "Graetz": (pipe(20.0), 0.0),
    "laminar flux": (pipe(20.0, wall=HEATED_WALL), 0.0),
    "after a step": (pipe(20.0, wall={"temperature": stepped(10.0, 20.0, 1.0, 2.0)}), 10.0),
    "laminar entry": (pipe(20.0, prandtl=0.7, inlet="uniform"), 0.0),
    "turbulent thermal entry": (pipe(10.0, **TURBULENT), 0.0),
    "turbulent entry": (pipe(60.0, inlet="uniform", **TURBULENT), 0.0),
}


def check(case, start, names, grids):
    length = case["geometry"]["length"]
    x = start + np.geomspace(1.001e-4 * length, length - start, 200)
    found = [solve(case, cells=cells, stations=stations).at(x) for cells, stations in grids]
    for name in names:
        assert 1.8 <= observed_order(*(values[name] for values in found)) <= 2.2, name


@pytest.mark.parametrize("name", PROBLEMS)
def test_along(name):
    case, start = PROBLEMS[name]
    names = ["nusselt", "darcy_friction"] if case["flow"]["inlet"] == "uniform" else ["nusselt"]
    check(case, start, names, [(160, stations) for stations in (200, 400, 800)])


@pytest.mark.parametrize("name", PROBLEMS)
def test_across(name):
    check(*PROBLEMS[name], ["nusselt", "darcy_friction"], [(cells, 400) for cells in (80, 160, 320)])


@pytest.mark.filterwarnings("ignore::graetz.ValidityWarning")
def test_the_peak_velocity_keeps_its_order_at_the_mixing_length_s_cusp():
    """A parabola through the nodes would converge at order 1.5."""
    cases = (pipe(60.0, numerics={"cells": cells, "stations": 8}, **TURBULENT) for cells in (50, 100, 200))
    assert observed_order(*(graetz.developed(case).peak_velocity for case in cases)) >= 1.8
