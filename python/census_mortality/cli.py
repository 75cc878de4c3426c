"""The command line: a thin shell over dbt. Each command imports only what it needs."""

import argparse
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from census_mortality import __version__
from census_mortality.problems import RefusalError

INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        # A console that can't show a macron must not stop a build.
        getattr(stream, "reconfigure", lambda errors: None)(errors="backslashreplace")
    try:
        options.command(options)
    except (RefusalError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Stopped. Earlier output is as it was.", file=sys.stderr)
        return INTERRUPTED
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="census-mortality",
        description="Linkage weights, mortality inequalities and life tables from a linked census.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Any, summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(run.__name__.strip("_"), help=summary, description=summary)
        added.set_defaults(command=run)
        return added

    build = command(_build, "Build every table. FILE is replaced only if all tests pass.")
    build.add_argument("path", nargs="?", type=Path, help="folder of inputs (default: the demo)")
    build.add_argument("--out", required=True, type=Path, metavar="FILE", help="DuckDB file")
    build.add_argument("--select", help="build only these models, such as +tag:rates")
    build.add_argument(
        "--spark",
        type=Path,
        metavar="DIR",
        help="do the person-level work on Spark, passing cells through this shared folder",
    )
    build.add_argument(
        "--spark-profiles", type=Path, metavar="DIR", help="folder of a profiles.yml for a cluster"
    )
    check = command(_check, "List the problems with the inputs, and show how they were read.")
    check.add_argument("path", type=Path, help="folder of inputs")
    for reads_inputs in (build, check):
        reads_inputs.add_argument("--vars", default="{}", help="settings, as in '{min_linked: 5}'")
        reads_inputs.add_argument("--memory", help="DuckDB's memory limit (default: 2500MB)")
        reads_inputs.add_argument("--threads", type=_positive, help="threads (default: all cores)")
        reads_inputs.add_argument("--spill-dir", type=Path, help="folder for temporary data")

    demo = command(_demo, "Write the synthetic demo as input files, one row per person.")
    demo.add_argument("path", type=Path, help="a new or empty folder")
    demo.add_argument(
        "--people", type=_positive, default=100_000, help="people per cohort (default: 100000)"
    )

    report = command(_report, "Draw the report from exact figures, for use inside the lab.")
    report.add_argument("file", type=Path, help="the DuckDB file of a complete build")
    report.add_argument(
        "--out", required=True, type=Path, metavar="PAGE", help="HTML file to write"
    )

    export = command(_export, "Copy the figures to a file with no unit records, for BI tools.")
    export.add_argument("file", type=Path, help="the DuckDB file of a complete build")
    export.add_argument(
        "--out", required=True, type=Path, metavar="FILE2", help="DuckDB file to write"
    )

    dashboard = command(_dashboard, "Write a dashboard of the schema bi, for Superset to import.")
    dashboard.add_argument("file", type=Path, help="the DuckDB file of an export or a release")
    dashboard.add_argument("--out", required=True, type=Path, metavar="ZIP", help="file to write")

    release = command(_release, "Write the confidentialised tables and report.html.")
    release.add_argument("file", type=Path, help="the DuckDB file of a complete build")
    release.add_argument("--out", required=True, type=Path, metavar="DIR", help="folder to write")
    release.add_argument("--report-only", action="store_true", help="write only report.html")
    for name, example in (
        ("tables", "bi,life_tables"),
        ("weightings", "w_age_eth"),
        ("variables", "ethnicity,income"),
        ("causes", "all,cancer"),
    ):
        only = f"release only these, as in {example}"
        release.add_argument(f"--{name}", type=_names, action="extend", metavar="A,B", help=only)
    release.add_argument(
        "--evidence", type=Path, metavar="DIR", help="folder for the exact counts behind each row"
    )
    return parser


def _names(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",")]
    if not all(names):
        raise argparse.ArgumentTypeError(f"{text!r} is not a list of names, parted by commas")
    return names


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _settings(options: argparse.Namespace) -> dict[str, Any]:
    """The vars, with the folder of inputs among them. Engine settings go to the environment."""
    import yaml

    from census_mortality.planning.settings_file import parse_settings

    for name in ("memory", "threads", "spill_dir"):
        if (value := getattr(options, name)) is not None:
            os.environ[f"CENSUS_MORTALITY_{name.upper()}"] = str(value)
    try:
        given = parse_settings(options.vars)
    except yaml.YAMLError as error:
        raise RefusalError(f"--vars is not valid YAML: {error}") from None
    if not isinstance(given, dict):
        raise RefusalError("--vars must be a mapping, as in '{min_linked: 5}'")
    if options.path is not None and "data_dir" in given:
        raise RefusalError("Give the folder of inputs once: as PATH, or as the var data_dir")
    folder = options.path or given.get("data_dir")
    return given | ({"data_dir": str(Path(str(folder)).expanduser().absolute())} if folder else {})


def _build(options: argparse.Namespace) -> None:
    from census_mortality.building.output import replacing
    from census_mortality.building.request import read_ahead
    from census_mortality.building.runner import Dbt

    settings = _settings(options)
    if options.spark_profiles and not options.spark:
        raise RefusalError("--spark-profiles needs --spark")
    if options.spark and options.select:
        raise RefusalError("--select can't be used with --spark")
    with replacing(options.out) as (folder, spill), read_ahead(settings, spill) as given:
        dbt = Dbt(folder, spill, settings)
        if options.spark:
            from census_mortality.building.spark import build_with_spark

            build_with_spark(dbt, options.spark, options.spark_profiles)
        else:
            dbt.build(options.select, given)
    print(f"Wrote {options.out}" + " from the synthetic demo" * dbt.is_synthetic)
    if options.select:
        print("It has only the selected tables. A report or a release needs a whole build.")
    else:
        from census_mortality.report.ending import print_ending

        print_ending(options.out)


def _check(options: argparse.Namespace) -> None:
    from census_mortality.building.output import checking
    from census_mortality.building.request import read_ahead
    from census_mortality.building.runner import CHECKS, Dbt
    from census_mortality.building.summary import summary_text

    settings = _settings(options)
    with checking() as folder, read_ahead(settings, folder) as given:
        dbt = Dbt(folder, folder, settings, shows_progress=False)
        dbt.build(CHECKS, given)
        print(summary_text(dbt.database))
    print("The inputs have no errors.")


def _demo(options: argparse.Namespace) -> None:
    from census_mortality.demo.files import FEWEST_PEOPLE, write_unit_records
    from census_mortality.planning.settings import Settings

    if options.people < FEWEST_PEOPLE:
        raise RefusalError(f"--people must be at least {FEWEST_PEOPLE}")
    if options.path.exists() and any(options.path.iterdir()):
        raise RefusalError(f"{options.path} is not empty, and the demo overwrites nothing")
    write_unit_records(options.path, options.people, Settings().seed)
    cohorts = f"five synthetic cohorts of {options.people:,} people"
    print(f"Wrote {cohorts}, a survey and a table of counts to {options.path}")


def _report(options: argparse.Namespace) -> None:
    from census_mortality.report.page import make_report
    from census_mortality.report.saving import refuse_place, save_page
    from census_mortality.report.source import REBUILD, open_exact

    with open_exact(options.file) as source:
        refuse_place(options.out, source.is_cleared)
        report = make_report(source)
        save_page(report.html, options.out)
        where = "" if source.is_cleared else ", which must stay in the lab"
        print(*report.main_points, f"Report{where}: {options.out}", sep="\n")
        if source.tables.is_outdated:
            print(f"Warning: {REBUILD}", file=sys.stderr)


def _export(options: argparse.Namespace) -> None:
    from census_mortality.exporting import export

    has_bi = export(options.file, options.out)
    print(f"Wrote {options.out}. Its figures are exact, so it must stay in the lab.")
    if has_bi:
        print("Attach it read-only, and start with the table bi.rates.")
    else:
        lack = "An earlier version built this file, so it has no schema bi. Rebuild it for that."
        print(f"Warning: {lack}", file=sys.stderr)


def _dashboard(options: argparse.Namespace) -> None:
    from census_mortality.dashboard.superset import write_dashboard

    write_dashboard(options.file, options.out)
    print(f"Wrote {options.out}. In Superset, open Dashboards and choose Import dashboards.")


def _release(options: argparse.Namespace) -> None:
    from census_mortality.release.export import NOTICE, export
    from census_mortality.release.selection import NARROWINGS, Selection
    from census_mortality.release.tables import OUTDATED, open_release
    from census_mortality.report.page import make_report
    from census_mortality.report.source import Source

    rows = {name: values for name in NARROWINGS if (values := getattr(options, name))}
    with open_release(options.file, Selection(options.tables or (), rows)) as release:
        report = make_report(Source(release))
        page = export(release, report.html, options.out, options.report_only, options.evidence)
        print(*report.main_points, *release.narrowings(), f"Report: {page}", sep="\n")
        if options.evidence:
            print(f"Evidence, which must stay in the lab: {options.evidence}")
        if options.report_only and (options.out / NOTICE).exists():
            earlier = f"{options.out} still has an earlier release's tables"
            print(f"Warning: {earlier}, which the report may not match", file=sys.stderr)
        if release.is_outdated:
            print(f"Warning: {OUTDATED}", file=sys.stderr)
