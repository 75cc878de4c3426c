"""Finds each input's files by name."""

import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from census_mortality.problems import Problem
from census_mortality.reading import hmd
from census_mortality.reading.names import normal_name

TEXT_FORMATS = (".csv", ".tsv", ".txt")
FORMATS = (*TEXT_FORMATS, ".parquet", ".xlsx", ".sas7bdat", ".xpt", ".dta", ".sav")
NOT_DATA = (".md", ".sas7bcat", ".duckdb", ".wal", ".lock", ".yml", ".yaml")
NOTES = ("readme", "synthetic", "license", "licence")
# Office leaves ~$ lock files, and Spark _SUCCESS markers.
HIDDEN = (".", "~$", "_")
PART = re.compile(r"(?P<input>.+?)_?(?:(?:part|cohort)_?)?(?P<part>\d[\d_]*)")


def split_name(path: Path) -> tuple[str, str]:
    """A file's name in normal form, and its format: `Deaths.CSV.gz` is deaths, .csv."""
    plain = Path(path.name.lower().removesuffix(".gz"))
    return normal_name(plain.stem), plain.suffix


def find_files(
    folder: Path, inputs: Collection[str], named: Mapping[str, Sequence[str]]
) -> tuple[dict[str, list[Path]], list[Problem]]:
    """The files of each input: one file, numbered files, or a folder of files.

    `named` gives some inputs' files by name or pattern instead. An input whose files are in doubt
    is listed with none.
    """
    parts: dict[str, list[tuple[str, Path]]] = {}
    files, problems = _named_files(folder, inputs, named)
    taken = {path for paths in files.values() for path in paths}
    inputs, of_hmd = set(inputs) - set(named), []
    for path in (path for path in _visible(folder) if path not in taken):
        stem = split_name(path)[0]
        numbered = PART.fullmatch(stem)
        if path.is_dir() and stem in inputs:
            parts.setdefault(stem, []).extend((split_name(p)[0], p) for p in data_files(path))
        elif path.is_dir() or not _is_data(path):
            continue
        elif hmd.NAME.fullmatch(path.name):
            of_hmd.append(path)
        elif stem in inputs:
            parts.setdefault(stem, []).append(("", path))
        elif numbered and numbered["input"] in inputs:
            parts.setdefault(numbered["input"], []).append((numbered["part"], path))
        else:
            problems.append(
                Problem(path.name, "is not named like an input, so not read", severity="warning")
            )

    for name, found in parts.items():
        labels = [label for label, _ in found]
        files[name] = [path for _, path in found]
        if len(found) > 1 and ("" in labels or len(set(labels)) < len(labels)):
            problems.append(
                Problem(
                    ", ".join(path.name for path in files[name]),
                    f"each could be the {name} input. Keep one, or number the files of a set, "
                    f"as in {name}_1981 and {name}_1986",
                )
            )
            files[name] = []
    chosen, unread = hmd.choose_files(of_hmd, files)
    return files | chosen, problems + unread


def data_files(folder: Path) -> list[Path]:
    return [path for path in _visible(folder) if _is_data(path)]


def _is_data(path: Path) -> bool:
    stem, file_format = split_name(path)
    return file_format not in NOT_DATA and stem not in NOTES


def _named_files(
    folder: Path, inputs: Collection[str], named: Mapping[str, Sequence[str]]
) -> tuple[dict[str, list[Path]], list[Problem]]:
    files: dict[str, list[Path]] = {}
    problems = []
    for name, patterns in named.items():
        if name not in inputs:
            problems.append(Problem("settings", "names no input", "files", value=name))
            continue
        found = {pattern: matching(folder, pattern) for pattern in patterns}
        problems += [
            Problem("settings", "names no file within the folder of inputs", "files", value=pattern)
            for pattern, paths in found.items()
            if not paths
        ]
        files[name] = sorted({path for paths in found.values() for path in paths})
    return files, problems


def matching(folder: Path, pattern: str) -> list[Path]:
    if Path(pattern).is_absolute() or ".." in Path(pattern).parts or not Path(pattern).parts:
        return []
    paths = [folder / pattern] if (folder / pattern).is_file() else folder.glob(pattern)
    return [p for p in paths if p.is_file() and not p.name.startswith(HIDDEN)]


def _visible(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if not path.name.startswith(HIDDEN))
