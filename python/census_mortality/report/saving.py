"""Writes a page of exact figures, and keeps one that is not cleared out of any release."""

from pathlib import Path

from census_mortality.folders import put_in_place, scratch, unique_name
from census_mortality.problems import RefusalError
from census_mortality.release.export import NOTICE, REPORT, WRITING
from census_mortality.release.marks import RELEASED, is_marked


def refuse_place(out: Path, is_cleared: bool) -> None:
    if out.suffix.lower() not in (".html", ".htm") or out.is_dir():
        raise RefusalError(f"--out must name a page, such as report.html, and not {out}")
    releases = [folder for folder in out.resolve().parents[:2] if _is_release(folder)]
    if releases and not is_cleared:
        raise RefusalError(
            f"{releases[0]} holds a release, and this page stays in the lab. Choose another --out"
        )


def _is_release(folder: Path) -> bool:
    has_tables = (folder / NOTICE).exists() and (folder / "data_dictionary.csv").exists()
    return has_tables or is_marked(folder / REPORT, RELEASED)


def save_page(html: str, out: Path) -> None:
    out.parent.mkdir(parents=True, exist_ok=True)
    with scratch(unique_name(out.parent, WRITING), is_for_others=True) as folder:
        (folder / out.name).write_text(html, encoding="utf-8")
        put_in_place([(folder, out.parent, ())])
