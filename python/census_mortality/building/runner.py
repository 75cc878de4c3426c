"""Calls dbt in this process, with all that it writes kept in one folder."""

import atexit
import difflib
import gc
import os
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack, chdir, contextmanager
from pathlib import Path
from typing import Any

import duckdb
import yaml

from census_mortality import project_folder
from census_mortality.building.cache import Cache
from census_mortality.building.garbage import collect_garbage_rarely
from census_mortality.building.idle import IdleModels
from census_mortality.building.output import DATABASE_NAME
from census_mortality.problems import REFUSAL, RefusalError
from census_mortality.progress import say

# An engine may quote the whole query after its reason.
LONGEST_REASON = 800
# DuckDB's own advice names settings that the command line has other names for.
OUT_OF_MEMORY = "ran out of memory. Raise --memory, or give --threads 1 to run one model at a time"
CHECKS = "+input_summary"


class Dbt:
    def __init__(
        self, folder: Path, spill: Path, settings: Mapping[str, Any], shows_progress: bool = True
    ) -> None:
        self.folder, self.spill = folder, spill
        self.settings, self.shows_progress = settings, shows_progress
        self.database = folder / DATABASE_NAME
        self.is_synthetic = False
        self._was_interrupted = False
        self._warnings: list[str] = []
        collect_garbage_rarely()
        atexit.register(gc.freeze)

    def build(self, select: str | None = None, given: Collection[str] | None = None) -> None:
        """`given` names the inputs, where they are known. Unit tests check the project's code and
        not the data, so they are left out."""
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager

        cache, idle, skipping = Cache(), None, []
        is_new = not self.database.exists()
        selection = ["--select", select] if select else []
        try:
            # Of the vars, only input_tables can change what the models depend on.
            manifest = None if self.settings.get("input_tables") else cache.manifest(self._parse)
            if given is not None:
                idle = IdleModels(cache, manifest, given, "inputs" if select == CHECKS else None)
                skipping = idle.make(self.database)
            built = self._build_models([*selection, *skipping], manifest)
            if not built:
                raise RefusalError(f"--select {select} names no model{_near(select, manifest)}")
            # Whatever part was chosen, the inputs are checked, and the file says what it is from.
            if is_new and "build_info" not in built:
                built |= self._build_models(["--select", "+build_info", *skipping], manifest)
        finally:
            DuckDBConnectionManager.close_all_connections()
        self._finish(idle, built, is_whole=not select)

    def _build_models(self, selection: list[str], manifest: Any) -> set[str]:
        results = self.invoke(
            "build", *selection, "--exclude-resource-type", "unit_test", manifest=manifest
        )
        return {result.node.name for result in results if result.node.resource_type == "model"}

    def invoke(self, *arguments: str, profiles: Path | None = None, manifest: Any = None) -> Any:
        from dbt.cli.main import dbtRunner

        flags = {
            "--project-dir": project_folder(),
            "--profiles-dir": profiles or project_folder(),
            "--target-path": self.folder / "target",
            "--log-path": self.folder / "logs",
            "--vars": yaml.safe_dump(dict(self.settings)),
            "--log-level": "none",
            "--log-level-file": "none",
        }
        switches = ["--no-write-json", "--no-partial-parse", "--no-send-anonymous-usage-stats"]
        with self._environment():
            outcome = dbtRunner(manifest, [self._show]).invoke(
                [*arguments, *switches, *(str(part) for flag in flags.items() for part in flag)]
            )
        # They come last, where the progress can't bury them.
        while self._warnings:
            say(self._warnings.pop(0))
        if self._was_interrupted or isinstance(outcome.exception, KeyboardInterrupt):
            raise KeyboardInterrupt
        if not outcome.success:
            raise RefusalError(_failure(outcome))
        return outcome.result

    def _parse(self) -> Any:
        return Dbt(self.folder, self.spill, {}).invoke("parse")

    def _finish(self, idle: IdleModels | None, built: set[str], is_whole: bool) -> None:
        try:
            with duckdb.connect(self.database) as connection:
                if idle:
                    idle.finish(connection, built, is_whole)
                connection.execute("checkpoint")
                found = connection.sql("select synthetic from main.build_info").fetchall()
        except duckdb.Error as error:
            raise RefusalError(f"The build could not be saved: {error}") from None
        self.is_synthetic = found[0][0]

    @contextmanager
    def _environment(self) -> Iterator[None]:
        """Settings meant for a user's other dbt projects must not steer this one."""
        before = dict(os.environ)
        for name in before:
            if name.startswith("DBT_") and not name.startswith("DBT_ENV_"):
                del os.environ[name]
        os.environ["CENSUS_MORTALITY_DB"] = str(self.database)
        os.environ["CENSUS_MORTALITY_SPILL_DIR"] = str(self.spill)
        try:
            with ExitStack() as stack:
                # dbt-duckdb reads the path as a URL, which this would cut short.
                if "#" in str(self.folder):
                    stack.enter_context(chdir(self.folder))
                    os.environ["CENSUS_MORTALITY_DB"] = DATABASE_NAME
                yield
        finally:
            os.environ.clear()
            os.environ.update(before)

    def _show(self, event: Any) -> None:
        name, data = event.info.name, event.data
        if name == "JinjaLogWarning":
            self._warnings.append(f"Warning: {data.msg}")
        elif name == "LogModelResult" and self.shows_progress and data.status != "error":
            progress = f"[{data.index}/{data.total}] {data.node_info.node_name}"
            say(f"{progress} ({data.execution_time:.1f} s)")
        elif name in ("MainKeyboardInterrupt", "LogCancelLine"):
            self._was_interrupted = True


def _near(select: str | None, manifest: Any) -> str:
    nodes = manifest.nodes.values() if manifest else []
    names = [node.name for node in nodes if node.resource_type == "model"]
    close = difflib.get_close_matches(str(select).strip("+@"), names, n=3)
    return f". Did you mean {' or '.join(close)}?" if close else ""


def _failure(outcome: Any) -> str:
    if outcome.exception is not None:
        return f"The build failed: {outcome.exception}"
    lines = []
    for result in outcome.result:
        message = str(result.message)
        if REFUSAL in message:
            listing = message[message.index(REFUSAL) :].split("\n  \n  > in macro")[0]
            return listing.replace("\n  ", "\n")
        if result.status in ("error", "fail"):
            # Of a Python model's traceback, the last line says what went wrong.
            reason = message.strip().splitlines()[-1] if "Traceback" in message else message
            reason = OUT_OF_MEMORY if "Out of Memory Error" in message else reason
            lines.append(
                f"- {getattr(result.node, 'name', 'dbt')}: {reason.strip()[:LONGEST_REASON]}"
            )
    return "\n".join(["The build failed, and no output was touched:", *lines])
