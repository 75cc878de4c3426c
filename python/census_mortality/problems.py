"""What is wrong with an input, in a form that joins the problems that SQL finds."""

from dataclasses import dataclass

REFUSAL = "The inputs were refused"


@dataclass(frozen=True)
class Problem:
    file: str
    problem: str
    column: str | None = None
    row: int | None = None
    value: str | None = None
    # Or warning; or note, which only input_summary shows.
    severity: str = "error"

    def __str__(self) -> str:
        """As the model int_staging__problems words it."""
        kind = "var" if self.file.startswith("settings") else "column"
        place = self.file + (f", {kind} {self.column}" if self.column is not None else "")
        example = [f"row {self.row}"] * (self.row is not None)
        example += [f'"{self.value[:120]}"'] if self.value is not None else []
        return f"{place}: {self.problem}" + f" ({' '.join(example)})" * bool(example)


class UnreadableError(Exception):
    """A file can't be read any further. The reader adds the file's name."""

    def __init__(
        self,
        problem: str,
        *,
        column: str | None = None,
        row: int | None = None,
        value: str | None = None,
    ) -> None:
        super().__init__(problem)
        self.column, self.row, self.value = column, row, value

    def in_file(self, file: str) -> Problem:
        value = None if self.value is None else self.value[:80]
        return Problem(file, str(self), self.column, self.row, value)


class RefusalError(Exception):
    """A command can't go on. The command line shows the message, with no traceback."""
