"""A constant turbulent Prandtl number."""

import functools

from graetz.arrays import Vector
from graetz.closures.model import PrandtlModel
from graetz.numerics.contract import Flow


def turbulent_prandtl(flow: Flow, constants: Vector, eddy_viscosity: Vector, out: Vector) -> None:
    for j in range(out.size):
        out[j] = constants[0]


@functools.lru_cache(maxsize=16)
def constant_prandtl(value: float) -> PrandtlModel:
    return PrandtlModel(name="constant", prandtl=turbulent_prandtl, constants={"prandtl": value})
