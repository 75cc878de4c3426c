"""Folders in which files are written before they take their places."""

import os
import secrets
import shutil
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from census_mortality.problems import RefusalError

PRIVATE = 0o700
WRITING = ".writing_"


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


@contextmanager
def writing(out: Path) -> Iterator[Path]:
    """A path to write one file to, which replaces `out` if nothing is raised."""
    out.parent.mkdir(parents=True, exist_ok=True)
    with scratch(unique_name(out.parent, WRITING), is_for_others=True) as folder:
        yield folder / out.name
        put_in_place([(folder, out.parent, ())])


def put_in_place(changes: Sequence[tuple[Path, Path, Collection[str]]]) -> None:
    """Moves the files of each new folder to its target, where they replace those of their names
    and of the further names given. All the old files leave before any new one comes, and if one
    can't, as when Excel has it open, all go back. Other files are left alone."""
    leaving, coming = [], []
    for new, target, further in changes:
        names = sorted(path.name for path in new.iterdir())
        coming += [(new / name, target / name) for name in names]
        (aside := new / ".earlier").mkdir()
        old = (target / name for name in sorted({*names, *further}))
        leaving += [(path, aside / path.name) for path in old if os.path.lexists(path)]
    for path, _ in leaving:
        if path.is_dir():
            raise RefusalError(f"{path} is a folder, so it can't be replaced. Nothing was changed")
    begun = []
    try:
        for source, destination in (*leaving, *coming):
            begun.append((source, destination))
            source.replace(destination)
    except BaseException as error:
        for source, destination in reversed(begun):
            if not os.path.lexists(source):
                destination.replace(source)
        if not isinstance(error, OSError):
            raise
        raise RefusalError(
            f"{begun[-1][0].name} can't be replaced ({error.strerror}), so nothing was changed. "
            "Close any program that has it open, and try again"
        ) from None


def unique_name(parent: Path, prefix: str) -> Path:
    return parent.absolute() / f"{prefix}{secrets.token_hex(8)}"


def suits_duckdb(folder: Path) -> bool:
    """DuckDB names a file's log by putting .wal before any ?, so it can't write under one."""
    return "?" not in str(folder)


def _is_windows() -> bool:
    return os.name == "nt"
