"""Writes a file whole or not at all."""

import os
from pathlib import Path


def save(path: str | os.PathLike[str], text: str) -> None:
    """An older file stays until the new one is whole."""
    draft = Path(f"{os.fspath(path)}.part")
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
