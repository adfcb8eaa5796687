"""Compiled functions, kept in rows of integers.

Numba looks up a function argument's address on every call from Python, which takes as long as a
quarter of a march. So each function value is stored once, and read back inside.
"""

from typing import Any

import numba
from numba import types
from numba.extending import intrinsic

ROW = 8  # words; a function value needs three


def _slot(context: Any, builder: Any, row_type: Any, row: Any, function_type: Any) -> Any:
    value_type = context.get_value_type(function_type)
    assert context.get_abi_sizeof(value_type) <= 8 * ROW
    return builder.bitcast(context.make_array(row_type)(context, builder, row).data, value_type.as_pointer())


@intrinsic
def store(_: Any, row: Any, function: Any) -> Any:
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
