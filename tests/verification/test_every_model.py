"""Every model in every geometry, marched and developed, under error control."""

import numpy as np
import pytest
import xarray

import graetz
from support import (
    HOT_WALL,
    INSULATED,
    MODEL_FIELDS,
    TURBULENT_MODELS,
    annulus,
    assert_within,
    channel,
    dimensionless,
    pipe,
    plate,
    relative_error,
    shipped,
    solve,
    with_turbulence,
)

pytestmark = pytest.mark.filterwarnings("ignore::graetz.ValidityWarning")

FLOW = {"reynolds": 5e4, "prandtl": 0.7, "inlet": "uniform"}
DUCTS = {
    "pipe": pipe(200.0, **FLOW),
    "channel": channel(200.0, wall={"lower": HOT_WALL, "upper": INSULATED}, **FLOW),
    "annulus": annulus(200.0, wall={"inner": HOT_WALL, "outer": INSULATED}, **FLOW),
    "duct": dimensionless({"kind": "duct", "area": 1.0, "perimeter": 4.0, "length": 200.0}, **FLOW),
}
GEOMETRIES = DUCTS | {"plate": plate(reynolds=3e6)}


def developed(case, **numerics):
    return graetz.developed(case | {"numerics": numerics})


@pytest.mark.parametrize("geometry", GEOMETRIES)
@pytest.mark.parametrize("model", TURBULENT_MODELS)
def test_a_march_meets_its_tolerance_and_stays_positive(model, geometry):
    case = with_turbulence(GEOMETRIES[geometry], model=model)
    result = solve(case)
    assert result.summary["tolerance_met"]
    assert abs(result.summary["energy_imbalance"]) < 1e-8
    assert (result.eddy_viscosity >= 0.0).all()
    for name in MODEL_FIELDS.get(model, ()):
        assert (result.fields[name][:, 1:-1] > 0.0).all()

    # A quarter of the tolerance is left for the finer grid's own error.
    finer = solve(case, cells=2 * result.summary["cells"], stations=2 * result.summary["stations"])
    x = result.x[result.resolved][2:]
    for name in ("nusselt", "skin_friction"):
        assert_within(result.at(x)[name], finer.at(x)[name], 0.75e-3)


@pytest.mark.parametrize("geometry", DUCTS)
@pytest.mark.parametrize("model", TURBULENT_MODELS)
def test_developed_meets_its_tolerance_and_is_where_a_march_ends(model, geometry):
    case = with_turbulence(DUCTS[geometry], model=model)
    answer, tight, marched = developed(case), developed(case, tolerance=2e-5), solve(case)
    assert answer.summary["tolerance_met"]
    assert tight.summary["tolerance_met"]
    for name in ("nusselt", "darcy_friction"):
        assert_within(answer[name], tight[name], 1e-3)
        assert_within(getattr(marched, name)[-1], tight[name], 1e-3)


@pytest.mark.parametrize("geometry", ["pipe", "channel", "annulus"])
@pytest.mark.parametrize("model", MODEL_FIELDS)
def test_transport_models_are_of_second_order_in_developed_flow(model, geometry):
    """Limiters make the error's constant uneven, so no three grids show a clean order. Its bound must."""
    case = with_turbulence(DUCTS[geometry], model=model)
    answers = {cells: developed(case, cells=cells, stations=8) for cells in (120, 160, 240, 480, 960, 3840)}
    exact = answers.pop(3840)
    scaled = {}
    for cells, answer in answers.items():
        error = max(relative_error(answer[name], exact[name]) for name in ("nusselt", "darcy_friction"))
        assert error <= 2.0 * answer.error_estimate
        scaled[cells] = error * cells**2
    assert scaled[960] < 1.5 * max(scaled[120], scaled[160], scaled[240], 1.0)  # at first order, 4 times


@pytest.mark.parametrize("model", MODEL_FIELDS)
def test_a_models_fields_are_in_the_file(model, tmp_path):
    result = solve(shipped("water_tube", {"turbulence.model": model}), tolerance=0.01)
    path = result.save(tmp_path / "result.h5")
    loaded = graetz.load_result(path)
    assert loaded.model_units == MODEL_FIELDS[model]
    with xarray.open_dataset(path, engine="h5netcdf") as data:
        for name, units in MODEL_FIELDS[model].items():
            assert (data[name].dims, data[name].attrs["units"]) == (("x", "eta"), units)
            np.testing.assert_array_equal(data[name], getattr(result, name))
            np.testing.assert_array_equal(getattr(loaded, name), getattr(result, name))


@pytest.mark.parametrize("model", MODEL_FIELDS)
def test_inlet_turbulence_is_as_given(model):
    result = solve(with_turbulence(pipe(1.0, model=model, **FLOW), intensity=0.02, viscosity_ratio=40.0))
    assert_within(5e4 * result.eddy_viscosity[0, -1], 40.0, 0.05)
    if "k" in MODEL_FIELDS[model]:
        assert_within(result.k[0, -1], 1.5 * 0.02**2, 1e-3)


@pytest.mark.parametrize(("reynolds", "warned"), [(1200, True), (5e4, False)])
def test_relaminarisation_is_reported(reynolds, warned):
    result = solve(pipe(300.0, reynolds=reynolds, inlet="uniform", model="k-epsilon"))
    assert any("k-epsilon model has relaminarised" in warning for warning in result.warnings) == warned
    assert (abs(result.darcy_friction[-1] * reynolds / 64 - 1) < 0.01) == warned


@pytest.mark.parametrize(
    ("model", "constant", "value"),
    [
        ("mixing-length", "damping_length", 30.0),
        ("calibrated", "damping_length", 35.0),
        ("spalart-allmaras", "cv1", 9.0),
        ("k-epsilon", "c1", 1.5),
        ("k-omega-sst", "kappa", 0.37),
    ],
)
def test_a_constant_that_damps_the_turbulence_lowers_the_friction(model, constant, value):
    case = with_turbulence(DUCTS["pipe"], model=model)
    damped = developed(with_turbulence(case, constants={constant: value}))
    assert 0.5 < damped.darcy_friction / developed(case).darcy_friction < 0.97
    with pytest.raises(graetz.CaseError, match=f"Did you mean '{constant}'"):
        developed(with_turbulence(case, constants={constant + "x": value}))


@pytest.mark.parametrize("model", MODEL_FIELDS)
def test_a_transport_model_converges_right_behind_a_uniform_inlet(model):
    """If the inlet were singular, each halving of the cells would move Nu by as much as the last."""
    case, x = pipe(60.0, reynolds=5e4, prandtl=0.7, inlet="uniform", model=model), [0.007, 0.015, 0.03]
    found = np.array([solve(case, cells=cells, stations=600).at(x)["nusselt"] for cells in (68, 136, 272)])
    first, second = np.abs(np.diff(found, axis=0)).max(axis=1)
    assert second < 0.5 * first
