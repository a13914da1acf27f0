"""Inductive logic programming: learn a logic program from facts and examples.

>>> import refute
>>> result = refute.learn(
...     bk="parent(ann,bob). parent(bob,cat). parent(cat,dan).",
...     pos=["gran(ann,cat)", "gran(bob,dan)"],
...     neg=["gran(ann,bob)", "gran(ann,dan)"],
... )
>>> result.program
'gran(A,B):- parent(A,C),parent(C,B).'
"""

from typing import TYPE_CHECKING, Any

from ._errors import TaskError, TaskWarning
from ._learn import learn
from ._result import Result

if TYPE_CHECKING:
    from ._classifier import RuleListClassifier as RuleListClassifier

# The classifier is left out, so that `import *` needs no scikit-learn.
__all__ = ["Result", "TaskError", "TaskWarning", "learn"]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name != "RuleListClassifier":
            raise AttributeError(f"module 'refute' has no attribute {name!r}")
        try:
            from ._classifier import RuleListClassifier
        except ImportError as error:
            advice = "RuleListClassifier needs scikit-learn 1.6 or newer: pip install scikit-learn"
            raise ImportError(advice) from error
        return RuleListClassifier
