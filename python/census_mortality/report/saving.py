"""Writes a page of exact figures, and keeps what is not cleared out of any release."""

from pathlib import Path

from census_mortality.folders import writing
from census_mortality.problems import RefusalError
from census_mortality.release.export import NOTICE, REPORT
from census_mortality.release.marks import RELEASED, is_marked


def refuse_place(out: Path, is_cleared: bool) -> None:
    if out.suffix.lower() not in (".html", ".htm") or out.is_dir():
        raise RefusalError(f"--out must name a page, such as report.html, and not {out}")
    if not is_cleared:
        refuse_release_folder(out, "this page")


def refuse_release_folder(out: Path, what: str) -> None:
    for folder in filter(_is_release, out.resolve().parents[:2]):
        raise RefusalError(
            f"{folder} holds a release, and {what} stays in the lab. Choose another --out"
        )


def _is_release(folder: Path) -> bool:
    has_tables = (folder / NOTICE).exists() and (folder / "data_dictionary.csv").exists()
    return has_tables or is_marked(folder / REPORT, RELEASED)


def save_page(html: str, out: Path) -> None:
    with writing(out) as page:
        page.write_text(html, encoding="utf-8")
