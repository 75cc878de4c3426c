"""Writes a release and its evidence, each to its folder."""

from contextlib import ExitStack
from pathlib import Path

import pandas as pd

from census_mortality.folders import WRITING, put_in_place, scratch, unique_name
from census_mortality.problems import RefusalError
from census_mortality.release.evidence import COLUMN_RULES, write_evidence
from census_mortality.release.files import write_csv, write_database
from census_mortality.release.marks import UNCLEARED, is_marked
from census_mortality.release.tables import Release
from census_mortality.release.workbook import write_workbook

REPORT = "report.html"
NOTICE = "NOTICE.txt"
STEM = "census_mortality_release"


def export(
    release: Release, report_html: str, out: Path, report_only: bool, evidence: Path | None = None
) -> Path:
    """Both folders change, or neither. Returns the report's path."""
    _refuse_mixing(release, out, evidence)
    # An earlier release's tables go, even those that are not chosen now.
    tables = {f"{name}.csv" for name in release.every_column.table_name}
    with ExitStack() as stack:

        def beside(target: Path, is_for_others: bool) -> Path:
            target.mkdir(parents=True, exist_ok=True)
            return stack.enter_context(scratch(unique_name(target, WRITING), is_for_others))

        folder = beside(out, is_for_others=True)
        (folder / REPORT).write_text(report_html, encoding="utf-8")
        if not report_only:
            _write_tables(release, folder)
        changes = [(folder, out, set() if report_only else tables | _listed_in(out))]
        if evidence:
            write_evidence(release, private := beside(evidence, is_for_others=False))
            changes.append((private, evidence, tables))
        put_in_place(changes)
    return out / REPORT


def _refuse_mixing(release: Release, out: Path, evidence: Path | None) -> None:
    if (out / COLUMN_RULES).exists() or any(out.glob(f"*/{COLUMN_RULES}")):
        raise RefusalError(
            f"{out} holds evidence, which must stay in the lab. Choose another --out"
        )
    for page in (*out.glob("*.htm*"), *out.glob("*/*.htm*")):
        if page != out / REPORT and is_marked(page, UNCLEARED):
            raise RefusalError(
                f"{page} has exact figures, which must stay in the lab. Choose another --out"
            )
    if evidence is None:
        return
    if evidence.resolve().is_relative_to(out.resolve()):
        raise RefusalError("--evidence has exact counts, so it can't be in the folder of --out")
    if (evidence / NOTICE).exists():
        raise RefusalError(f"{evidence} holds a release. Choose another folder for --evidence")
    if release.is_outdated:
        raise RefusalError("An earlier version built this file, so it has no evidence. Rebuild it")


def _listed_in(out: Path) -> set[str]:
    """The files of the release that is there, which another version may have written."""
    try:
        names = pd.read_csv(out / "data_dictionary.csv", usecols=["table_name"], dtype=str)
    except (OSError, ValueError):
        return set()
    return {f"{name}.csv" for name in names.table_name.dropna() if name.isidentifier()}


def _write_tables(release: Release, folder: Path) -> None:
    tables = {name: release.relation(name) for name in release.table_names}
    tables["data_dictionary"] = release.connection.from_df(release.dictionary)
    for name, table in tables.items():
        write_csv(table, folder / f"{name}.csv")
    notices = release.connection.from_df(pd.DataFrame({"notice": release.notices()}))
    write_workbook({"notice": notices, **tables}, folder / f"{STEM}.xlsx")
    write_database(release, tables, folder / f"{STEM}.duckdb")
    (folder / NOTICE).write_text("\n".join([*release.notices(), ""]), encoding="utf-8")
