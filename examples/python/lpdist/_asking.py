"""The loop of ask and tell, on this thread or on an executor. C never calls the user's functions."""

import os
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from ctypes import byref, c_int, c_int64
from math import ceil
from pickle import PicklingError
from time import monotonic
from typing import Any

from ._library import C, Error, check
from ._session import WAKE_SECONDS, Session
from ._study import Done, Job, Runner, Study, run_jobs
from ._tables import summaries_of
from ._telling import Faults, tell

MOST_JOBS = 20_000  # at a time
# A worker gets this much at once: enough to hide the cost of sending it, and little to lose at Ctrl-C.
CHUNK_SECONDS = 0.5
CHUNKS_PER_WORKER = 2


def _ask(search: Any) -> tuple[int, list[Job]]:
    task, count = c_int(), c_int64()
    check("search", search, C["search_ask_all"](search, byref(task), None, None, None, 0, byref(count)))
    room = min(count.value, MOST_JOBS)
    arrays = [(c_int64 * room)() for _ in Job._fields]
    C["search_ask_all"](search, byref(task), *arrays, room, byref(count))
    return task.value, list(map(Job, *arrays))


class Asker:
    """Brings one search to its end, unless the session stops it first."""

    def __init__(self, search: Any, study: Study, seed: int, faults: Faults, session: Session, before: int = 0) -> None:
        self._search, self._study, self._seed, self._faults, self._session = search, study, seed, faults, session
        self._before = before  # the repetitions of a choice's earlier searches
        self._level: float = C["search_level"](search)
        self._seconds_each: dict[int, float] = {}  # by task

    def progress(self) -> tuple[int, int]:
        done, expected = c_int64(), c_int64()
        C["search_progress"](self._search, byref(done), byref(expected))
        return self._before + done.value, self._before + expected.value

    def run(self, executor: "Executor | None") -> bool:
        """Whether nothing more is asked for."""
        runner = None
        try:
            while True:
                task, jobs = _ask(self._search)
                if not jobs:
                    return True
                if not self._session.goes_on(*self.progress()):
                    return False
                runner = runner or Runner(self._study, self._seed, self._level)
                self._check_stream(runner, jobs[0])
                if executor:
                    self._share_out(executor, task, jobs)
                else:
                    self._run_here(runner, task, jobs)
        except KeyboardInterrupt:
            self._session.interrupted = True
            return False

    def _check_stream(self, runner: Runner, job: Job) -> None:
        if self._faults.repeats is None:
            first, second = (repr(summaries_of(runner.sample(job)[0].data)) for _ in range(2))
            self._faults.repeats = first == second

    def _run_here(self, runner: Runner, task: int, jobs: list[Job]) -> None:
        search, faults = self._search, self._faults
        next_look = monotonic() + WAKE_SECONDS
        for job in jobs:
            tell(search, task, job, runner.run(task, job), faults)
            if monotonic() >= next_look:
                if not self._session.goes_on(*self.progress()):
                    return
                next_look = monotonic() + WAKE_SECONDS

    def _chunk_size(self, task: int, jobs: int, workers: int) -> int:
        """It depends on the clock, which is safe: the answer does not depend on how the jobs are split."""
        if task not in self._seconds_each:
            return 1
        return max(1, int(min(ceil(jobs / workers), CHUNK_SECONDS / max(self._seconds_each[task], 1e-9))))

    def _share_out(self, executor: Executor, task: int, jobs: list[Job]) -> None:
        known_workers = getattr(executor, "_max_workers", None)
        workers = known_workers or os.cpu_count() or 1
        # An executor of unknown size, as on a cluster, gets all that there is.
        most_pending = CHUNKS_PER_WORKER * workers if known_workers else len(jobs)
        pending: dict["Future[tuple[list[Done], float]]", list[Job]] = {}
        sent = 0
        try:
            while sent < len(jobs) or pending:
                while sent < len(jobs) and len(pending) < most_pending:
                    chunk = jobs[sent:sent + self._chunk_size(task, len(jobs), workers)]
                    pending[executor.submit(run_jobs, self._study, self._seed, self._level, task, chunk)] = chunk
                    sent += len(chunk)
                for future in wait(pending, WAKE_SECONDS, FIRST_COMPLETED).done:
                    self._take(future, task, pending.pop(future))
                if not self._session.goes_on(*self.progress()):
                    return
        finally:
            for future in pending:
                future.cancel()

    def _take(self, future: "Future[tuple[list[Done], float]]", task: int, chunk: list[Job]) -> None:
        try:
            results, seconds = future.result()
        except (PicklingError, AttributeError) as error:
            raise Error(f"the functions cannot be sent to other processes ({error}): define them with def, at the top "
                        "level of a module") from error
        self._seconds_each[task] = seconds / len(chunk)
        for job, done in zip(chunk, results):
            tell(self._search, task, job, done, self._faults)
