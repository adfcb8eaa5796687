"""A batch of cases: what is sent to a worker, and what the worker does with it."""

import functools
import pickle
import time
from collections.abc import Callable, Iterable, Iterator
from types import ModuleType
from typing import Any, NamedTuple

import cloudpickle

from graetz.closures.model import Model, PrandtlModel
from graetz.closures.registry import register_model
from graetz.errors import CaseError
from graetz.studies.sweep.record import solve_records
from graetz.version import __version__

# A batch is handed back at either of these, finished or not. That bounds what a kill can lose.
SECONDS = 0.5
BYTES = 16_000_000
LARGEST_BATCH = 256
TOGETHER = 32  # cases that go through the steps side by side


class Job(NamedTuple):
    """What all the cases share."""

    base: dict[str, Any]
    models: list[Model | PrandtlModel]
    fields: bool


def solve_batch(job: Job, cases: list[dict[str, Any]]) -> list[bytes]:
    """The encoded records of the first cases: at least one."""
    deadline, size = time.monotonic() + SECONDS, 0
    records: list[bytes] = []
    together = 1 if job.fields else TOGETHER
    while group := cases[len(records) : len(records) + together]:
        for record in solve_records(job.base, group, job.fields, deadline):
            records.append(record.encode())
            size += len(records[-1])
        if time.monotonic() > deadline or size > BYTES:
            break
    return records


def solve_here(
    job: Job, indices: list[int], overrides: Callable[[list[int]], list[dict[str, Any]]]
) -> Iterator[tuple[list[int], list[bytes]]]:
    """Batch after batch in this process. It yields indices and their records."""
    start = 0
    while batch := indices[start : start + LARGEST_BATCH]:
        records = solve_batch(job, overrides(batch))
        yield batch[: len(records)], records
        start += len(records)


def solve_packed(version: str, job: bytes, cases: bytes) -> list[bytes]:
    """A worker needs nothing but these arguments, so one may join or leave at any time."""
    if version != __version__:
        raise CaseError(
            f"A worker has Graetz {__version__}, and this is {version}. Install the same on both."
        )
    shared = _shared(job)
    for model in shared.models:
        register_model(model)
    return solve_batch(shared, _unpack(cases))


def pack(content: Any, modules: Iterable[ModuleType]) -> bytes:
    """Functions from `modules` travel with their code, and others by name."""
    added = [m for m in modules if m.__name__ not in cloudpickle.list_registry_pickle_by_value()]
    try:
        for module in added:
            cloudpickle.register_pickle_by_value(module)
        return cloudpickle.dumps(content)
    except Exception as error:
        raise CaseError(
            f"A function or model of this case cannot be sent to a worker ({error}). Use jobs=1, or --jobs 1."
        ) from error
    finally:
        for module in added:
            cloudpickle.unregister_pickle_by_value(module)


@functools.lru_cache(maxsize=4)
def _shared(job: bytes) -> Job:
    """Unpacked once, so that a user's model is compiled once."""
    return _unpack(job)


def _unpack(content: bytes) -> Any:
    try:
        return pickle.loads(content)
    except Exception as error:
        raise CaseError(
            f"A worker cannot load a function or model of this case ({error}). Install what it imports there."
        ) from None
