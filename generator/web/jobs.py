"""Jobs, each in a worker of its own, so that none waits for another. All is kept in memory."""

import os
import pickle
import secrets
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass, field
from threading import Event, Lock, Thread, Timer

from ..errors import EulerTablesError
from .fields import Submission
from .work import UNFORESEEN, Failure, Headway, Order, Success

MOST_AT_ONCE = 16
TIME_LIMIT_SECONDS = 600
_MOST_IDLE = 2
_SECONDS_THAT_TIRE = 20
"""After so long a job a worker is ended, which gives back its memory."""
_MOST_KEPT, _MOST_KEPT_BYTES = 64, 500_000_000


class JobProcess:
    def __init__(self, scratch: str) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__package__}.work import work; work()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"TMPDIR": scratch},
            start_new_session=True,
        )

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def do(self, order: Order, job: "Job") -> Success | Failure | None:
        """None if it is ended first."""
        assert self._process.stdin and self._process.stdout
        with suppress(OSError, EOFError, ValueError, pickle.PickleError):
            pickle.dump(order, self._process.stdin)
            self._process.stdin.flush()
            while isinstance(news := pickle.load(self._process.stdout), Headway):
                job.headway = news
            outcome: Success | Failure = news
            return outcome
        return None

    def kill(self) -> None:
        """With those that it has started for a long table."""
        if self.is_alive():
            with suppress(OSError):
                if hasattr(os, "killpg"):
                    os.killpg(self._process.pid, signal.SIGKILL)
                self._process.kill()

    def close(self) -> None:
        self.kill()
        with suppress(OSError), self._process:  # closes its pipes, and waits
            pass


@dataclass
class Job:
    process: JobProcess | None
    headway: Headway | None = None
    outcome: Success | Failure | None = None
    ended: Event = field(default_factory=Event)

    @property
    def file_size(self) -> int:
        file = self.outcome.file if isinstance(self.outcome, Success) else None
        return len(file.data) if file else 0


class Jobs:
    def __init__(self, time_limit: float = TIME_LIMIT_SECONDS) -> None:
        self._time_limit, self._lock = time_limit, Lock()
        self._scratch = tempfile.TemporaryDirectory(
            prefix="euler-tables-", ignore_cleanup_errors=True
        )
        self._jobs: dict[str, Job] = {}
        self._idle = [JobProcess(self._scratch.name)]
        self._is_closed = False

    def get(self, key: str) -> Job | None:
        return self._jobs.get(key)

    def start(self, page: str, submission: Submission) -> str:
        with self._lock:
            running = sum(not job.ended.is_set() for job in self._jobs.values())
            if running >= MOST_AT_ONCE or self._is_closed:
                raise EulerTablesError(f"{running} jobs are under way; wait for one, or cancel it")
            self._idle = [each for each in self._idle if each.is_alive()]
            process = self._idle.pop() if self._idle else JobProcess(self._scratch.name)
            key = secrets.token_urlsafe(16)
            job = self._jobs[key] = Job(process)
            if not self._idle:  # ready for the next, since one takes seconds to start
                self._idle.append(JobProcess(self._scratch.name))
        order = Order(page, submission, f"/jobs/{key}/file")
        Thread(target=self._follow, args=(job, process, order), daemon=True).start()
        return key

    def _follow(self, job: Job, process: JobProcess, order: Order) -> None:
        limit = self._time_limit
        spell = f"{limit / 60:g} minutes" if limit >= 120 else f"{limit:g} seconds"
        too_long = (
            f"this was stopped after {spell}. Ask for less; or use a terminal, which has no limit"
        )
        timer = Timer(limit, self.stop, (job, too_long))
        timer.daemon, started = True, time.monotonic()
        timer.start()
        outcome = process.do(order, job)
        timer.cancel()
        with self._lock:
            is_fresh = not job.outcome and time.monotonic() - started < _SECONDS_THAT_TIRE
            job.outcome, job.process = job.outcome or outcome or Failure(UNFORESEEN), None
            if is_kept := outcome and is_fresh and len(self._idle) < _MOST_IDLE:
                self._idle.append(process)
            self._forget_the_oldest()
            job.ended.set()
        if not is_kept:
            process.close()

    def stop(self, job: Job, reason: str) -> None:
        with self._lock:
            if job.process and not job.outcome:
                job.outcome = Failure(reason)
                job.process.kill()

    def _forget_the_oldest(self) -> None:
        ended = [key for key, job in self._jobs.items() if job.ended.is_set()]
        size = sum(self._jobs[key].file_size for key in ended)
        while len(ended) > _MOST_KEPT or (ended and size > _MOST_KEPT_BYTES):
            size -= self._jobs.pop(ended.pop(0)).file_size

    def close(self) -> None:
        with self._lock:
            self._is_closed, jobs = True, list(self._jobs.values())
        for job in jobs:
            self.stop(job, "euler-tables has been stopped")
            job.ended.wait(5)
        for process in self._idle:
            process.close()
        self._scratch.cleanup()
