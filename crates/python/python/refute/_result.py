"""What came of learning, and what can be done with it."""

import os
import re
from collections.abc import Iterator
from contextlib import closing
from typing import Any, Literal

from ._display import as_html
from ._errors import TaskError, warn
from ._files import save
from ._worker import Json, Worker, ask

# For a search that was abandoned before it told its own.
_USUAL_BUDGET = 200_000
# A line of advice that names a flag of the command.
_FLAG = re.compile(r"^(  Run with(?:out)?) --([a-z-]+)(?: (\d+))?$", re.MULTILINE)


class Result:
    """The best program that `learn` found, and what is known of it."""

    __module__ = "refute"

    program: str
    """Prolog, a clause to a line. With no solution it is the best partial program, or empty."""
    support: str
    """Clauses that the program needs and the BK lacks, such as the definition of `leq/2`."""
    status: Literal["optimal", "solution", "no_solution", "timeout"]
    """What was proved. Only `optimal` and `solution` come with a solution."""
    verdict: str
    """The same as a sentence."""
    size: int
    """The literals of the program, heads included."""
    advice: list[str]
    """Sentences on why the search stopped or found nothing, and what to try."""
    summary: dict[str, Any]
    """All that `refute learn --json` prints, such as `accuracy`, `scores`, `tp` and `seconds`."""

    def __init__(self, request: Json, heard: Json) -> None:
        self.summary = summary = heard["answer"]["summary"]
        self.program, self.support = summary["program"], summary["support"]
        self.status, self.size = summary["status"], summary["size"]
        self.verdict = heard["answer"]["verdict"]
        if "bias" in summary:
            self.verdict += ' That is within an inferred bias, which is summary["bias"].'
        if "generality" in summary:
            self.verdict += " Other programs may fit too, so check that it is what you meant."
        self.advice = [_FLAG.sub(_as_keyword, it) for it in summary["advice"]]
        self._work: Json = heard["work"]
        self._model: Json = heard.get("model", {"cause": "The search did not end."})
        timeout = summary["seconds"] if heard["interrupted"] else None
        self._again: Json = {**request, "path": None, "check": False, "trace": True}
        self._again["timeout"] = timeout or request["timeout"]

    def holds(self, goal: str, facts: str = "") -> bool:
        """Whether the program proves the goal, beside the task's BK and any more `facts`.

        A proof that throws or does not end raises `TaskError`.
        """
        return bool(self._ask("holds", goal, facts))

    def answers(self, goal: str, facts: str = "") -> list[dict[str, Any]]:
        """The values of the goal's variables in each of its proofs, without repeats.

        Atoms, numbers and lists become Python's. Any other term is its text.
        """
        return list(self._ask("answers", goal, facts))

    def explain(self, goal: str, facts: str = "") -> str:
        """The proof of the goal, or how far each clause gets with it."""
        return str(self._ask("explain", goal, facts))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the program as a model, for the command `refute predict`."""
        if "cause" in self._model:
            raise TaskError(f"The model cannot be saved. {self._model['cause']}")
        save(path, self._model["text"])

    def link(self, base: str = "http://localhost:8080/") -> str:
        """An address that holds the task, and runs it in the playground that is served at `base`."""
        link = ask("link", self._work)
        if link["is_long"]:
            warn("This link is so long that mail or chat may cut it. Send the task's files too.")
        return f"{base.partition('#')[0]}#{link['fragment']}"

    def steps(self) -> Iterator[dict[str, Any]]:
        """Each `step` event of the run's trace, as a dict.

        It also has its program as `text`, the latest `improved` event or None as `best`, and for
        FOIL, Progol and Golem its `scene`. The search is run again for this, and goes the same
        way. If the clock stopped it, it may stop at another step.
        """
        task = {"texts": self._work["sources"], "settings": self._work["settings"]}
        added: Json = {"best": None}
        with closing(Worker("learn", {**self._again, **task})) as worker:
            for message in worker.messages():
                match message.get("event"):
                    case "improved":
                        added["best"] = message
                    case "frame":
                        added["scene"] = message["scene"]
                    case "step":
                        yield {**message, **added, "text": _text(message["program"])}
                    case "finished":
                        return
                    case _ if "answer" in message:
                        return
            raise worker.crash()

    def _ask(self, wish: str, goal: str, facts: str) -> Any:
        if not self.program:
            raise TaskError("There is no program to ask.")
        if not isinstance(goal, str) or not isinstance(facts, str):
            raise TypeError("a goal and its facts must be texts, such as 'p(a,X)'")
        request = {
            "background": f"{self._work['sources']['bk']}\n{self.support}",
            "facts": facts,
            "program": self.program,
            "budget": self.summary["undecided"]["budget"] or _USUAL_BUDGET,
        }
        return ask("ask", {**request, "goal": goal, "wish": wish})

    def __repr__(self) -> str:
        remarks = "\n".join([self.verdict, *self.advice]).splitlines()
        return "\n".join([*self.program.splitlines(), *(f"% {it}" for it in remarks)])

    def _repr_html_(self) -> str:
        return as_html(self.program, self.verdict, self.summary.get("scores"), self.advice)


def _as_keyword(line: re.Match[str]) -> str:
    return f"{line[1]} {line[2].replace('-', '_')}={line[3] or True}"


def _text(program: list[Json]) -> str:
    return "\n".join(
        f"{it['head']}:- {','.join(it['body'])}." if it["body"] else f"{it['head']}."
        for it in program
    )
