"""Compares every table of main and release with those that an earlier commit builds.

A change that should move no figure is checked with `make compare BASE=<commit>`. Both versions
build the demo and the test data of each design, under one secret. The exit status is 1 if any
table differs.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb
import pandas as pd
import yaml

import designs
import gap_cases
import strained
from harness import PROJECT, SECRET, run, write_inputs

# Sums of floating-point numbers depend a little on the order in which threads add them.
TOLERANCE = 1e-7
# These say when, and from which files and version, a build was made.
UNSTABLE = {"build_info": ["started_at", "build_id", "product_version", "input_checksums"]}


def cases(folder):
    """The arguments of each case's build."""
    reference = os.environ.get("REFERENCE_DATA")
    reference = Path(reference).resolve() if reference else None
    made = {
        "designs": designs.inputs(reference),
        "gaps": gap_cases.inputs(reference),
        "strained": (strained.inputs(), {"age_ranges": ["65-84"]}),
    }
    return {"demo": [], "published": [PROJECT / "examples/nzcms_published"]} | {
        name: [write_inputs(folder / name, **tables), "--vars", yaml.safe_dump(settings)]
        for name, (tables, settings) in made.items()
    }


def unpack(commit, folder):
    archive = folder.with_suffix(".tar")
    subprocess.run(["git", "archive", "--output", archive, commit], cwd=PROJECT, check=True)
    shutil.unpack_archive(archive, folder)
    return folder


def build(project, arguments, out):
    command = (sys.executable, "-m", "census_mortality", "build", *arguments, "--out", out)
    run(*command, "--threads", 1, PYTHONPATH=project / "python", CENSUS_MORTALITY_SECRET=SECRET)


def public_tables(database):
    with duckdb.connect(database, read_only=True) as connection:
        listed = "select table_schema, table_name from information_schema.tables"
        names = connection.sql(f"{listed} where table_schema in ('main', 'release')").fetchall()
    return set(names)


def read(database, schema, table):
    """The table's columns with their types, and its rows in order."""
    with duckdb.connect(database, read_only=True) as connection:
        rows = connection.sql(f"from {schema}.{table}")
        types = dict(zip(rows.columns, map(str, rows.types), strict=True))
        kept = [name for name in types if name not in UNSTABLE.get(table, [])]
        keys = sorted(kept, key=lambda name: types[name] == "DOUBLE")
        return types, rows.order(", ".join(f'"{name}"' for name in keys)).df()[kept]


def difference(old, new, schema, table):
    """How a table differs, or None. It may have gained columns, after its earlier ones."""
    (old_types, before), (new_types, after) = read(old, schema, table), read(new, schema, table)
    if list(new_types.items())[: len(old_types)] != list(old_types.items()):
        return f"its columns were {old_types}, and are {new_types}"
    try:
        pd.testing.assert_frame_equal(before, after[before.columns], rtol=TOLERANCE, atol=TOLERANCE)
    except AssertionError as error:
        return " ".join(line[:200] for line in str(error).split("\n")[:4])
    return None


def differences(old, new):
    kept = public_tables(new)
    found = {
        ".".join(name): difference(old, new, *name) if name in kept else "it is gone"
        for name in sorted(public_tables(old))
    }
    return len(found), {name: text for name, text in found.items() if text}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("cases", nargs="*", help="only these cases")
    parser.add_argument("--keep", type=Path, help="a folder that keeps the earlier commit's builds")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        folder = (options.keep or Path(temporary)).absolute() / options.commit
        folder.mkdir(parents=True, exist_ok=True)
        earlier, chosen = unpack(options.commit, folder / "code"), cases(folder)

        def compare(name):
            old, new = folder / f"{name}.duckdb", folder / f"{name}_now.duckdb"
            if not old.exists():
                build(earlier, chosen[name], old)
            build(PROJECT, chosen[name], new)
            count, found = differences(old, new)
            lines = [f"  {table}: {text}" for table, text in found.items()]
            print(f"{name}: {len(found)} of {count} tables differ", *lines, sep="\n", flush=True)
            return bool(found)

        with ThreadPoolExecutor(2) as pool:
            return int(any(list(pool.map(compare, options.cases or chosen))))


if __name__ == "__main__":
    sys.exit(main())
