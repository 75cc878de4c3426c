"""A build replaces its output whole, or not at all."""

import signal
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

from census_mortality import __version__
from census_mortality.building.output import DATABASE_NAME, checking, replacing
from census_mortality.problems import RefusalError
from harness import PROJECT, Built, cli, environment, tool


def make_database(path, mark, extra=""):
    with duckdb.connect(path) as connection:
        connection.execute("create schema lookups; create table lookups.pooling_rules (rule int)")
        connection.execute(f"create table build_info as select '{mark}' as mark; {extra}")
    return path


def replace(out):
    with replacing(out) as (folder, _):
        make_database(folder / DATABASE_NAME, "new")


def leftovers(out):
    return [path.name for path in out.parent.iterdir() if path != out]


@pytest.fixture
def out(tmp_path):
    return make_database(tmp_path / "out.duckdb", "old")


def test_a_failure_such_as_a_full_disk_leaves_the_old_file(out):
    before = out.read_bytes()
    with pytest.raises(OSError, match="No space"), replacing(out) as (folder, _):
        (folder / DATABASE_NAME).write_bytes(b"half")
        raise OSError("No space left on device")
    assert out.read_bytes() == before and not leftovers(out)


def test_a_second_build_is_turned_away(out):
    with replacing(out) as (folder, _):
        make_database(folder / DATABASE_NAME, "first")
        with pytest.raises(RefusalError, match="Another build"):
            replace(out)
    assert Built(out).one("from build_info") == "first"


@pytest.mark.parametrize("read_only", [True, False])
def test_it_works_while_another_program_has_the_file_open(out, read_only):
    hold = (
        f"import duckdb, sys; held = duckdb.connect(sys.argv[1], {read_only}); "
        "print(flush=True); input()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", hold, out], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as holder:
        holder.stdout.readline()
        replace(out)
        holder.communicate(b"\n")
    assert Built(out).one("from build_info") == "new"


def test_where_the_system_forbids_it_the_new_file_is_kept(out, monkeypatch):
    def forbid(self, target):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "replace", forbid)
    with pytest.raises(RefusalError, match=r"out_new\.duckdb: close the program"):
        replace(out)
    assert Built(out).one("from build_info") == "old"
    assert Built(out.with_name("out_new.duckdb")).one("from build_info") == "new"


@pytest.mark.parametrize(
    "make",
    [
        lambda path: path.write_text("a,b\n1,2\n"),
        lambda path: duckdb.connect(path).execute("create table mine (a int)").close(),
        lambda path: make_database(path, "old", "create table my_notes (a int)"),
        lambda path: make_database(path, "old", "create table lookups.my_notes (a int)"),
    ],
)
def test_a_file_that_is_not_wholly_its_own_is_left_alone(tmp_path, make):
    make(out := tmp_path / "out.duckdb")
    before = out.read_bytes()
    with pytest.raises(RefusalError, match="left alone"):
        replace(out)
    assert out.read_bytes() == before


def heed_ctrl_c():
    """A job started in the background passes on that it ignores the signal."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.slow
def test_kill_and_ctrl_c_leave_the_old_file_and_the_next_run_clears_up(out):
    before = out.read_bytes()
    command = [
        tool("census-mortality"),
        "build",
        PROJECT / "examples/nzcms_published",
        "--out",
        out,
    ]
    for stop in (signal.SIGKILL, signal.SIGINT):
        with subprocess.Popen(
            command, stderr=subprocess.PIPE, env=environment(), text=True, preexec_fn=heed_ctrl_c
        ) as build:
            assert any("int_staging__plan" in line for line in build.stderr)
            build.send_signal(stop)
            assert "Traceback" not in build.stderr.read()
        assert build.returncode == (130 if stop == signal.SIGINT else -stop)
        assert out.read_bytes() == before
        assert bool(leftovers(out)) == (stop == signal.SIGKILL)


def test_a_check_clears_what_a_killed_one_left_but_not_a_running_one(tmp_path, monkeypatch):
    monkeypatch.setenv("CENSUS_MORTALITY_SPILL_DIR", str(tmp_path))
    killed = tmp_path / "census_mortality_check_killed"
    killed.mkdir()
    (killed / DATABASE_NAME).touch()
    with checking() as running:
        (running / DATABASE_NAME).touch()
        with checking():
            assert running.exists() and not killed.exists()
    assert not list(tmp_path.iterdir())


def test_help_and_version():
    assert __version__ in cli("--version")
    assert all(
        command in cli("--help") for command in ("build", "check", "demo", "report", "release")
    )


def test_the_demo_is_a_row_for_each_person_and_overwrites_nothing(tmp_path):
    assert "synthetic" in cli("demo", tmp_path, "--people", 2_000)
    assert len((tmp_path / "census.csv").read_text(encoding="utf-8").splitlines()) == 1 + 5 * 2_000
    assert "not empty" in cli("demo", tmp_path, ok=False)


@pytest.mark.parametrize(("is_windows", "is_private"), [(False, True), (True, False)])
def test_on_windows_the_output_is_not_made_in_a_folder_that_would_keep_it_private(
    tmp_path, monkeypatch, is_windows, is_private
):
    monkeypatch.setattr("census_mortality.folders._is_windows", lambda: is_windows)
    with replacing(tmp_path / "out.duckdb") as (folder, _):
        assert (folder.stat().st_mode & 0o777 == 0o700) == is_private
        make_database(folder / DATABASE_NAME, "new")
