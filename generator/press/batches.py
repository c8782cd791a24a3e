"""Batches of pages rendered on several cores, and bound into one PDF."""

import gc
import io
import os
import pickle
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, NamedTuple

from ..progress import report_progress
from .pdf import Renderer

_MOST_PROCESSES = 4
"""Each holds about 100 MB."""

Worker = subprocess.Popen[bytes]


class Batch(NamedTuple):
    markup: str
    styles: str
    rows: int


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def started_workers(batches: int) -> Iterator[list[Worker]]:
    """Helpers for this process, which renders too. They end with the block, however it ends."""
    workers: list[Worker] = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            for _ in range(min(_cores(), _MOST_PROCESSES, batches) - 1):
                with suppress(OSError):  # this process can do it all alone
                    workers.append(
                        subprocess.Popen(
                            [sys.executable, "-P", "-m", "euler_tables.press.worker"],
                            stdin=subprocess.PIPE,
                            stdout=subprocess.PIPE,
                            stderr=subprocess.DEVNULL,
                            env=os.environ | {"TMPDIR": scratch},
                        )
                    )
            yield workers
        finally:
            for worker in workers:
                worker.kill()
            for worker in workers:
                with suppress(OSError), worker:  # closes its pipes, and waits
                    pass


class _Queue:
    """Hands each batch to whoever is free, and keeps the results in order."""

    def __init__(self, batches: Iterator[Batch]) -> None:
        self._batches, self._lock = enumerate(batches), threading.Lock()
        self.rendered: dict[int, bytes] = {}
        self.returned: list[tuple[int, Batch]] = []
        """By workers that died."""
        self.failures: list[Exception] = []
        self.rows_done = 0

    def take(self) -> tuple[int, Batch] | None:
        with self._lock:
            return next(self._batches, None)

    def hand_in(self, number: int, batch: Batch, pdf: bytes) -> None:
        self.rendered[number] = pdf
        self.rows_done += batch.rows

    def feed(self, worker: Worker, setting: tuple[str, str]) -> None:
        assert worker.stdin and worker.stdout
        task = None
        try:
            pickle.dump(setting, worker.stdin)
            while task := self.take():
                pickle.dump(task[1][:2], worker.stdin)
                worker.stdin.flush()
                self.hand_in(*task, pickle.load(worker.stdout))
                task = None
        except Exception as failure:
            if task:
                self.returned.append(task)
            elif not isinstance(failure, OSError):
                self.failures.append(failure)  # in making a batch, so the book would end short


@contextmanager
def _collecting_by_hand() -> Iterator[None]:
    """Collecting garbage once a batch is much cheaper than all along."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def render_batches(
    batches: Iterator[Batch], setting: tuple[str, str], workers: list[Worker], rows: int
) -> list[bytes]:
    """``setting`` is what a `Renderer` is made from."""
    queue = _Queue(batches)
    feeders = [threading.Thread(target=queue.feed, args=(w, setting), daemon=True) for w in workers]
    for feeder in feeders:
        feeder.start()
    renderer = Renderer(*setting)

    def render(number: int, batch: Batch) -> None:
        queue.hand_in(number, batch, renderer.write(renderer.lay_out(batch.markup, batch.styles)))
        gc.collect(0)
        report_progress("Setting pages", queue.rows_done, rows)

    with _collecting_by_hand():
        while task := queue.take():
            render(*task)
        for feeder in feeders:
            feeder.join()
        for failure in queue.failures:
            raise failure
        for task in queue.returned:
            render(*task)
    return [queue.rendered[number] for number in range(len(queue.rendered))]


def bind(parts: list[bytes], file: BinaryIO) -> None:
    import pypdf  # slow to import, and only long tables need it

    writer = pypdf.PdfWriter()
    writer.pdf_header = "%PDF-1.7"
    writer.metadata = pypdf.PdfReader(io.BytesIO(parts[0])).metadata
    for done, part in enumerate(parts, 1):
        writer.append(io.BytesIO(part))
        report_progress("Binding", done, len(parts))
    writer.write(file)
