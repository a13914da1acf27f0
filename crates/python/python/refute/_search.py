"""A search's settings, and what the caller is to hear of its trouble."""

import math
import numbers
from collections.abc import Callable
from typing import Literal, get_args

from ._errors import TaskError, warn
from ._worker import Json

Strategy = Literal["enumerate", "popper", "hempel", "combo", "foil", "progol", "golem"]
Engine = Literal["auto", "scryer"]
Generator = Literal["auto", "clingo"]

_CHOICES = {"strategy": Strategy, "engine": Engine, "generator": Generator}
# JSON has no infinity. This is thirty years.
_LONGEST = 1e9


def search_request(
    *,
    timeout: float,
    work: float | None = None,
    keep_going: bool = False,
    check: bool = False,
    **settings: object,
) -> Json:
    """A setting that is None stays as the task has it."""
    return {
        "texts": {},
        "settings": {
            name: _setting(name, value) for name, value in settings.items() if value is not None
        },
        "timeout": _seconds("timeout", timeout),
        "work": None if work is None else _seconds("work", work),
        "keep_going": bool(keep_going),
        "check": bool(check),
        "trace": False,
    }


def _setting(name: str, value: object) -> object:
    if name == "noisy":
        if value not in (True, False):
            raise ValueError(f"noisy must be True or False, not {value!r}")
        return bool(value)
    if name in _CHOICES:
        choices = get_args(_CHOICES[name])
        if value not in choices:
            raise ValueError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
        return value
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or int(value) < 1:
        raise ValueError(f"{name} must be a whole number above 0, not {value!r}")
    return int(value)


def _seconds(name: str, value: object) -> float:
    if not isinstance(value, numbers.Real) or math.isnan(value) or float(value) <= 0:
        raise ValueError(f"{name} must be a number of seconds above 0, not {value!r}")
    return min(float(value), _LONGEST)


def report(heard: Json, reword: Callable[[TaskError], TaskError]) -> None:
    """Raises the first error of a search, or else gives its warnings.

    `reword` puts each in the terms of the caller's own arguments.
    """
    if "refusal" in heard:
        raise reword(TaskError(heard["refusal"]))
    diagnostics = heard["answer"]["summary"]["diagnostics"]
    for found in sorted(diagnostics, key=lambda it: it["severity"] != "error"):
        trouble = reword(TaskError(found["message"], found["file"], found["line"], found["column"]))
        if found["severity"] == "error":
            raise trouble
        warn(str(trouble))
    if heard["interrupted"]:
        warn("The search was interrupted. The answer is the best that it had found.")
