"""Times whole processes."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import yaml

PEERS = Path(__file__).with_name("peers")


@dataclass
class Cost:
    seconds: float
    gigabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.gigabytes:.2f} GB"


def timed(*command: object, status: int = 0) -> Cost:
    """`status` is the exit code that the command should give."""
    with tempfile.TemporaryFile("w+") as log:
        began = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=log, stderr=log)
        _, ending, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - began, ending
        if os.waitstatus_to_exitcode(ending) != status:
            log.seek(0)
            sys.exit(f"{command} failed:\n{log.read()[-3000:]}")
    return Cost(seconds, usage.ru_maxrss * 1024 / 1e9)


def build(inputs: Path, out: Path, select: str, *more: str, **settings: Any) -> Cost:
    options = (*more, "--out", out, "--select", select, "--vars", yaml.safe_dump(settings))
    return timed(sys.executable, "-m", "census_mortality", "build", inputs, *options)


def r_script(name: str, *arguments: object) -> Cost:
    if not shutil.which("Rscript"):
        sys.exit("The peers need R: apt-get install r-cran-{survey,mass,data.table,rjags} jags")
    return timed("Rscript", PEERS / name, *arguments)


def query(database: Path, sql: str) -> pd.DataFrame:
    with duckdb.connect(database, read_only=True) as connection:
        return connection.sql(sql).df()
