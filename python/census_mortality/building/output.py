"""Replaces a DuckDB file in one step, or not at all."""

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import duckdb
import yaml
from filelock import FileLock, Timeout

from census_mortality.folders import scratch, suits_duckdb
from census_mortality.problems import RefusalError

DATABASE_NAME = "census_mortality.duckdb"
CHECK_PREFIX = "census_mortality_check_"
# Where a file lists its own tables: today, and before the working tables were named by subject.
REQUEST_TABLES = ("inputs.int_staging__request", "inputs.build_request")
UNIT_RECORDS = ("death_weights", "cohort_weights")


class Target(NamedTuple):
    """A kind of file that may be replaced: what it is called, a table that it always has, and the
    way to list the tables that we put in it."""

    name: str
    sign: str
    own_tables: Callable[[duckdb.DuckDBPyConnection], set[str]]


@contextmanager
def replacing(out: Path, target: Target | None = None) -> Iterator[tuple[Path, Path]]:
    """A folder to build DATABASE_NAME in, which becomes `out` if nothing is raised, and a folder
    to spill to. Any file there must be of the `target` kind, which by default is a build."""
    out = out.resolve()
    target = target or Target("a census_mortality database", "lookups.pooling_rules", _own_tables)
    out.parent.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        stack.enter_context(_sole_writer(out))
        # Named after the output, so that the next build finds what a killed one left.
        digest = hashlib.sha256(os.fsencode(out)).hexdigest()[:16]
        hidden = out.with_name(f".{digest if '?' in out.name else out.name}.building")
        folder = spill = beside = stack.enter_context(scratch(hidden, is_for_others=True))
        if os.environ.get("CENSUS_MORTALITY_SPILL_DIR") or not suits_duckdb(beside):
            spill = stack.enter_context(scratch(_spill_parent() / f"census_mortality_{digest}"))
            folder = beside if suits_duckdb(beside) else spill
        _refuse_foreign(out, folder, target)
        yield folder, spill
        if folder != beside:
            shutil.copyfile(folder / DATABASE_NAME, beside / DATABASE_NAME)
        _refuse_foreign(out, folder, target, keeping=beside / DATABASE_NAME)
        _put_in_place(beside / DATABASE_NAME, out)


def _spill_parent() -> Path:
    parent = Path(os.environ.get("CENSUS_MORTALITY_SPILL_DIR") or tempfile.gettempdir()).absolute()
    if not suits_duckdb(parent):
        raise RefusalError(
            f"DuckDB can't write under {parent}, for its ?. Give another --spill-dir"
        )
    return parent


@contextmanager
def checking() -> Iterator[Path]:
    """A private folder for one check. Those that killed checks left are cleared first."""
    parent = _spill_parent()
    parent.mkdir(parents=True, exist_ok=True)
    for database in parent.glob(f"{CHECK_PREFIX}*/{DATABASE_NAME}"):
        with suppress(OSError), FileLock(database.with_name("lock"), timeout=0):
            shutil.rmtree(database.parent)
    with (
        tempfile.TemporaryDirectory(prefix=CHECK_PREFIX, dir=parent) as name,
        FileLock(Path(name) / "lock"),
    ):
        yield Path(name)


@contextmanager
def _sole_writer(out: Path) -> Iterator[None]:
    path = out.with_name(f".{out.name}.lock")
    try:
        held = FileLock(path, timeout=0).acquire()
    except Timeout:
        raise RefusalError(f"Another build is writing {out}; wait for it to end") from None
    with held:
        try:
            yield
        finally:
            # While it is still held. Windows forbids that, and removes it on release.
            with suppress(OSError):
                path.unlink()


def _refuse_foreign(out: Path, folder: Path, target: Target, keeping: Path | None = None) -> None:
    if not out.exists() or (out.is_file() and out.stat().st_size == 0):
        return
    try:
        tables = _tables_in(out, folder, target)
    except PermissionError:
        return  # Windows: another program has it open, so it can't be replaced either.
    except (duckdb.Error, IsADirectoryError):
        tables = {}
    added = [name for name, is_ours in tables.items() if not is_ours]
    if not tables.get(target.sign):
        reason = f"is not {target.name}"
    elif added:
        reason = f"holds tables of your own ({', '.join(added[:5])})"
    else:
        return
    kept = f" The new build is {_keep_beside(keeping, out)}." if keeping else ""
    raise RefusalError(f"{out} {reason}, so it is left alone. Choose another --out.{kept}")


def _own_tables(connection: duckdb.DuckDBPyConnection) -> set[str]:
    """Working tables change between versions, so each build lists those that it may make."""
    early = yaml.safe_load(Path(__file__).with_name("early_tables.yml").read_bytes())
    names = {f"{schema}.{name}" for schema, listed in early.items() for name in listed}
    for table in REQUEST_TABLES:
        with suppress(duckdb.CatalogException):
            for (request,) in connection.sql(f"select request from {table}").fetchall():
                names.update(json.loads(request).get("own_tables", []))
    return names


def _tables_in(database: Path, folder: Path, target: Target) -> dict[str, bool]:
    """Each table and view of a file, with whether we made it."""

    def listed(path: Path) -> dict[str, bool]:
        with duckdb.connect(path, read_only=True) as connection:
            query = "select table_schema || '.' || table_name from information_schema.tables"
            names, own = sorted(connection.sql(query).fetchall()), target.own_tables(connection)
        return {name: name.split("__dbt_")[0] in own for (name,) in names}

    with database.open("rb") as file:
        # DuckDB would open a CSV or Parquet file as a database too.
        if file.read(12)[8:] != b"DUCK":
            return {}
    try:
        return listed(database)
    except duckdb.IOException:
        # A program that has it open for writing holds a lock, which a copy is free of.
        copy = Path(shutil.copyfile(database, folder / "earlier.duckdb"))
        try:
            if (log := _log_of(database)).exists():
                shutil.copyfile(log, _log_of(copy))
            return listed(copy)
        finally:
            copy.unlink()


def _put_in_place(new: Path, out: Path) -> None:
    with new.open("r+b") as file:
        os.fsync(file.fileno())
    if out.exists():
        shutil.copymode(out, new)
    # The old file's write-ahead log would be replayed into the new one.
    log, log_aside = _log_of(out), new.with_name("earlier.wal")
    try:
        if log.exists():
            log.replace(log_aside)
        new.replace(out)
    except OSError as error:
        if log_aside.exists():
            log_aside.replace(log)
        raise RefusalError(
            f"{out} can't be replaced ({error.strerror}). The new build is "
            f"{_keep_beside(new, out)}: close the program that has the old one open, and rename it."
        ) from None


def _keep_beside(new: Path, out: Path) -> Path:
    names = (out.with_name(f"{out.stem}_new{number or ''}{out.suffix}") for number in range(10**6))
    return new.rename(next(name for name in names if not name.exists()))


def _log_of(database: Path) -> Path:
    return database.with_name(f"{database.name}.wal")
