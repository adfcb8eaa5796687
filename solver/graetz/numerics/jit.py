"""How kernels are compiled and cached."""

import functools
import hashlib
import inspect
import logging
import threading
import typing
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba import types

from graetz.cache import cache_folder
from graetz.numerics import contract
from graetz.numerics.compiling.numba_internals import enable_cache, pipeline_option, private_options
from graetz.numerics.compiling.references import accept_by_reference, member_type

Function = TypeVar("Function", bound=Callable[..., Any])

# NaN and infinity keep their meaning: the march tests for both.
OPTIONS = {"fastmath": {"arcp", "contract", "nsz", "reassoc"}, "error_model": "numpy", "nogil": True}
_PACKAGE = Path(__file__).parent.parent
_LOCK = threading.RLock()
import os;FI=os.environ.get("FI","1")=="1"


def kernel(function: Function) -> Function:
    """Compile a function that other kernels call. It may not allocate, so it needs no reference counts."""
    # Without forceinline, freshly compiled and cached code differ in the last bits.
    options = private_options(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, forceinline=FI)
    options |= pipeline_option(final=False)
    return cast(Function, numba.njit(function, **OPTIONS, **options))


def inlined(function: Function) -> Function:
    """A kernel that is copied into its caller. For those that take whole problems, which are slow to pass."""
    return cast(Function, numba.njit(function, **OPTIONS, inline="always"))


def entry_point(function: Function) -> Function:
    """Compile a kernel that Python calls, on first use and for the types in its annotations."""

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        return compiled(function, function, False)(*arguments)

    return cast(Function, call)


@functools.cache
def compiled(function: Callable[..., Any], pattern: Any, allocates: bool = True) -> Any:
    """`function` compiled with the signature of `pattern`: an annotated function or a Callable type."""
    function = getattr(function, "py_func", function)
    if numba.config.DISABLE_JIT:
        return function
    with _LOCK:
        ours = (function.__module__ or "").startswith("graetz.")
        options = private_options(_nrt=allocates and not ours, no_cpython_wrapper=pattern is not function)
        options |= private_options(no_cfunc_wrapper=pattern is function) | pipeline_option(final=True)
        dispatcher = numba.njit(function, **OPTIONS, **options, boundscheck=not ours)
        # Users' code is never cached: an edit to something that it calls would go unnoticed.
        if (folder := _kernel_folder()) and ours:
            enable_cache(dispatcher, folder)
        dispatcher.compile(_signature(pattern))
        dispatcher.disable_compile()
    return dispatcher


@functools.cache
def _kernel_folder() -> Path | None:
    """Keyed on every kernel's source, since Numba does not notice an edit to a callee in another file."""
    digest = hashlib.sha256(f"{numba.__version__} {_PACKAGE}".encode())
    for path in sorted([*_PACKAGE.glob("numerics/**/*.py"), *_PACKAGE.glob("closures/*.py")]):
        digest.update(path.read_bytes())
    folder = cache_folder(f"kernels-{digest.hexdigest()[:16]}")
    if folder is None:
        message = (
            "Compiling the solver. To keep it for later runs, set GRAETZ_CACHE_DIR to a writable folder."
        )
    elif not any(folder.glob("*/march.march-*.nbc")):
        message = "Compiling the solver. This happens once, and takes about half a minute."
    else:
        return folder
    logging.getLogger("graetz").info(message)
    return folder


def _signature(pattern: Any) -> Any:
    if inspect.isfunction(pattern):
        *arguments, returned = typing.get_type_hints(pattern, include_extras=True).values()
    else:
        arguments, returned = typing.get_args(pattern)
    return numba_type(returned)(*map(numba_type, arguments))


def numba_type(hint: Any) -> Any:
    if hint is None or hint is type(None):
        return types.void
    if hint in (float, int, bool) or typing.get_origin(hint) is typing.Annotated:
        return member_type(hint)
    if typing.get_origin(hint) is Callable:
        # A function type in the signature keeps the caller cached whichever function is passed.
        return types.FunctionType(_signature(hint))
    if typing.get_origin(hint) is tuple:
        return types.BaseTuple.from_types([numba_type(member) for member in typing.get_args(hint)])
    if hint.__module__.startswith("graetz.numerics") and hint.__module__ != contract.__name__:
        return accept_by_reference(hint)
    members = typing.get_type_hints(hint, include_extras=True).values()
    return types.BaseTuple.from_types([numba_type(member) for member in members], hint)
