"""What the tests share: a family, and the command to compare with."""

import json
import os
import subprocess
from pathlib import Path

import pytest

# Without it, scikit-learn skips one of its checks.
os.environ["SCIPY_ARRAY_API"] = "1"


@pytest.fixture
def family():
    return {
        "bk": "parent(ann,bob). parent(bob,cat). parent(cat,dan). parent(bob,eve).",
        "bias": "head_pred(gran,2). body_pred(parent,2).",
        "pos": ["gran(ann,cat)", "gran(bob,dan)."],
        "neg": ["gran(ann,bob)", "gran(ann,dan)", "gran(bob,cat)", "gran(cat,cat)"],
    }


@pytest.fixture
def examples():
    return Path(__file__).parents[3] / "examples"


@pytest.fixture
def command():
    """Runs the `refute` binary that scripts/test has built."""

    def run(*words):
        words = [os.environ["REFUTE_BINARY"], *map(str, words)]
        output = subprocess.run(words, check=True, capture_output=True, text=True).stdout
        return json.loads(output) if "--json" in words else output

    return run
