"""The records so far, in a file that only grows, so that a killed sweep can go on.

After a line that names the sweep come the entries: the case's index, a length, a checksum and the record.
"""

import contextlib
import errno
import logging
import os
import struct
import sys
import tempfile
import time
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO

import numpy as np

from graetz.errors import CaseError

_MARK = b"graetz-sweep-journal 2 "
_ENTRY = struct.Struct("<QQI")
_SYNC_SECONDS = 2.0


class Journal:
    def __init__(self, file: IO[bytes], size: int) -> None:
        self._file = file  # unbuffered
        self._starts = np.full(size, -1, np.int64)
        self._synced = time.monotonic()

    @property
    def missing(self) -> list[int]:
        return np.flatnonzero(self._starts < 0).tolist()

    def add(self, indices: Sequence[int], records: Sequence[bytes]) -> None:
        entries = [
            _ENTRY.pack(index, len(record), zlib.crc32(record, index)) + record
            for index, record in zip(indices, records, strict=True)
        ]
        end = self._append(b"".join(entries))
        self._starts[list(indices)] = end + np.cumsum([0, *map(len, entries[:-1])])
        if time.monotonic() > self._synced + _SYNC_SECONDS:
            os.fsync(self._file.fileno())
            self._synced = time.monotonic()

    def records(self) -> Iterator[bytes]:
        """In the order of the cases, whichever order they were solved in."""
        for start in self._starts:
            self._file.seek(int(start))
            yield self._file.read(_ENTRY.unpack(self._file.read(_ENTRY.size))[1])

    def recover(self, fingerprint: str) -> bool:
        """Keep the whole entries if they are this sweep's. False if they were another's."""
        heading, length = _MARK + fingerprint.encode() + b"\n", self._file.seek(0, os.SEEK_END)
        self._file.seek(0)
        if self._file.read(len(heading)) != heading:
            self._file.truncate(0)
            self._append(heading)
            return length <= len(heading)
        end = len(heading)
        while len(head := self._file.read(_ENTRY.size)) == _ENTRY.size:
            index, size, checksum = _ENTRY.unpack(head)
            whole = index < self._starts.size and 0 < size <= length - end - _ENTRY.size
            if not whole or zlib.crc32(self._file.read(size), index) != checksum:
                break
            self._starts[index], end = end, end + _ENTRY.size + size
        self._file.truncate(end)
        return True

    def _append(self, content: bytes) -> int:
        end, rest = self._file.seek(0, os.SEEK_END), memoryview(content)
        while rest:
            rest = rest[self._file.write(rest) :]
        return end


def journal_path(output: Path) -> Path:
    output = Path(os.path.realpath(output))
    return output.with_name(f"{output.name}.journal")


@contextlib.contextmanager
def open_journal(output: Path | None, fingerprint: str, size: int) -> Iterator[Journal]:
    """Held by one run at a time, and removed if the block ends well. Without an output it is temporary."""
    if output is None:
        with tempfile.TemporaryFile(buffering=0) as temporary:
            yield Journal(temporary, size)
        return
    path = journal_path(output)
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a+b", buffering=0) as file:
        # A run that has just finished may have removed the file between our opening and locking it.
        if not (_lock(file) and path.exists() and os.path.samestat(path.stat(), os.fstat(file.fileno()))):
            raise CaseError(f"Another sweep is writing {output}. Wait for it, or choose another output.")
        journal = Journal(file, size)
        if not journal.recover(fingerprint):
            logging.getLogger("graetz").warning(
                f"The unfinished sweep in {path.name} was of another case, model or version. Starting afresh."
            )
        yield journal
        if sys.platform == "win32":  # it cannot remove an open file
            file.close()
        path.unlink(missing_ok=True)


def _lock(file: IO[bytes]) -> bool:
    """The system lets go of it when the process ends, however that happens."""
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(0)
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Some network file systems have no locks, which should not stop a sweep.
        return error.errno not in (errno.EAGAIN, errno.EACCES)
    return True
