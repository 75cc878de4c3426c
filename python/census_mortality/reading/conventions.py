"""Settles how a file writes numbers and dates, from its own values or from a setting."""

import re

import duckdb

from census_mortality.problems import UnreadableError
from census_mortality.quoting import sql_text
from census_mortality.reading.columns import Shape
from census_mortality.reading.table import Scan

EITHER_MARK = r"[-+]?[1-9]\d{0,2}[.,]\d{3}"
# What a number looks like under each decimal mark, with or without thousands separators.
NUMBER = {
    ".": r"[-+]?(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?([eE][-+]?\d+)?",
    ",": r"[-+]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?([eE][-+]?\d+)?",
}
OTHER_MARK = {".": ",", ",": "."}
NUMERIC_DATE = r"(\d{1,2})[-/. ]+(\d{1,2})[-/. ]+(\d{4})"
TIME_OF_DAY = r"[ T:]\d{1,2}:\d\d.*$"
CLEAR_DATES = ("%Y %m %d", "%Y%m%d", "%d %b %Y", "%d %B %Y", "%d%b%Y", "%b %d %Y", "%B %d %Y")
MONTHS = ("%Y %m", "%m %Y", "%b %Y", "%B %Y", "%b%Y", "%Ym%m", "%YM%m")
INSTANT = r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(\.\d+)?(Z| UTC|[-+]\d\d(:?\d\d)?)"
# A midnight that was stored as the time in UTC may have become the evening before.
DOUBTFUL_INSTANT = r"^\d{4}-\d\d-\d\d[ T](0[1-9]|[12]\d):[\d:.]+(Z| UTC|\+00(:?00)?)$"
IN_UTC = (
    "has times in UTC, and each is read as its day there. If they are another place's days, set "
    "the var time_zone, as in Pacific/Auckland"
)
DATE_ORDERS = {"dmy": "%d %m %Y", "mdy": "%m %d %Y"}


def standardise_numbers(scan: Scan, shape: Shape, decimal_mark: str | None) -> None:
    """Rewrite the scan's numbers with a decimal point. Other text is left for SQL to refuse."""
    if scan.locale_separator is None:
        return
    positions = _positions(scan, shape, ("whole", "number"))
    marked = {
        position: values
        for position, values in _distinct(scan, positions, r"\d.*[.,]|[.,]\d").items()
        if values
    }
    proved = {
        position: _proved_marks(values, shape.kind_of(scan.headers[position]) == "whole")
        for position, values in marked.items()
    }
    in_file = set().union(*proved.values())
    for position, values in marked.items():
        marks = {decimal_mark} if decimal_mark else proved[position] or in_file
        doubtful = [value for value in values if re.fullmatch(EITHER_MARK, value)]
        points_only = not any("," in value for value in values)
        if not marks and (
            scan.locale_separator == "," or (points_only and scan.locale_separator != ";")
        ):
            marks = {"."}
        if len(marks) == 1:
            scan.texts[position] = _with_decimal_point(scan.texts[position], min(marks))
        elif doubtful or len(proved[position]) > 1:
            raise UnreadableError(
                "has numbers in which . and , could each be the decimal mark; "
                "set the var decimal_mark to '.' or ','",
                column=scan.headers[position],
                value=(doubtful or values)[0],
            )


def standardise_dates(
    scan: Scan, shape: Shape, date_order: str | None, time_zone: str | None
) -> None:
    """Rewrite the scan's dates as year-month-day, or as year-month where they have no day."""
    positions = _positions(scan, shape, ("date",))
    found = _distinct(scan, positions, rf"^\s*\d{{1,2}}[-/. ]|{DOUBTFUL_INSTANT}")
    for position in positions:
        header, text = scan.headers[position], scan.texts[position]
        order = date_order or _proved_order(found[position], header)
        day = f"regexp_replace(trim({text}), '{TIME_OF_DAY}', '')"
        day = rf"regexp_replace({day}, '(\d)(st|nd|rd|th)', '\1')"
        day = f"regexp_replace({day}, '[-/., ]+', ' ', 'g')"
        in_zone = ""
        if time_zone:
            local = f"timezone({sql_text(time_zone)}, try_cast({text} as timestamptz))"
            in_zone = (
                f"when regexp_full_match({text}, '{INSTANT}') "
                f"then coalesce(strftime({local}, '%Y-%m-%d'), {text}) "
            )
        elif doubtful := [value for value in found[position] if re.match(DOUBTFUL_INSTANT, value)]:
            scan.warn(IN_UTC, shape.name_of(header), doubtful[0])
        # Without four digits in a row, neither the century nor the place of the year is known.
        scan.texts[position] = (
            f"case when {_is_plain_date(text)} then {text} {in_zone}"
            rf"when not regexp_matches({text}, '\d{{4}}') "
            rf"or regexp_full_match(trim({text}), '\d{{1,7}}(\.\d*)?') then {text} else coalesce("
            f"strftime(try_strptime({day}, {[*CLEAR_DATES, DATE_ORDERS[order]]}), '%Y-%m-%d'), "
            f"strftime(try_strptime({day}, {[*MONTHS]}), '%Y-%m'), {text}) end"
        )


def _is_plain_date(text: str) -> str:
    """SQL that tells a blank, 1997-04-23 or 1997.31, which need none of the slow steps."""
    return f"({text} is null or {text} like '____-__-__' or try_cast({text} as double) < 9999)"


def _positions(scan: Scan, shape: Shape, kinds: tuple[str, ...]) -> list[int]:
    return [at for at, header in enumerate(scan.headers) if shape.kind_of(header) in kinds]


def _distinct(scan: Scan, positions: list[int], pattern: str) -> dict[int, list[str]]:
    """The values of each column that match a pattern: one of each shape, if they are many."""
    if not positions:
        return {}
    texts = ", ".join(f"({at}, trim({scan.texts[at]}))" for at in positions)
    any_match = " or ".join(f"regexp_matches({scan.texts[at]}, $pattern)" for at in positions)
    query = f"""
        select cell[1], min(cell[2])
        from (select unnest([{texts}]) as cell from {scan.relation} where {any_match})
        where regexp_matches(cell[2], $pattern)
        group by cell[1], case
            when regexp_matches(cell[2], '^{NUMERIC_DATE}') then left(cell[2], 10)
            else regexp_replace(left(cell[2], 30), '[1-9]', '1', 'g')
        end
        order by all
    """
    values: dict[int, list[str]] = {position: [] for position in positions}
    with duckdb.connect() as connection:
        for position, value in connection.execute(query, {"pattern": pattern}).fetchall():
            values[position].append(value)
    return values


def _proved_marks(values: list[str], whole: bool) -> set[str]:
    marks = set()
    for value in values:
        digits = re.sub(r"[\s']", "", value)
        fits = [mark for mark, pattern in NUMBER.items() if re.fullmatch(pattern, digits)]
        if len(fits) == 1:
            marks.add(fits[0])
        elif whole and re.fullmatch(EITHER_MARK, digits) and not digits.endswith("000"):
            marks.add(OTHER_MARK[digits[-4]])
    return marks


def _with_decimal_point(text: str, mark: str) -> str:
    digits = f"regexp_replace({text}, '[\\s\\x{{a0}}\\x{{202f}}]', '', 'g')"
    plain = f"replace(replace({text}, '{OTHER_MARK[mark]}', ''), '{mark}', '.')"
    return (
        f"case when regexp_full_match({digits}, '{NUMBER[mark]}') then {plain} "
        # Under a decimal comma, 1.5 is no number, and must not pass for one.
        + (f"when {text} similar to '.*\\d.*' then {text} || ' (?)' " if mark == "," else "")
        + f"else {text} end"
    )


def _proved_order(values: list[str], header: str) -> str:
    dates = [match for value in values if (match := re.match(NUMERIC_DATE, value))]
    day_first = [date for date in dates if int(date[1]) > 12 >= int(date[2])]
    month_first = [date for date in dates if int(date[2]) > 12 >= int(date[1])]
    doubtful = [date for date in dates if int(date[1]) != int(date[2])]
    if doubtful and bool(day_first) == bool(month_first):
        raise UnreadableError(
            "has dates in which either the day or the month could come first; "
            "set the var date_order to dmy or mdy",
            column=header,
            value=doubtful[0][0],
        )
    return "mdy" if month_first else "dmy"
