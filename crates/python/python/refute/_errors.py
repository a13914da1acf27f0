"""How trouble with a task reaches the caller."""

import inspect
import warnings
from pathlib import Path


class TaskError(ValueError):
    """A mistake in a task, a table or a goal. Its place is None if it is in no file."""

    __module__ = "refute"

    def __init__(
        self,
        cause: str,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(cause, file, line, column)
        self.cause, self.file, self.line, self.column = cause, file, line, column

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else self.file
        return f"{place}: {self.cause}" if place else self.cause


class TaskWarning(UserWarning):
    """A likely mistake or a guess, which did not prevent an answer."""

    __module__ = "refute"


def warn(message: str) -> None:
    """The warning names the caller's line, and not one of this package."""
    frame, level = inspect.currentframe(), 1
    while frame and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, TaskWarning, stacklevel=level)
