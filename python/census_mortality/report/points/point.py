"""One main point, and the ways in which its maker finds rows."""

from collections.abc import Callable
from dataclasses import dataclass, field

from census_mortality.quoting import sql_text
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.source import Row, by_key


@dataclass
class Point:
    topic: str
    sentences: list[str]
    # Those that it quotes, for their notes.
    rows: list[Row] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(f"{sentence}." for sentence in self.sentences)


def agreeing(row: Row, *names: str) -> str:
    """The SQL for the rows of the same variable that agree with this one in these columns."""
    columns = ("variable", *names)
    return " and ".join(f"{name} = {sql_text(str(getattr(row, name)))}" for name in columns)


def has_both_sexes(bulletin: Bulletin, row: Row) -> bool:
    return bulletin.sex(row).startswith(bulletin.words.label("sex", "all"))


def for_each_sex(
    bulletin: Bulletin, table: str, row: Row, condition: str, say: Callable[[list[Row]], str | None]
) -> Point:
    """For a table that is not adjusted for sex, each sex has a sentence of its own. `say` words the
    rows of one sex that meet the condition, in the cohort, weighting and variable of `row`."""
    found = bulletin.recommended(table, f"{agreeing(row, 'cohort', 'weighting')} and {condition}")
    by_sex = by_key([one for one in found if one.study == row.study], "sex")
    both = by_sex.pop(("all",), [])
    is_divided = bool(by_sex) and has_both_sexes(bulletin, row)
    point = Point("", [])
    for part in [both] if both and not is_divided else by_sex.values():
        if sentence := say(part):
            among = f"For {bulletin.words.in_sentence('sex', part[0].sex)}, {sentence[0].lower()}"
            point.sentences.append(among + sentence[1:] if is_divided else sentence)
            point.rows += part
    return point
