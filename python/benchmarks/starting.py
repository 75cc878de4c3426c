"""The fixed costs: small jobs in units of the time to import dbt, and the whole demo."""

import os
import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks.running import timed
from census_mortality import limits, project_folder

REPEATS = 5
EXAMPLE = project_folder() / "examples/nzcms_published"
HEADER = "cohort,sex,age_at_census,linked\n"


def _inputs(folder: Path, deaths: str) -> Path:
    folder.mkdir()
    (folder / "deaths.csv").write_text(deaths, encoding="utf-8")
    return folder


def _unit() -> float:
    return timed(sys.executable, "-c", "import dbt.cli.main").seconds


def _command(*arguments: object, status: int = 0) -> float:
    return timed(sys.executable, "-m", "census_mortality", *arguments, status=status).seconds


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["CENSUS_MORTALITY_CACHE_DIR"] = str(folder / "cache")
        build = ("build", EXAMPLE, "--out", folder / "out.duckdb")
        print(f"The first build, which fills the cache: {_command(*build) / _unit():.1f} units")
        narrow = _inputs(folder / "narrow", "cohort,sex,linked\n1991,male,yes\n")
        long = _inputs(folder / "long", HEADER + "9" * 3 * limits.LINE_BYTES)
        jobs = {
            "Refusing a missing column": (("check", narrow), 1),
            "Refusing a bad setting": (("check", EXAMPLE, "--vars", "{variance: none}"), 1),
            "Refusing an overlong line": (("check", long), 1),
            "check of the example": (("check", EXAMPLE), 0),
            "build of the example": (build, 0),
        }
        # Each is timed beside a unit of its own, since a shared machine's pace wanders.
        for job, (arguments, status) in jobs.items():
            pairs = [(_command(*arguments, status=status), _unit()) for _ in range(REPEATS)]
            seconds = statistics.median(own for own, _ in pairs)
            units = statistics.median(own / unit for own, unit in pairs)
            print(f"{job}: {seconds:.1f} s, {units:.1f} units", flush=True)

        os.environ["CENSUS_MORTALITY_DB"] = str(folder / "demo.duckdb")
        timed("make", "-C", project_folder(), "setup")
        before = _unit()
        cost = timed("make", "-C", project_folder(), f"RELEASE={folder / 'release'}")
        print(f"make: {cost}, {2 * cost.seconds / (before + _unit()):.1f} units")
