"""A decision list as an estimator of scikit-learn's."""

import json
import os
from collections.abc import Mapping
from functools import reduce
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils import check_consistent_length, column_or_1d
from sklearn.utils.class_weight import compute_class_weight
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_is_fitted, validate_data

from ._errors import TaskError, warn
from ._files import save
from ._frames import Table, is_frame, is_missing, table
from ._labels import Labels, whole_weights
from ._search import Strategy, report, search_request
from ._worker import Json, ask, gather


class RuleListClassifier(ClassifierMixin, BaseEstimator):
    """Learns a decision list: a row gets the class of the first rule that holds for it.

    X may be an array, or a frame of pandas or polars with numbers, categories, dates and missing
    values. The rules are those of `refute import` and `refute learn --noisy` on the same table.

    Parameters
    ----------
    timeout : float, default=600
        The most seconds for a search. Most stop by themselves after a few.
    work : float, optional
        Stop after the counted work of about so many seconds. Unlike `timeout`, that gives the
        same rules on any machine.
    noisy : bool, default=True
        Weigh errors against the length of the list. Without it, every row must be right.
    class_weight : dict or "balanced", optional
        How many rows one row of each class counts as. Only the ratios matter.
    strategy : {"foil", "progol", "golem"}, optional
        A classic learner, in place of Refute's own search.
    related : dict of frames, optional
        Other tables by their names. Rules may follow the keys that link them to X.
    name : str, default="X"
        That of X among the tables. A column `customer_id` refers to a table "customers".

    Attributes
    ----------
    classes_ : ndarray
    rules_ : list of str
        The list as sentences, in the table's own headings.
    program_ : str
        The list as Prolog.
    status_ : str
        "optimal" if the list is proved best. See `Result.status`.
    """

    __module__ = "refute"

    def __init__(
        self,
        *,
        timeout: float = 600,
        work: float | None = None,
        noisy: bool = True,
        class_weight: Mapping[Any, float] | Literal["balanced"] | None = None,
        strategy: Strategy | None = None,
        related: Mapping[str, Any] | None = None,
        name: str = "X",
    ) -> None:
        self.timeout = timeout
        self.work = work
        self.noisy = noisy
        self.class_weight = class_weight
        self.strategy = strategy
        self.related = related
        self.name = name

    def fit(self, X: Any, y: Any) -> "RuleListClassifier":
        """Learn the list. Ctrl-C ends the search with the best one so far."""
        request = search_request(
            timeout=self.timeout, work=self.work, noisy=self.noisy, strategy=self.strategy
        )
        tables = self._tables(X, self.related, reset=True)
        classes, labels = self._labels(y, tables[0])
        heard = _search(request, tables, labels)
        if "classes" not in heard:
            # Such as "NA", or "Red" beside "red", which the import does not take as they are.
            labels = labels.numbered()
            heard = _search(request, tables, labels)
            if "classes" in heard:
                warn("The rules call each class by its place in classes_, and not by its name.")
        _report(heard)

        summary, model = heard["answer"]["summary"], heard.get("model", {})
        if "text" not in model:
            raise RuntimeError("The search ended before it had any list. Give it more time.")
        if summary["status"] not in ("optimal", "solution"):
            warn(f"{heard['answer']['verdict']} The list is the best that was found.")
        self.classes_, self._model = classes, model["text"]
        self.program_, self.status_ = summary["program"], summary["status"]
        self.rules_ = model["sentences"] or self.program_.splitlines()
        decisions = self._decide(tables)
        self._shares = labels.shares(decisions["rules"], decisions["classes"])
        return self

    def predict(self, X: Any, related: Mapping[str, Any] | None = None) -> NDArray[Any]:
        """The class of each row. `related` replaces the tables of those names."""
        shares = self.predict_proba(X, related)
        return np.asarray(self.classes_[shares.argmax(axis=1)])

    def predict_proba(
        self, X: Any, related: Mapping[str, Any] | None = None
    ) -> NDArray[np.float64]:
        """For each row, the smoothed share of each class among the training rows of its rule."""
        check_is_fitted(self, "classes_")
        tables = self._tables(X, {**(self.related or {}), **(related or {})}, reset=False)
        decisions = self._decide(tables)
        for note in decisions["notes"]:
            warn(_reworded(note, tables))
        return self._shares[decisions["rules"]]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the list as a model, for the commands `refute predict` and `refute show`."""
        check_is_fitted(self, "classes_")
        save(path, self._model)

    def _tables(self, X: Any, related: Mapping[str, Any] | None, *, reset: bool) -> list[Table]:
        """X comes first."""
        related = related or {}
        if not is_frame(X):
            X = validate_data(self, X, reset=reset, dtype=None, ensure_all_finite=False)
        elif 0 in X.shape:
            raise ValueError(f"X needs a row and a column, but its shape is {X.shape}")
        else:
            validate_data(self, X, reset=reset, skip_check_array=True)
            self._match_headings(list(X.columns), reset=reset)
        numbered = (f"x{at}" for at in range(self.n_features_in_))
        headings = list(getattr(self, "feature_names_in_", numbered))
        tables = [table(self.name, X, headings, is_linked=bool(related))]
        for name, frame in related.items():
            if name == self.name or not is_frame(frame):
                raise ValueError(f"related[{name!r}] must be a frame, with another name than X's")
            tables.append(table(name, frame, [str(it) for it in frame.columns], is_linked=True))
        return tables

    def _match_headings(self, headings: list[Any], *, reset: bool) -> None:
        """An older scikit-learn does not see those of a newer polars."""
        if not all(isinstance(it, str) for it in headings):
            return
        if reset:
            self.feature_names_in_ = np.asarray(headings, dtype=object)
        elif headings != (known := list(getattr(self, "feature_names_in_", headings))):
            raise ValueError(f"X must have the columns {known}, in that order")

    def _labels(self, y: Any, rows: Table) -> tuple[NDArray[Any], Labels]:
        if y is None:
            raise ValueError("fit requires y to be passed, but the target y is None")
        heading = getattr(y, "name", None)
        heading = heading.strip() if isinstance(heading, str) and heading.strip() else "label"
        while any(it.heading == heading for it in rows.columns):
            heading += "_"
        y = column_or_1d(y, warn=True)
        check_consistent_length(rows.columns[0].cells, y)
        if missing := [at for at, it in enumerate(y.tolist()) if is_missing(it)]:
            raise ValueError(f"Input y contains NaN or no class, first in row {missing[0]}")
        check_classification_targets(y)
        classes, of_rows = np.unique(y, return_inverse=True)
        if len(classes) < 2:
            raise ValueError("y has only one class, so there is nothing to tell apart")
        weights = whole_weights(compute_class_weight(self.class_weight, classes=classes, y=y))
        if max(weights) > 1 and (self.strategy in ("foil", "progol", "golem") or not self.noisy):
            warn("class_weight counts only with noisy=True, and not for a classic learner.")
        return classes, Labels(heading, of_rows, [str(it) for it in classes], weights)

    def _decide(self, tables: list[Table]) -> Json:
        """The `rules` that decide the rows, their `classes`, and `notes`."""
        used = {it.get("name") for it in json.loads(self._model)["tables"]}
        files = [it.file() for it in tables if it is tables[0] or it.stem in used]
        try:
            decisions: Json = ask("predict", {"model": self._model, "files": files})
        except TaskError as error:
            raise TaskError(_reworded(error.cause, tables)) from None
        if len(decisions["rules"]) != len(tables[0].columns[0].cells) or None in decisions["rules"]:
            raise TaskError(
                _reworded(" ".join(["A row gets no class.", *decisions["notes"]]), tables)
            )
        return decisions

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.input_tags.categorical = True
        tags.input_tags.string = True
        return tags


def _search(request: Json, tables: list[Table], labels: Labels) -> Json:
    """What the worker tells, and the `tables` that its messages are about."""
    task, tables = labels.task(tables)
    return {**gather("learn", {**request, "tables": task}, progress=None), "tables": tables}


def _report(heard: Json) -> None:
    tables = heard["tables"]
    report(heard, lambda it: TaskError(_reworded(it.cause, tables)))
    for note in heard["import"]["notes"]:
        warn(_reworded(note, tables))
    for key in heard["import"]["keys"] if len(tables) == 1 else []:
        warn(f"The column `{key}` is taken for the names of the rows, so no rule tests it.")


def _reworded(message: str, tables: list[Table]) -> str:
    return reduce(lambda text, own: own.reword(text), tables, message)
