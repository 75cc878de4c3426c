"""Keeps what dbt works out about the project from one run to the next. None of it is data."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from census_mortality import project_folder

PROJECT_FILES = (
    "dbt_project.yml",
    "profiles.yml",
    "analyses/**/*",
    "macros/**/*",
    "models/**/*",
    "seeds/**/*",
    "tests/**/*",
)
PACKAGES = ("census_mortality", "dbt-core", "dbt-adapters", "dbt-common", "dbt-duckdb", "duckdb")
SUFFIX = ".dbt_cache"
MOST_FILES = 12


class Cache:
    """Any change to the project, or to what runs it, starts a new cache. One that can't be read or
    written only costs time."""

    def __init__(self) -> None:
        project, package = project_folder(), Path(__file__).parents[1]
        digest = hashlib.sha256(repr([sys.version, *map(version, PACKAGES)]).encode())
        paths = [path for pattern in PROJECT_FILES for path in project.glob(pattern)]
        for path in sorted([*paths, *package.rglob("*.py"), *package.glob("planning/*.csv")]):
            if path.is_file() and path.suffix != ".pyc":
                digest.update(os.fsencode(path) + hashlib.sha256(path.read_bytes()).digest())
        self._fingerprint = digest.hexdigest()[:32]

    def read(self, name: str) -> bytes | None:
        with suppress(OSError, RuntimeError):
            stored = self._path(name).read_bytes()
            if hashlib.sha256(stored[32:]).digest() == stored[:32]:
                return stored[32:]
        return None

    def write(self, name: str, content: bytes) -> None:
        with suppress(OSError, RuntimeError):
            path = self._path(name)
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with tempfile.NamedTemporaryFile(dir=path.parent, suffix=SUFFIX, delete=False) as file:
                file.write(hashlib.sha256(content).digest() + content)
            Path(file.name).replace(path)
            kept = sorted(path.parent.glob(f"*{SUFFIX}"), key=lambda one: -one.stat().st_mtime)
            for old in kept[MOST_FILES:]:
                old.unlink()

    def manifest(self, parse: Callable[[], Any]) -> Any:
        from dbt.contracts.graph.manifest import Manifest
        from dbt.parser.manifest import extended_mashumaro_encoder, extended_mashumuro_decoder

        if packed := self.read("manifest"):
            manifest = Manifest.from_msgpack(packed, decoder=extended_mashumuro_decoder)
            manifest.build_flat_graph()
        else:
            manifest = parse()
            self.write("manifest", manifest.to_msgpack(extended_mashumaro_encoder))
        return manifest

    def _path(self, name: str) -> Path:
        """An account with no home folder raises RuntimeError."""
        folder = os.environ.get("CENSUS_MORTALITY_CACHE_DIR") or user_cache_path("census_mortality")
        return Path(folder) / f"{self._fingerprint}_{name}{SUFFIX}"
