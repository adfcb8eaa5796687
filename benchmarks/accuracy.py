"""Draw the true error against the time of a warm solve, as the tolerance tightens.

    python benchmarks/accuracy.py [FIGURE]

It also shows that the cost is linear in cells times stations.
"""

import sys
import time
import warnings
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import graetz

CASES = Path(__file__).resolve().parent.parent / "cases"
TOLERANCES = (1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 3e-6, 1e-6)
GRIDS = ((250, 500), (500, 1000), (1000, 2000), (2000, 4000))


def timed(keys: dict[str, float]) -> tuple[float, graetz.Result]:
    case = graetz.load_case(CASES / "turbulent_entry.toml", keys)
    times = []
    for _ in range(5):
        start = time.perf_counter()
        result = graetz.solve(case)
        times.append(time.perf_counter() - start)
    return min(times), result


def main() -> None:
    warnings.simplefilter("ignore", graetz.ValidityWarning)
    x = 60.0 * np.geomspace(1.001e-4, 1.0, 400)
    fine = []
    for cells, stations in GRIDS:
        seconds, result = timed({"numerics.cells": cells, "numerics.stations": stations})
        cost = seconds / (cells * stations)
        fine.append(result.at(x)["nusselt"])
        print(f"{cells} x {stations}: {seconds * 1e3:.0f} ms, {cost * 1e9:.0f} ns for each cell and station")

    exact = (4.0 * fine[-1] - fine[-2]) / 3.0
    rows = []
    for tolerance in TOLERANCES:
        seconds, result = timed({"numerics.tolerance": tolerance})
        error = np.abs(result.at(x)["nusselt"] / exact - 1.0).max()
        rows.append((seconds * 1e3, tolerance, result.summary["error_estimate"], error))
        print("{:.1f} ms: tolerance {:.0e}, estimate {:.1e}, true error {:.1e}".format(*rows[-1]))
    draw(np.array(rows), Path(sys.argv[1] if len(sys.argv) > 1 else "results/error-against-time.png"))


def draw(rows: np.ndarray, path: Path) -> None:
    figure = Figure(figsize=(6.5, 4.2), layout="constrained")
    axes = figure.subplots()
    milliseconds, tolerance, estimate, error = rows.T
    axes.loglog(milliseconds, tolerance, "_", color="0.2", markersize=14, label="Tolerance asked for")
    axes.loglog(milliseconds, estimate, "s--", color="#D55E00", label="Estimate")
    axes.loglog(milliseconds, error, "o-", color="#0072B2", label="Largest true error in Nu(x)")
    axes.set(xlabel="Time of a warm solve (ms)", ylabel="Relative numerical error")
    axes.set_title("Turbulent pipe entry, Re = 50,000, Pr = 0.7, L/D = 60")
    axes.grid(color="0.9")
    axes.legend()
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    main()
