"""What goes on around a run: the progress line, the checkpoint, the time limit and Ctrl-C."""

import os
import sys
from collections.abc import Callable
from ctypes import byref, c_size_t, create_string_buffer
from math import inf
from pathlib import Path
from threading import Event, Thread
from time import monotonic
from typing import Any, Union

from ._declarations import OK, STOPPED, Progress
from ._library import C, Error, Handle

QUIET_SECONDS = 2.0  # a shorter run shows no progress
REDRAW_SECONDS = 0.25
SAVE_SECONDS = 10.0
WAKE_SECONDS = 0.1  # on Windows, Ctrl-C does not end a wait

ProgressOption = Union[bool, Callable[[int, int], Any], None]


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class Session:
    """One call of `plan`. It follows one search or choice at a time."""

    def __init__(self, progress: ProgressOption = False) -> None:
        self.interrupted = False
        self.callback = Progress(self._on_progress)
        self._progress = _is_watched() if progress is None else progress
        self._next_draw = monotonic() + QUIET_SECONDS
        self._drawn = False
        self._fault: "BaseException | None" = None
        self._subject: "Handle | None" = None
        self._checkpoint: "Path | None" = None
        self._next_save = self._deadline = inf

    def follow(self, subject: Handle, checkpoint: "Path | None", seconds: float = inf) -> None:
        """Takes up a search or a choice, from its checkpoint if there is one."""
        if checkpoint and checkpoint.exists():
            stored = checkpoint.read_bytes()
            try:
                subject.call("load", stored, len(stored))
            except Error as error:
                raise Error(f"{checkpoint}: {error}. Name another file, or delete that one to start again") from None
        self._subject, self._checkpoint = subject, checkpoint
        self._deadline = monotonic() + seconds
        self._save()  # a file that cannot be written should show now, not after an hour

    def finish(self) -> None:
        self._save()
        self._subject = self._checkpoint = None
        if self._drawn:
            print(f"\r{'':79}\r", end="", file=sys.stderr, flush=True)
        self._drawn = False

    def _save(self) -> None:
        if not self._checkpoint or not self._subject:
            return
        size = c_size_t()
        self._subject.call("save", None, 0, byref(size))
        room = create_string_buffer(size.value)
        self._subject.call("save", room, len(room), byref(size))
        # Written beside it and then renamed, so that a crash leaves the last one whole.
        draft = self._checkpoint.with_name(f"{self._checkpoint.name}.{os.getpid()}.tmp")
        with draft.open("wb") as file:
            file.write(room.raw)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(self._checkpoint)
        self._next_save = monotonic() + SAVE_SECONDS

    def goes_on(self, done: int, expected: int) -> bool:
        """To be called often while repetitions run."""
        now = monotonic()
        if now >= self._next_save:
            self._save()
        if callable(self._progress):
            self._progress(done, expected)
        elif self._progress and now >= self._next_draw:
            print(f"\rlpdist: {done:,} of about {expected:,} repetitions  ", end="", file=sys.stderr, flush=True)
            self._drawn, self._next_draw = True, now + REDRAW_SECONDS
        return not self.interrupted and now < self._deadline

    def _on_progress(self, done: int, expected: int, user: object) -> int:
        try:
            return OK if self.goes_on(done, expected) else STOPPED
        except BaseException as fault:  # it cannot pass through C
            self._fault = fault
            return STOPPED

    def run_in_library(self, subject: Handle) -> int:
        """Runs a search or a choice in C, on another thread, so that this one stays free to notice Ctrl-C."""
        self._deadline = inf  # the library keeps that itself
        statuses: list[int] = []
        ended = Event()

        def run() -> None:
            statuses.append(C[f"{subject.kind}_run"](subject))
            ended.set()

        Thread(target=run, name="lpdist").start()
        while not ended.is_set():
            try:
                ended.wait(WAKE_SECONDS)
            except BaseException as fault:  # from any signal's handler; the library must let go of the handle first
                self._fault = fault
                self.interrupted = True
        raised, self._fault = self._fault, None
        if isinstance(raised, KeyboardInterrupt):
            self.interrupted = True
        elif raised:
            raise raised
        return statuses[0]
