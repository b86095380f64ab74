"""Worker processes whose results come back in the order of their tasks, with few of them held at a time."""

import errno
import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, Generic, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")
# A fork shares the loaded data; elsewhere it is unsafe or missing, and each worker loads its own.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"
_AHEAD = 4  # results a worker, that may wait for an earlier one


class Workers(Generic[Task, Result]):
    """A worker has one task at a time, so neither side can block the other by sending."""

    def __init__(self, work: Callable[[Task], Result], most: int, deliver: Callable[[Result], None]) -> None:
        self.work = work
        self.most = most
        self.deliver = deliver
        self.processes: dict[Connection, BaseProcess] = {}
        self.busy: dict[Connection, int] = {}
        self.results: dict[int, Result] = {}
        self.sent = self.delivered = 0

    def submit(self, task: Task) -> None:
        while self.sent - self.delivered >= _AHEAD * self.most:
            self._receive()
            self._deliver()
        if len(self.busy) == self.most:
            self._receive()
        worker = next((worker for worker in self.processes if worker not in self.busy), None) or self._start()
        with self._watching(worker):
            worker.send(task)
        self.busy[worker] = self.sent
        self.sent += 1
        self._deliver()  # only now, so that the worker does not wait for the output

    def drain(self) -> None:
        while self.busy:
            self._receive()
            self._deliver()

    def close(self) -> None:
        for worker, process in self.processes.items():
            process.kill()
            worker.close()
        for process in self.processes.values():
            process.join()

    def _start(self) -> Connection:
        context: Any = multiprocessing.get_context(START_METHOD)
        ours, theirs = context.Pipe()
        inherited = [ours, *self.processes] if START_METHOD == "fork" else []
        process = context.Process(target=_serve, args=(self.work, theirs, inherited), daemon=True)
        with _interrupts_held():
            process.start()
            self.processes[ours] = process
        theirs.close()
        connection: Connection = ours
        return connection

    def _receive(self) -> None:
        ready = wait(list(self.busy))
        for worker in [worker for worker in self.busy if worker in ready]:
            with self._watching(worker):
                self.results[self.busy.pop(worker)] = worker.recv()

    def _deliver(self) -> None:
        while self.delivered in self.results:
            self.delivered += 1
            self.deliver(self.results.pop(self.delivered - 1))

    @contextmanager
    def _watching(self, worker: Connection) -> Iterator[None]:
        """A dead worker's broken pipe must not pass for a reader who has had enough."""
        try:
            yield
        except (EOFError, OSError):
            self.processes[worker].join()
            status = self.processes[worker].exitcode
            if status == errno.ENOMEM:
                raise MemoryError from None
            raise ChildProcessError(f"a worker process ended with status {status}") from None


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A new worker inherits the mask, so Ctrl-C cannot reach it before it ignores that signal."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(work: Callable[[Any], object], parent: Connection, inherited: list[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # With the parent's ends closed here, its death ends the worker too.
    for connection in inherited:
        connection.close()
    try:
        with suppress(EOFError, ConnectionError):
            while True:
                parent.send(work(parent.recv()))
    except (MemoryError, OSError) as error:
        if isinstance(error, OSError) and error.errno != errno.ENOMEM:
            raise
        sys.exit(errno.ENOMEM)  # for the parent to report
