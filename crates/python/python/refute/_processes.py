"""Fresh processes with the native module loaded, each waiting for its one request.

An interpreter takes longer to start than a small search, so the next is always started ahead.
"""

import atexit
import contextlib
import os
import subprocess
import sys
import threading

Process = subprocess.Popen[bytes]

# Until the search has its own handler, Ctrl-C must end the process.
_START = """import sys, _signal
_signal.signal(_signal.SIGINT, _signal.SIG_DFL)
sys.path.insert(0, sys.argv[1])
import _native
_native.serve()"""


def _start() -> Process:
    return subprocess.Popen(
        [sys.executable, "-I", "-S", "-c", _START, os.path.dirname(os.path.abspath(__file__))],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        cwd=os.sep,
        # Ctrl-C in a terminal must reach it once, through us.
        start_new_session=True,
    )


def end(process: Process) -> None:
    process.kill()
    # This closes its pipes, and waits for it.
    with contextlib.suppress(BrokenPipeError), process:
        pass


class _Spare:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: Process | None = None

    def take(self) -> Process:
        with self._lock:
            if self._process and self._process.poll() is not None:
                self.close()
            taken = self._process = self._process or _start()
            self._process = _start()
            return taken

    def close(self) -> None:
        if self._process:
            end(self._process)
        self._process = None

    def after_fork(self) -> None:
        """The process is the parent's, and so may be the lock."""
        self._lock, self._process = threading.Lock(), None


_SPARE = _Spare()
atexit.register(_SPARE.close)
os.register_at_fork(after_in_child=_SPARE.after_fork)
take = _SPARE.take
