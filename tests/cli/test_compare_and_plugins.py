"""`graetz compare`, and `--plugin` on every command that solves."""

import json
from pathlib import Path

import pytest

from support import TURBULENT_MODELS, assert_within

pytestmark = pytest.mark.usefixtures("register")
TURBULENT = ("--set", "flow.reynolds=5e4", "--set", "numerics.tolerance=0.01")


def plugin(model):
    Path(f"{model}.py").write_text(
        f"import graetz, users_models\ngraetz.register_model(users_models.{model})\n"
    )
    return "--plugin", f"{model}.py"


def test_the_table_and_the_figure(command):
    status, out, _ = command("compare", "tube.toml", *TURBULENT)
    rows = {line.split()[0]: line for line in out.splitlines() if line.startswith("  ")}
    assert status == 0
    assert all(" 31.42 " in rows[model] for model in TURBULENT_MODELS)
    assert rows["mixing-length"].split()[1] == "*"
    assert "skipped: The flow is turbulent" in rows["laminar"]
    assert rows["Model"].startswith("  Model uncertainty")
    assert out.endswith("Figure: results/tube-compare.png\n")
    assert Path("results/tube-compare.png").read_bytes().startswith(b"\x89PNG")


def test_json_and_a_named_figure(command):
    options = ("--set", "turbulence.model=uniform", "--set", "geometry.length=2", "--json", "-o", "both.svg")
    status, out, _ = command("compare", "tube.toml", *plugin("UNIFORM"), *options)
    rows = {row["model"]: row for row in json.loads(out)["models"]}
    assert status == 0
    assert_within(rows["laminar"]["outlet_nusselt"], 48 / 11, 1e-3)
    assert_within(rows["uniform"]["pressure_drop"], 3 * rows["laminar"]["pressure_drop"], 1e-3)
    assert rows["k-epsilon"]["status"] == "skipped"
    figure = Path("both.svg").read_text()
    assert ("laminar" in figure, "uniform" in figure, "k-epsilon" in figure) == (True, True, False)


def test_a_comparison_in_which_no_model_finishes_has_failed(command):
    Path("plate.toml").write_text(
        "geometry.kind = 'plate'\nfluid.prandtl = 0.7\nwall.temperature = 1\n"
        "flow = { reynolds = 1e5, velocity = { formula = '1 - 0.5*x' } }\n"
    )
    status, out, err = command("compare", "plate.toml")
    assert status == 1
    assert "failed: The layer separates" in out
    assert "No model solved" in err
    assert Path("results/plate-compare.png").exists()


def test_a_bad_figure_name_is_refused(refused):
    assert ".png" in refused("compare", "tube.toml", "-o", "figure.docx")


@pytest.mark.parametrize(("name", "key"), [("run", "outlet_nusselt"), ("developed", "nusselt")])
def test_two_plugins(command, name, key):
    options = ("--set", "turbulence.model=uniform", "--set", "turbulence.prandtl=proportional", "--json")
    status, out, _ = command(name, "tube.toml", *plugin("UNIFORM"), *plugin("PROPORTIONAL"), *options)
    assert status == 0
    assert_within(json.loads(out)[key], 48 / 11 * (1 + 2 / 0.5), 1e-3)


@pytest.mark.parametrize("name", ["run", "developed"])
def test_a_model_that_raises_is_one_message(command, name):
    options = ("--set", "turbulence.model=faulty", "--set", "turbulence.constants.fault=2")
    status, _, err = command(
        name, "tube.toml", *plugin("FAULTY"), *options, "--set", "turbulence.constants.beyond=0"
    )
    assert status == 1
    assert "faulty" in err
    assert "the layer is too thick" in err


@pytest.mark.parametrize("name", ["run", "developed", "compare"])
def test_bad_plugins_are_refused(refused, name):
    Path("broken.py").write_text("x = 1\n1 / 0\n")
    Path("empty.py").write_text("x = 1\n")
    assert "no such plug-in" in refused(name, "tube.toml", "--plugin", "absent.py")
    assert "broken.py, line 2" in refused(name, "tube.toml", "--plugin", "broken.py")
    assert "registered no model" in refused(name, "tube.toml", "--plugin", "empty.py")
    assert "--plugin" in refused(name, "tube.toml", "--set", "turbulence.model=uniform")
    assert "an input" in refused(name, "tube.toml", *plugin("UNIFORM"), "-o", "UNIFORM.py")
