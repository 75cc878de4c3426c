"""Reads a folder of inputs: each file, under each of its layouts."""

from dataclasses import replace
from itertools import islice
from pathlib import Path

import duckdb
import yaml

from census_mortality.planning.codes import codes_of
from census_mortality.planning.columns import input_columns
from census_mortality.planning.settings import SETTINGS, Settings
from census_mortality.planning.sources import Sources, add_source, shape_of
from census_mortality.problems import Problem, UnreadableError
from census_mortality.reading import hmd
from census_mortality.reading.columns import Shape
from census_mortality.reading.discovery import data_files, find_files, matching
from census_mortality.reading.hints import likely_layout
from census_mortality.reading.layout import Layout
from census_mortality.reading.reader import read_file
from census_mortality.reading.table import ROWS_SEARCHED_FOR_HEADER, Scan

MOST_FILES_GUESSED_AT = 5


def read_folder(folder: Path, settings: Settings, staging: Path) -> Sources:
    """`staging` is where clean copies of awkward files wait for SQL."""
    sources = Sources(folder=folder)
    if not folder.is_dir():
        sources.refuse("", Problem(SETTINGS, "is not a folder", "data_dir", value=str(folder)))
        return sources
    files = _find(sources, folder, settings)
    if not files and not settings.files and not settings.layouts:
        _refuse_unnamed(sources, folder, settings, staging)
    encodings, every_path = set(), [path for paths in files.values() for path in paths]
    for name, paths in files.items():
        if not paths:
            sources.refuse(name, Problem(name, "has no file that can be taken for it"))
        shape = replace(shape_of(name, settings), recoded=codes_of(name, settings, False))
        readings = [
            (path, layout)
            for path in paths
            for layout in _layouts(folder, path, paths, settings.layouts.get(name, []))
        ]
        read: list[tuple[str, Layout, str]] = []
        for position, (path, layout) in enumerate(readings):
            shown = path.relative_to(folder).as_posix()
            if sum(path == other for other, _ in readings) > 1:
                shown += f" ({layout.sheet or f'layout {position + 1}'})"
            elif every_path.count(path) > 1:
                shown += f" ({layout.sheet or name})"
            own = replace(shape, layout=layout)
            try:
                scan, checksum = _read(
                    path, own, staging / f"{name}{position}.csv", settings, folder
                )
            except UnreadableError as error:
                sources.refuse(name, error.in_file(shown))
                continue
            for twin in (twin for *same, twin in read if same == [checksum, layout]):
                sources.refuse(name, Problem(shown, f"is a copy of {twin}"))
            read.append((checksum, layout, shown))
            encodings.add(scan.encoding)
            add_source(sources, name, shown, scan, checksum, own)
            if own.lacking(scan.headers) and (hint := _hint(name, scan, own)):
                sources.refuse(name, Problem(shown, hint))
    if settings.encoding not in {*encodings, None} and not sources.broken:
        unused = "is used for no file, since each is in Unicode"
        sources.problems.append(Problem(SETTINGS, unused, "encoding", severity="warning"))
    return sources


def _read(
    path: Path, shape: Shape, staged: Path, settings: Settings, folder: Path
) -> tuple[Scan, str]:
    conventions = (settings.encoding, settings.decimal_mark, settings.date_order)
    return read_file(path, shape, staged, *conventions, settings.time_zone, folder)


def _find(sources: Sources, folder: Path, settings: Settings) -> dict[str, list[Path]]:
    named = {name: list(patterns) for name, patterns in settings.files.items()}
    for name, layouts in settings.layouts.items():
        for pattern in (layout.file for layout in layouts if layout.file):
            named.setdefault(name, []).append(pattern)
    files, problems = find_files(folder, input_columns(), named)
    in_files = {*settings.files, *(p for patterns in settings.files.values() for p in patterns)}
    sources.problems += [
        replace(one, column="layouts")
        if one.column == "files" and one.value not in in_files
        else one
        for one in problems
    ]
    for name in settings.layouts.keys() - files.keys() - named.keys():
        problem = "names no input that has a file. A layout's own file: can give it one"
        sources.refuse(name, Problem(SETTINGS, problem, "layouts", value=name))
    has_sas = any(p.suffix.lower() in (".xpt", ".sas7bdat") for ps in files.values() for p in ps)
    for catalogue in [] if has_sas else sorted(folder.glob("*.sas7bcat")):
        sources.warn(catalogue.name, "is not read, since its labels are only for SAS's own files")
    return files


def _layouts(folder: Path, path: Path, fellows: list[Path], given: list[Layout]) -> list[Layout]:
    """A file is read once for each that applies to it, which adds to any that its name implies."""
    implied = hmd.layout_of(path, fellows)
    layouts = []
    for layout in given:
        if layout.file is None or path in matching(folder, layout.file):
            own = layout.model_dump(exclude_unset=True, exclude={"file"})
            own |= {"add": implied.add | layout.add, "drop": implied.drop | layout.drop}
            layouts.append(implied.model_copy(update=own))
    return layouts or [implied]


def _refuse_unnamed(sources: Sources, folder: Path, settings: Settings, staging: Path) -> None:
    sources.refuse(
        "",
        Problem(
            str(folder),
            "holds no file named like an input, such as deaths.csv. In settings.yml there, name "
            "the file of each, as in files: {mortality_counts: yours.csv}, and map its "
            "columns to ours, as in column_names: {Year: period}",
        ),
    )
    for path in data_files(folder)[:MOST_FILES_GUESSED_AT]:
        if hmd.NAME.fullmatch(path.name):
            continue
        shape = shape_of("mortality_counts", settings)
        try:
            scan, _ = _read(path, shape, staging / "unnamed.csv", settings, folder)
        except UnreadableError:
            continue
        title = " ".join([path.name, *(cell for _, cells in scan.head[:4] for cell in cells[:1])])
        is_of_people = "pop" in title.lower() and "death" not in title.lower()
        name = "populations" if is_of_people else "mortality_counts"
        if hint := _hint(name, scan, shape, path.name):
            sources.refuse("", Problem(path.name, hint))


def _hint(name: str, scan: Scan, shape: Shape, file: str | None = None) -> str | None:
    try:
        head = scan.head or list(islice(scan.rows(), ROWS_SEARCHED_FOR_HEADER))
        what, layout = likely_layout(head, scan.headers, shape)
    except (duckdb.Error, UnreadableError):  # it is refused already
        return None
    if not what:
        return None
    layout = shape.layout.model_dump(exclude_defaults=True) | layout
    setting = {name: ({"file": file} if file else {}) | layout}
    line = yaml.safe_dump(
        setting, default_flow_style=True, sort_keys=False, allow_unicode=True, width=10**6
    )
    return f"looks like {what}. In settings.yml, try layouts: {line.strip()}"
