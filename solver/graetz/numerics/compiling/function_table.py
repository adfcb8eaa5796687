"""Hand a closure's compiled functions to the march.

Numba looks up a function argument's address on every call from Python, which takes as long as a
quarter of a march. So each function value is stored once in a row of integers, and read back inside.
"""

import functools
from typing import Any

import numba
import numpy as np
from numba import types
from numba.extending import intrinsic

from graetz.arrays import Words
from graetz.numerics.contract import PrandtlFunction, SourceFunction, ViscosityFunction
from graetz.numerics.jit import compiled, entry_point, numba_type

KINDS = (ViscosityFunction, SourceFunction, PrandtlFunction)
VISCOSITY_TYPE, SOURCE_TYPE, PRANDTL_TYPE = map(numba_type, KINDS)
_ROW = 8  # words; a function value needs three


@functools.cache
def link_closures(viscosity: ViscosityFunction, sources: SourceFunction, prandtl: PrandtlFunction) -> Any:
    """What `load` reads the three functions from. `compiled` keeps their code alive."""
    functions = tuple(map(compiled, (viscosity, sources, prandtl), KINDS))
    if numba.config.DISABLE_JIT:
        return functions
    rows = np.zeros((len(KINDS), _ROW), np.int64)
    _store_all(functions[0], functions[1], functions[2], rows)
    return rows


@entry_point
def _store_all(
    viscosity: ViscosityFunction, sources: SourceFunction, prandtl: PrandtlFunction, rows: Words
) -> None:
    _store(rows[0], viscosity)
    _store(rows[1], sources)
    _store(rows[2], prandtl)


def _slot(context: Any, builder: Any, row_type: Any, row: Any, function_type: Any) -> Any:
    value_type = context.get_value_type(function_type)
    assert context.get_abi_sizeof(value_type) <= 8 * _ROW
    return builder.bitcast(context.make_array(row_type)(context, builder, row).data, value_type.as_pointer())


@intrinsic
def _store(_: Any, row: Any, function: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[1], _slot(context, builder, row, values[0], function))
        return context.get_dummy_value()

    return types.void(row, function), generate


@intrinsic
def _load(_: Any, row: Any, kind: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_slot(context, builder, row, values[0], kind.instance_type))

    return kind.instance_type(row, kind), generate


load: Any = (lambda function, kind: function) if numba.config.DISABLE_JIT else _load
