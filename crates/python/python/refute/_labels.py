"""The classes of a table's rows, and their weights, as the import needs them."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._frames import MISSING, Column, Table, quoted
from ._worker import Json

# A bias's weights are whole numbers up to this.
_HEAVIEST = 1000
# Weights are scaled up until rounding moves none by more than this share.
_ROUNDING = 0.1
# Below this share of the lightest that a bias can have, a weight is none.
_NEGLIGIBLE = 0.001


@dataclass
class Labels:
    heading: str
    of_rows: NDArray[Any]
    """For each row, the place of its class."""
    names: list[str]
    weights: list[int]
    """A class of weight 0 is not learned."""

    def numbered(self) -> "Labels":
        return replace(self, names=[f"class {at}" for at in range(len(self.names))])

    def task(self, tables: list[Table]) -> tuple[Json, list[Table]]:
        """What the worker needs to import the tables, and those with the target in the first."""
        weights, own = self.weights, tables[0]
        if np.count_nonzero(weights) == 1:
            # The import wants two classes. With nothing to tell them by, the heavier is the list.
            weights = [_HEAVIEST if it else 1 for it in weights]
            blank = Column(own.columns[0].heading, ["0"] * len(self.of_rows), "Category")
            tables = [own := Table(own.name, [blank])]
        cells = [
            quoted(it) if weight else MISSING
            for it, weight in zip(self.names, weights, strict=True)
        ]
        target = Column(self.heading, [cells[it] for it in self.of_rows], "Category")
        tables = [Table(own.name, [*own.columns, target]), *tables[1:]]
        task = {
            "files": [it.file() for it in tables],
            "target": f"{own.stem}.{self.heading}",
            "kinds": [
                (number, at, column.kind)
                for number, table in enumerate(tables)
                for at, column in enumerate(table.columns)
                if column.kind
            ],
            "classes": {
                it: weight for it, weight in zip(self.names, weights, strict=True) if weight
            },
        }
        return task, tables

    def shares(self, rules: list[int], classes: list[str]) -> NDArray[np.float64]:
        """For each rule, the smoothed share of each class among the rows that it decides.

        `rules` has the one that decides each row, and `classes` the class that each gives.
        """
        counts, prior = np.zeros((len(classes), len(self.names))), 1 / len(self.names)
        np.add.at(counts, (np.asarray(rules), self.of_rows), np.take(self.weights, self.of_rows))
        counts += prior
        for rule, own in enumerate(map(self.names.index, classes)):
            # The rule's own class is the likeliest, even if its rows are evenly split.
            if np.delete(counts[rule], own).max() >= counts[rule, own]:
                counts[rule, own] = counts[rule].max() + prior
        return np.asarray(counts / counts.sum(axis=1, keepdims=True))


def whole_weights(weights: NDArray[np.float64]) -> list[int]:
    """The smallest whole numbers with about these ratios. One that is far the lightest becomes 0."""
    if not np.all(np.isfinite(weights)) or weights.min() < 0 or weights.max() == 0:
        raise ValueError("class_weight must have numbers that are not negative, and not all 0")
    least = weights.max() / _HEAVIEST
    counts = weights >= least * _NEGLIGIBLE
    ratios = np.maximum(weights / max(weights[counts].min(), least), 1)
    scaled = (ratios * scale for scale in range(1, int(_HEAVIEST / ratios.max()) + 1))
    close = (it for it in scaled if np.abs(np.round(it) / it - 1).max() <= _ROUNDING)
    return [int(it) for it in np.round(next(close, ratios)) * counts]
