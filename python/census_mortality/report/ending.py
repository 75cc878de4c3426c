"""What a whole build prints last: its main points, and the next command."""

import os
import shlex
import subprocess
from pathlib import Path

from census_mortality.progress import say
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.main_points import MainPoints
from census_mortality.report.source import open_exact

FAILURE = "The main points could not be written"


def print_ending(built: Path) -> None:
    try:
        with open_exact(built) as source:
            print("", *MainPoints(Bulletin(source)).lines(), sep="\n")
            has_release = bool(source.lookup("select synthetic from built.release.build_info"))
    except Exception as error:  # the file is built and tested, so the build has not failed
        say(f"Warning: {FAILURE}: {error!r}")
        return
    page, folder = built.with_name(f"{built.stem}.html"), built.with_name(f"{built.stem}_release")
    print(f"\nNext, draw the report:  {_command('report', built, page)}")
    copy = built.with_name(f"{built.stem}_export.duckdb")
    print(f"For SQL and BI tools in the lab:  {_command('export', built, copy)}")
    if has_release:
        print(f"For what may be published:  {_command('release', built, folder)}")
    else:
        print("For a release, set CENSUS_MORTALITY_SECRET or the var public_inputs, and rebuild.")


def _command(name: str, built: Path, out: Path) -> str:
    words = ["census-mortality", name, str(built), "--out", str(out)]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
