"""Each request gets a process of its own, which runs the native module and then ends.

It writes JSON Lines. The last has the key `answer` or `refusal`. A search may first send `import`,
`classes`, `work`, `progress` and `model`, and the events of a trace.
"""

import contextlib
import json
import signal
import sys
import threading
import time
from collections.abc import Iterator
from typing import Any

from ._errors import TaskError
from ._processes import end, take

Json = dict[str, Any]

_SECONDS_BETWEEN_LOOKS = 0.2
_SECONDS_BEFORE_PROGRESS = 1.0
_LAST_WORDS_KEPT = 5


class Worker:
    """Its process runs until it has answered, or is closed."""

    def __init__(self, kind: str, request: Json) -> None:
        self._request = json.dumps({kind: request}).encode() + b"\n"
        self._last_words: list[str] = []
        self._process = take()

    def close(self) -> None:
        end(self._process)

    def messages(self) -> Iterator[Json]:
        assert self._process.stdin
        assert self._process.stdout
        with contextlib.suppress(BrokenPipeError):
            self._process.stdin.write(self._request)
            self._process.stdin.flush()
        for line in self._process.stdout:
            if not (line.startswith(b'{"') and line.endswith(b"}\n")):
                self._last_words.append(line.decode(errors="replace").strip())
                del self._last_words[:-_LAST_WORDS_KEPT]
                continue
            message = json.loads(line)
            yield message
            if "answer" in message or "refusal" in message:
                return

    def interrupt(self) -> None:
        self._process.send_signal(signal.SIGINT)

    def crash(self) -> RuntimeError:
        """For messages that have ended with no answer."""
        code = self._process.wait()
        ending = f"was ended by signal {-code}" if code < 0 else f"ended with code {code}"
        words = " ".join(self._last_words) or "It may have run out of memory."
        return RuntimeError(f"Refute's process {ending}. {words}")


def gather(kind: str, request: Json, progress: bool | None = False) -> Json:
    """The last value of each key that the worker sends, and whether it was `interrupted`.

    Ctrl-C goes to the worker. It is raised again only if that leaves no answer.
    """
    heard: Json = {"interrupted": False}
    is_over, line = threading.Event(), _ProgressLine(progress)

    def listen() -> None:
        try:
            for message in worker.messages():
                heard.update(message)
        finally:
            is_over.set()

    with contextlib.closing(Worker(kind, request)) as worker, contextlib.closing(line):
        # Ctrl-C comes to the main thread, where it could cut a message in two.
        threading.Thread(target=listen, daemon=True).start()
        while not is_over.is_set():
            try:
                if not is_over.wait(_SECONDS_BETWEEN_LOOKS):
                    line.show(heard.get("progress"))
            except KeyboardInterrupt:
                heard["interrupted"] = True
                worker.interrupt()
        if "answer" not in heard and "refusal" not in heard:
            raise KeyboardInterrupt if heard["interrupted"] else worker.crash()
    return heard


def ask(kind: str, request: Json) -> Any:
    heard = gather(kind, request)
    if heard["interrupted"]:
        raise KeyboardInterrupt
    if "refusal" in heard:
        raise TaskError(heard["refusal"])
    return heard["answer"]


class _ProgressLine:
    """One line of standard error, which is drawn again in place."""

    def __init__(self, is_wanted: bool | None) -> None:
        if is_wanted is None:
            is_notebook = type(sys.stderr).__module__.startswith("ipykernel")
            is_wanted = is_notebook or bool(sys.stderr and sys.stderr.isatty())
        self._due = time.monotonic() + (_SECONDS_BEFORE_PROGRESS if is_wanted else float("inf"))
        self._width = 0

    def show(self, text: str | None) -> None:
        if time.monotonic() >= self._due:
            text = f"Refute: {text or 'working'}"
            print(f"\r{text:<{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = len(text)

    def close(self) -> None:
        if self._width:
            print(f"\r{'':<{self._width}}\r", end="", file=sys.stderr, flush=True)
