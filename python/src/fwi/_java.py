"""The Java machine in this process: its start, calls that Ctrl-C can stop, and its exceptions."""

import contextlib
import faulthandler
import logging
import math
import os
import queue
import sys
import threading
import time
import warnings
from collections.abc import Callable
from concurrent import futures
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

import jpype
import numpy as np
from numpy.typing import NDArray

from fwi._errors import InputError, RunError
from fwi._install import home, java_home, java_options

T = TypeVar("T")
Array = NDArray[np.float64]

_VECTORS = "jdk.incubator.vector"
_starting = threading.Lock()
_log: Any = None
_process = os.getpid()
# Java never forgets a thread that it has seen, so a few are used again and again.
_workers = ThreadPoolExecutor(max_workers=64, thread_name_prefix="fwi")
_worker = threading.local()
_stopping: set[Future[Any]] = set()


def java(name: str) -> Any:
    """Return a Java class. The first call starts Java."""
    global _log, _process
    if _log is None:
        with _starting:
            if _log is None:
                _start()
                _log, _process = jpype.JClass("fwi.python.Host").log(), os.getpid()
    if _process != os.getpid():
        raise RunError("Java does not survive a fork. Start processes with the method 'spawn'.")
    return jpype.JClass(name)


def is_running() -> bool:
    """Return whether Java can still be called, which it cannot at the exit or after a fork."""
    return _process == os.getpid() and not sys.is_finalizing() and bool(jpype.isJVMStarted())


def _start() -> None:
    jars = sorted(str(jar) for jar in (home() / "lib").glob("*.jar"))
    if jpype.isJVMStarted():
        for jar in jars:
            jpype.addClassPath(jar)
        return
    jdk = java_home()
    names = "lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"
    library = next((jdk / name for name in names if (jdk / name).exists()), None)
    if library is None:
        raise RunError(f"The Java in {jdk} has no server machine. Set JAVA_HOME to another.")
    # Java takes segmentation faults in its normal work, so nothing else may handle them.
    faulthandler.disable()
    jpype.startJVM(
        "-Xrs",  # Signals stay Python's.
        "-Djava.awt.headless=true",
        "-Dguice_bytecode_gen_option=DISABLED",
        "--enable-native-access=ALL-UNNAMED",
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        *java_options(),
        jvmpath=str(library),
        classpath=jars,
        interrupt=True,
    )
    # As in the launcher, a late load brings no warning. If it fails, the solver says what to do.
    with contextlib.suppress(Exception):
        if jpype.JClass("java.lang.ModuleLayer").boot().findModule(_VECTORS).isEmpty():
            jpype.JClass("jdk.internal.module.Modules").loadModule(_VECTORS)


def to_java(array: Array) -> Any:
    """Return a copy of an array as double[] or double[][]."""
    return jpype.JArray.of(np.ascontiguousarray(array, dtype=np.float64))


def to_list(items: list[Any]) -> Any:
    """Return a java.util.List."""
    return java("java.util.List").copyOf(items)


def to_numpy(array: Any) -> Array:
    """Return a copy of a double[] or a rectangular double[][]."""
    return np.array(memoryview(array), dtype=np.float64)


@jpype.JImplements("java.io.Serializable", deferred=True)
class _Handle:
    def __init__(self, error: BaseException) -> None:
        self.error = error


def carried(error: BaseException, text: str) -> Any:
    """Return a Java exception that comes out of `call` as this Python one."""
    return java("fwi.python.PythonMisfit$Raised")(text, _Handle(error))


def _translated(error: BaseException) -> BaseException:
    if not isinstance(error, jpype.JException):
        return error
    thrown: Any = error
    cause = thrown
    while cause is not None:
        if isinstance(cause, java("fwi.python.PythonMisfit$Raised")):
            original: BaseException = cause.original().error
            return original
        cause = cause.getCause()
    if isinstance(thrown, java("fwi.api.InputException")):
        return InputError(str(thrown.getMessage()))
    if isinstance(thrown, java("java.lang.OutOfMemoryError")):
        return MemoryError("Java is out of memory. Raise its heap, as in JAVA_OPTS=-Xmx8g.")
    if isinstance(thrown, java("fwi.runner.RunException")):
        return RunError(str(thrown.getMessage()))
    return RunError(str(thrown.stacktrace()))


def call(work: Callable[[], T]) -> T:
    """Do work in Java on another thread, so that this one can take Ctrl-C and pass it on."""
    threads = java("java.lang.Thread")
    # Java does not follow os.chdir, but settings start their paths from this property.
    java("java.lang.System").setProperty("user.dir", os.getcwd())
    futures.wait(list(_stopping))
    jobs: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
    stopped = threading.Event()
    working: list[Any] = []
    guard = threading.Lock()

    def run() -> T:
        threads.attachAsDaemon()
        _worker.jobs, _worker.stopped = jobs, stopped
        working.append(threads.currentThread())
        try:
            return work()
        finally:
            with guard:
                working.clear()
                threads.interrupted()

    def wait(seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while not outcome.done() and time.monotonic() < deadline:
            with guard:
                if stopped.is_set() and working:
                    working.pop().interrupt()
            with contextlib.suppress(queue.Empty):
                jobs.get(timeout=0.1)()
            _pass_log_on(stopped.is_set())

    outcome = _workers.submit(run)
    try:
        outcome.add_done_callback(lambda _: jobs.put(lambda: None))
        wait(math.inf)
    except BaseException:
        # A report that takes longer is finished meanwhile; the next call and the exit wait for it.
        stopped.set()
        if not outcome.cancel():
            _stopping.add(outcome)
            outcome.add_done_callback(_stopping.discard)
            wait(1.5)
        raise
    _pass_log_on(False)
    if (error := outcome.exception()) is not None:
        raise _translated(error)
    return outcome.result()


def on_caller(job: Callable[[], object]) -> None:
    """From within `call`, have its caller's thread do a job, since plots belong on that thread."""
    done: Future[None] = Future()

    def run() -> None:
        try:
            job()
        except BaseException as error:
            done.set_exception(error)
        else:
            done.set_result(None)

    if _worker.stopped.is_set():
        return
    _worker.jobs.put(run)
    if (error := done.exception()) is not None:
        raise carried(error, f"the callback raised {error!r}")


def _pass_log_on(stopping: bool) -> None:
    while (line := _log.poll()) is not None:
        if line.warning() and not stopping:
            warnings.warn(str(line.text()), stacklevel=5)
        else:
            logging.getLogger("fwi").info("%s", line.text())
