"""Each warning names its number and a remedy, and only appears outside the range."""

import re
import warnings

import pytest

import graetz
from support import pipe

OUTSIDE = {
    "transitional": (
        {"reynolds": 3000.0},
        ["Re = 3000 is transitional.*Run again", "Re = 3000 is below 10000.*calibrated"],
    ),
    "low Re for the closure": ({"reynolds": 9000.0}, ["Re = 9000 is below 10000.*calibrated"]),
    "high Pr for the closure": ({"reynolds": 5e4, "prandtl": 150.0}, ["Pr = 150 is above 100.*calibrated"]),
    "liquid metal": ({"reynolds": 5e4, "prandtl": 0.025}, ["Pr = 0.025 .*liquid metal.*turbulence.prandtl"]),
    "axial conduction": ({"prandtl": 0.09}, ["Pe = Re Pr = 90 .*axial conduction.*Trust only"]),
    "slow entry": ({"reynolds": 90.0, "prandtl": 5.0, "inlet": "uniform"}, ["Re = 90 .*entry.*flow.inlet"]),
    "fast laminar": ({"reynolds": 2400.0, "model": "laminar"}, ["Re = 2400, above 2300.*turbulence.model"]),
    "slow turbulent": ({"model": "mixing-length"}, ["Re = 1000, below 2300.*turbulence.model"]),
}
INSIDE = {
    "fastest laminar": {"reynolds": 2299.0},
    "the closure's limits": {"reynolds": 1e4, "prandtl": 100.0},
    "laminar liquid metal": {"reynolds": 2000.0, "prandtl": 0.06},
    "laminar oil": {"prandtl": 1000.0},
    "slowest entry": {"reynolds": 100.0, "inlet": "uniform"},
    "slow but developed": {"reynolds": 50.0, "prandtl": 5.0},
}


@pytest.mark.parametrize("name", OUTSIDE)
def test_outside_the_range(name):
    options, patterns = OUTSIDE[name]
    with pytest.warns(graetz.ValidityWarning) as issued:
        result = graetz.solve(pipe(10.0, **options))
    assert [str(warning.message) for warning in issued] == result.warnings
    for pattern, message in zip(patterns, result.warnings, strict=True):
        assert re.search(pattern, message)


@pytest.mark.parametrize("name", INSIDE)
def test_inside_the_range(name):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert graetz.solve(pipe(10.0, **INSIDE[name])).warnings == []


@pytest.mark.parametrize(
    ("numerics", "pattern"),
    [
        ({"cells": 8, "stations": 8}, r"tolerance 0.001 is not met.*Raise numerics.cells"),
        ({"tolerance": 1e-8}, r"tolerance 1e-08 is not met.*loosen numerics.tolerance"),
    ],
)
def test_tolerance_not_met(numerics, pattern):
    with pytest.warns(graetz.ValidityWarning, match=pattern):
        result = graetz.solve(pipe(10.0, prandtl=0.7, inlet="uniform", numerics=numerics))
    assert result.summary["complete"]
    assert not result.summary["tolerance_met"]
    assert f"{result.summary['error_estimate']:.2g}" in result.warnings[0]
