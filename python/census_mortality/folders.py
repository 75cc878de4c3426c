"""Folders in which files are written before they take their places."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

PRIVATE = 0o700


@contextmanager
def scratch(folder: Path, is_for_others: bool = False) -> Iterator[Path]:
    """A new, private folder, removed afterwards.

    On Windows the mode 700 (which tempfile uses too) gives each file within it a list of who may
    open it, and a file keeps that list when it is moved out. So there a folder whose files are for
    others takes its parent's permissions.
    """
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(mode=0o777 if is_for_others and _is_windows() else PRIVATE, parents=True)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def unique_name(parent: Path, prefix: str) -> Path:
    return parent.absolute() / f"{prefix}{secrets.token_hex(8)}"


def suits_duckdb(folder: Path) -> bool:
    """DuckDB names a file's log by putting .wal before any ?, so it can't write under one."""
    return "?" not in str(folder)


def _is_windows() -> bool:
    return os.name == "nt"
