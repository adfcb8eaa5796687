"""From Python's annotations to Numba's types."""

import inspect
import typing
from collections.abc import Callable
from typing import Any

from numba import types

from graetz.numerics.compiling.references import Reference, member_type


def signature_of(pattern: Any, by_reference: bool) -> Any:
    """`pattern` is an annotated function or a Callable type. `by_reference` is for its named tuples."""
    if inspect.isfunction(pattern):
        *arguments, returned = typing.get_type_hints(pattern, include_extras=True).values()
    else:
        arguments, returned = typing.get_args(pattern)
    return numba_type(returned, False)(*(numba_type(hint, by_reference) for hint in arguments))


def numba_type(hint: Any, by_reference: bool = True) -> Any:
    if hint is None or hint is type(None):
        return types.void
    if typing.get_origin(hint) is Callable:
        # A function type in the signature keeps the caller cached whichever function is passed.
        return types.FunctionType(signature_of(hint, by_reference))
    if typing.get_origin(hint) is tuple:
        return types.BaseTuple.from_types([numba_type(member, False) for member in typing.get_args(hint)])
    kind = member_type(hint)
    if by_reference or not isinstance(kind, Reference):
        return kind
    members = typing.get_type_hints(hint, include_extras=True).values()
    return types.BaseTuple.from_types([numba_type(member, False) for member in members], hint)
