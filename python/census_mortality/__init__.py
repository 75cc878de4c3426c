"""Statistics and file handling behind the census_mortality dbt project."""

from importlib.metadata import version
from pathlib import Path

__version__ = version("census_mortality")

# Raised when a DuckDB file of an earlier release needs a migration before it can be read.
FORMAT_VERSION = 1


def project_folder() -> Path:
    """The dbt project: inside the package when installed, at the root of a checkout."""
    package = Path(__file__).resolve().parent
    installed = package / "project"
    return installed if installed.is_dir() else package.parents[1]
