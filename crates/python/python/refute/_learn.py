"""Learning from a folder, a zip or a link, or from texts and lists of examples."""

import os
from collections.abc import Iterable

from ._errors import TaskError
from ._result import Result
from ._search import Engine, Generator, Strategy, report, search_request
from ._worker import gather


def learn(
    task: str | os.PathLike[str] | None = None,
    *,
    bk: str | None = None,
    bias: str | None = None,
    exs: str | None = None,
    pos: Iterable[str] | None = None,
    neg: Iterable[str] | None = None,
    test: str | None = None,
    strategy: Strategy | None = None,
    noisy: bool | None = None,
    timeout: float = 600,
    keep_going: bool = False,
    max_vars: int | None = None,
    max_body: int | None = None,
    max_clauses: int | None = None,
    budget: int | None = None,
    engine: Engine | None = None,
    generator: Generator | None = None,
    check: bool = False,
    progress: bool | None = None,
) -> Result:
    """Learn a logic program, as the command `refute learn` does.

    `task` is a folder, a zip or a link. `bk`, `bias`, `exs` and `test` are the texts of its files,
    and replace its own. With no bias, one is inferred. `pos` and `neg` list examples, such as
    "gran(ann,cat)", after any in `exs`.

    The settings from `strategy` to `generator` are the command's flags of those names. With
    `check`, Scryer Prolog re-checks the answer. A long search shows its `progress` on standard
    error, by default only in a terminal or a notebook.

    Ctrl-C ends the search with the best program so far. A task with a mistake raises `TaskError`.
    One with no solution does not: see `Result.status`.
    """
    request = search_request(
        timeout=timeout,
        keep_going=keep_going,
        check=check,
        strategy=strategy,
        noisy=noisy,
        max_vars=max_vars,
        max_body=max_body,
        max_clauses=max_clauses,
        budget=budget,
        engine=engine,
        generator=generator,
    )
    for name, text in {"bk": bk, "bias": bias, "exs": exs, "test": test}.items():
        if text is not None and not isinstance(text, str):
            raise TypeError(f"{name} must be the text of {name}.pl, not a {type(text).__name__}")
    examples, places = _examples(exs, pos, neg)
    if task is None and examples is None:
        raise TypeError("learn needs a task, or examples as pos or exs")
    texts = {"bk": bk, "bias": bias, "examples": examples, "test": test}
    request["texts"] = {name: text for name, text in texts.items() if text is not None}
    request["path"] = None if task is None else _path_or_link(os.fspath(task))

    def reword(trouble: TaskError) -> TaskError:
        if trouble.file == "exs.pl" and trouble.line in places:
            return TaskError(trouble.cause, places[trouble.line])
        return trouble

    heard = gather("learn", request, progress)
    report(heard, reword)
    return Result(request, heard)


def _path_or_link(task: str) -> str:
    """The worker has another working directory."""
    return (
        task
        if ("#" in task or "task=" in task) and not os.path.exists(task)
        else os.path.abspath(task)
    )


def _examples(
    text: str | None, pos: Iterable[str] | None, neg: Iterable[str] | None
) -> tuple[str | None, dict[int | None, str]]:
    """The text of exs.pl, and the item of a list that each of its added lines is from."""
    if pos is None and neg is None:
        return text, {}
    lines = text.splitlines() if text else []
    places: dict[int | None, str] = {}
    for sign, examples in (("pos", pos), ("neg", neg)):
        if isinstance(examples, str):
            raise TypeError(f"{sign} must be a list of examples. For a text of them, use exs")
        for at, example in enumerate(() if examples is None else examples):
            if not isinstance(example, str):
                raise TypeError(f"{sign}[{at}] must be a text such as 'p(a,b)', not {example!r}")
            for line in f"{sign}({example.strip().removesuffix('.')}).".splitlines():
                lines.append(line)
                places[len(lines)] = f"{sign}[{at}]"
    return "".join(f"{line}\n" for line in lines), places
