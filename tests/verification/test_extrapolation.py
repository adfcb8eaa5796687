"""An extrapolated answer: its error, the wall values that it must keep, and the fields that go with it."""

import numpy as np
import pytest

import graetz
import graetz_post
import graetz_series
from graetz.geometries.duct.domain import Duct
from graetz.numerics.problem import NOT_CONVERGED, Outcome
from support import HEATED_WALL, annulus, assert_within, formula, pipe, plate, shipped, solve, stepped

ENTRY = {"reynolds": 5e4, "prandtl": 0.7, "inlet": "uniform"}
CASES = {
    "entry": pipe(60.0, **ENTRY),
    "step": pipe(200.0, wall={"temperature": stepped(80.0, 200.0, 1.0, 0.2)}),
    "rough": pipe(60.0, reynolds=5e4, wall=HEATED_WALL | {"roughness": 2e-3}),
    "annulus": annulus(80.0, wall={"inner": HEATED_WALL, "outer": {"temperature": -400.0}}, **ENTRY),
    "plate": plate(reynolds=2e6),
    "oil": shipped("cooled_oil"),
}


def test_a_tolerance_that_no_single_grid_could_meet():
    result = solve(pipe(200.0), tolerance=1e-7)
    assert result.summary["tolerance_met"]
    assert_within(
        result.nusselt[result.resolved], graetz_series.nusselt(result.x[result.resolved] / 1000), 1e-7
    )


def test_the_same_grid_is_not_extrapolated_when_it_is_fixed():
    result = solve(pipe(200.0))
    fixed = solve(pipe(200.0), cells=result.summary["cells"] // 2, stations=result.summary["stations"])
    errors = [np.abs(each.nusselt[-1] / graetz_series.nusselt(0.2) - 1.0) for each in (result, fixed)]
    assert errors[0] < 1e-4 < 5e-4 < errors[1]


@pytest.mark.parametrize("name", ["temperature", "heat_flux"])
@pytest.mark.parametrize("shape", [pipe, plate])
def test_a_given_wall_value_is_kept_at_every_station(shape, name):
    wall = {name: formula("2 + sin(7 * x)")}
    result = solve(pipe(1.0, wall=wall, **ENTRY) if shape is pipe else plate(wall=wall))
    assert_within(
        result.wall_temperature if name == "temperature" else result.heat_flux,
        2 + np.sin(7 * result.x),
        1e-12,
    )


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("tolerance", [1e-3, 2e-5])
def test_the_fields_give_the_reported_nusselt_number(name, tolerance):
    result = solve(CASES[name], tolerance=tolerance)
    assert result.T.shape == (result.summary["stations"], result.summary["cells"] + 2)
    for wall in result.case.walls:
        found, stated = graetz_post.heat_transfer(result, wall), result.wall(wall)
        steady = result.resolved & (stated["nusselt_error"] <= tolerance)
        assert_within(found.nusselt[steady], stated["nusselt"][steady], 0.1 * tolerance)


@pytest.mark.parametrize("name", CASES)
def test_the_fields_are_those_of_a_fine_grid(name):
    result = solve(CASES[name])
    fine = solve(CASES[name], cells=600, stations=1200)
    for field in ("u", "T"):
        ours, theirs = result.fields[field][-1], np.interp(result.y[-1], fine.y[-1], fine.fields[field][-1])
        assert np.abs(ours - theirs).max() <= 1e-3 * np.ptp(fine.fields[field])


@pytest.mark.parametrize("name", ["entry", "plate"])
def test_no_fluid_is_hotter_than_the_wall_or_colder_than_it_came(name):
    """The march itself ripples at a turbulent layer's edge, by a tenth of the tolerance."""
    temperature = solve(CASES[name]).T
    assert -2e-4 <= temperature.min() <= temperature.max() <= 1.0 + 1e-9


def test_the_fields_of_an_annulus_carry_the_heat_of_both_walls():
    result = solve(CASES["annulus"])
    radius = result.case.geometry.inner_diameter / 2 + result.fields["y_face"]
    carried = (np.pi * np.diff(radius**2) * result.u[:, 1:-1] * result.T[:, 1:-1]).sum(axis=1)
    largest = np.abs(result.by_wall["heat_rate"]).max(axis=0)
    assert (np.abs(carried - result.heat_rate) <= 1e-9 * largest)[result.resolved].all()


def test_a_table_of_thousands_of_steps_stays_within_the_limit_on_size():
    x = np.linspace(0.0, 50.0, 3001).repeat(2)[1:-1]
    wall = {"temperature": {"x": x.tolist(), "value": (1.0 + np.arange(3000).repeat(2) % 2).tolist()}}
    summary = solve(pipe(50.0, wall=wall)).summary
    assert summary["complete"]
    assert summary["cells"] * summary["stations"] <= 6e6


def failing(monkeypatch, method, fails):
    """Make a duct's marches stop on the numbers of cells that `fails` picks."""
    real = getattr(Duct, method)

    def march(*arguments):
        run = real(*arguments)
        return run._replace(outcome=Outcome(NOT_CONVERGED, 5)) if fails(run.problem.grid.cells) else run

    monkeypatch.setattr(Duct, method, march)


def test_plain_grids_take_over_where_a_coarse_one_stops(monkeypatch):
    failing(monkeypatch, "march", lambda cells: cells < 30)
    result = solve(pipe(200.0))
    assert result.summary["tolerance_met"]
    assert_within(result.nusselt[-1], graetz_series.nusselt(0.2), 1e-3)


def test_the_answer_s_own_grid_gives_the_fields_where_a_finer_one_stops(monkeypatch):
    result = solve(pipe(200.0))
    failing(monkeypatch, "march_again", lambda cells: cells == result.summary["cells"])
    assert_within(graetz_post.heat_transfer(result).nusselt[-1], graetz_series.nusselt(0.2), 1e-3)


def test_a_wall_that_boils_only_in_the_limit_stops_the_run():
    """Water at 1 atm boils at 373.124 K. A coarse grid's wall is cooler than the true one."""
    case = {
        "geometry": {"kind": "pipe", "diameter": 0.01, "length": 0.5},
        "fluid": {"name": "water", "properties": "constant"},
        "flow": {"reynolds": 1000, "temperature": "300 K", "inlet": "developed"},
        "wall": {"heat_flux": 1e4},
    }
    rise = solve(case, tolerance=1e-6).wall_temperature[-1] - 300.0
    just_boiling = 1e4 * (373.124 - 300.0) / rise
    assert solve(case | {"wall": {"heat_flux": 0.998 * just_boiling}}).summary["complete"]
    with pytest.raises(graetz.SolveError, match="would boil"):
        solve(case | {"wall": {"heat_flux": 1.001 * just_boiling}})
