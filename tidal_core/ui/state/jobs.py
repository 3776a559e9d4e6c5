"""Work that outlives a script run. Any click kills the script, so solves run on a shared pool."""

import logging
import threading
from collections import deque
from collections.abc import Callable
from typing import Any, Generic, Literal, TypeVar

from tidal_core.model.errors import TidalError

T = TypeVar("T")
Lane = Literal["plans", "studies", "live"]

_log = logging.getLogger(__name__)


class Job(Generic[T]):
    def __init__(self, work: Callable[["Job[T]"], T]) -> None:
        self.stop = threading.Event()
        self.news: Any = None
        self.result: T | None = None
        self.error: str | None = None
        self._work, self._pool = work, _POOLS["plans"]
        self._done = threading.Event()

    @classmethod
    def queued(cls, work: Callable[["Job[T]"], T], lane: Lane = "plans") -> "Job[T]":
        """`work` gets the job, to watch `stop` and to post `news`.

        Lanes queue apart, so that no study holds up a plan, and nothing the live plan.
        """
        job = cls(work)
        job._pool = _POOLS[lane]
        job._pool.submit(job)
        return job

    @classmethod
    def finished(cls, result: T) -> "Job[T]":
        job = cls(lambda _: result)
        job.run()
        return job

    @property
    def done(self) -> bool:
        return self._done.is_set()

    @property
    def place(self) -> int | None:
        """Its place in the queue, from 1; `None` once it runs."""
        return self._pool.place(self)

    def wait(self, seconds: float) -> bool:
        return self._done.wait(seconds)

    def cancel(self) -> None:
        """Stop it, or keep it from ever starting."""
        self.stop.set()
        if self._pool.withdraw(self):
            self.error = "Stopped before it began."
            self._done.set()

    def run(self) -> None:
        try:
            self.result = self._work(self)
        except TidalError as error:
            self.error = str(error)
        except Exception as error:
            _log.exception("A background job failed")
            self.error = f"Something went wrong in Tidal Berth itself: {error}"
        finally:
            self._done.set()


class _Pool:
    """First come, first served. A browser's newer job replaces its older one, so none can crowd."""

    def __init__(self, workers: int) -> None:
        self._idle = workers
        self._queue: deque[Job[Any]] = deque()
        self._lock = threading.Lock()

    def submit(self, job: Job[Any]) -> None:
        with self._lock:
            if not self._idle:
                self._queue.append(job)
                return
            self._idle -= 1
        threading.Thread(target=self._serve, args=(job,), name="job", daemon=True).start()

    def place(self, job: Job[Any]) -> int | None:
        with self._lock:
            return self._queue.index(job) + 1 if job in self._queue else None

    def withdraw(self, job: Job[Any]) -> bool:
        with self._lock:
            queued = job in self._queue
            if queued:
                self._queue.remove(job)
            return queued

    def _serve(self, job: Job[Any]) -> None:
        while True:
            job.run()
            with self._lock:
                if not self._queue:
                    self._idle += 1
                    return
                job = self._queue.popleft()


_POOLS = {"plans": _Pool(workers=2), "studies": _Pool(workers=1), "live": _Pool(workers=1)}
