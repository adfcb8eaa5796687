"""Hand batches to workers until every case has a record."""

import queue
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Protocol

from graetz.studies.sweep.batch import LARGEST_BATCH
from graetz.studies.sweep.record import failure

Solved = Iterator[tuple[Sequence[int], list[bytes]]]

_CRASH = "The worker process died while solving this case: it ran out of memory, or a user's code crashed."


class Pool(Protocol):
    @property
    def workers(self) -> int: ...

    def submit(self, *arguments: Any) -> Any:
        """A future of `solve_packed`."""

    def collect(self, future: Any) -> list[bytes] | None:
        """None if the batch was lost with its worker."""


def dispatch(pool: Pool, indices: list[int], arguments: Callable[[list[int]], tuple[Any, ...]]) -> Solved:
    """Yields indices and their records, in any order.

    The cases of a lost batch are tried again singly, and if lost again, with nothing else running. Only
    one that is lost then is to blame, and it is recorded as failed.
    """
    fresh, lost_once, lost_twice = lines = deque(indices), deque[int](), deque[int]()
    running: dict[Any, tuple[list[int], int]] = {}
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    while running or any(lines):
        slots = 2 * pool.workers  # one batch waits behind each that runs
        while any(lines) and len(running) < slots:
            losses = 2 if lost_twice else 1 if lost_once else 0
            if running and (lost_twice or any(count == 2 for _, count in running.values())):
                break
            # Batches shrink towards the end, so that the workers finish together.
            size = 1 if losses else min(LARGEST_BATCH, max(1, len(fresh) // (2 * slots)))
            batch = [lines[losses].popleft() for _ in range(size)]
            future = pool.submit(*arguments(batch))
            running[future] = batch, losses
            future.add_done_callback(finished.put)
        try:
            future = finished.get(timeout=1.0)
        except queue.Empty:  # a cluster may have grown meanwhile
            continue
        batch, losses = running.pop(future)
        records = pool.collect(future)
        if records is not None:
            fresh.extendleft(reversed(batch[len(records) :]))
            yield batch[: len(records)], records
        elif losses == 2:
            yield batch, [failure(_CRASH).encode()]
        else:
            lines[losses + 1].extend(batch)
