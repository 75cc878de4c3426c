"""Progress and warnings, on standard error."""

import sys


def say(line: str) -> None:
    """One write, because print would let two threads' lines run together."""
    sys.stderr.write(f"{line}\n")
    sys.stderr.flush()
