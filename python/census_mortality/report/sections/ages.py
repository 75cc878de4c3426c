"""At which ages are the gaps widest?"""

from collections.abc import Iterator

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import Estimate
from census_mortality.report.figures import Figure, Mark, View, band, chart, figure, latest, middle
from census_mortality.report.findings import both_names
from census_mortality.report.palette import GREY
from census_mortality.report.populations import fifth_ages
from census_mortality.report.source import Row, by_key, grouped, key_of
from census_mortality.report.verdicts import is_compared

KEY = ("study", "variable", "cohort", "sex", "level")


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    bands = latest(bulletin.rows("group_life_tables", "mx > 0 and level <> 'all'"))
    tables = by_key(bands, *KEY)
    compared = [row for row in bulletin.rates if row.age_range == "all" and is_compared(row)]
    yield figure(
        "Rate ratios by age",
        "Each point rests on the deaths of its own ages alone, so it is rough where they are few.",
        (
            _direct(
                bulletin,
                row,
                tables[key_of(row, *KEY)],
                tables.get((*key_of(row, *KEY)[:-1], row.reference_level), []),
            )
            for row in compared
            if key_of(row, *KEY) in tables
        ),
    )
    fitted = [row for row in fifth_ages(bulletin, "subpopulation_life_tables") if is_compared(row)]
    yield figure(
        "Modelled rate ratios by age",
        "The smooth ratios behind the sub-population life tables, at every fifth age. "
        "At the oldest ages they are assumed, not observed.",
        (_modelled(bulletin, rows) for rows in grouped(fitted, "variable", "level", "sex")),
    )


def _direct(bulletin: Bulletin, gap: Row, own: list[Row], references: list[Row]) -> View | None:
    words, (level, reference) = bulletin.words, both_names(bulletin.words, gap)
    against = {(row.age, row.width): row for row in references}
    colour, name = (
        bulletin.palette.of(gap.variable, gap.level),
        words.level(gap.variable, gap.level),
    )
    return chart(
        "lines",
        bulletin.picks(own[0], group=name),
        f"The death rate for {level} over that for {reference}, at each age",
        bulletin.about(own[0]),
        ["Group", "Age", "Rate ratio", "Deaths", "Reference’s deaths"],
        [
            Mark(
                name,
                band(row),
                Estimate(row.mx / other.mx),
                colour,
                at=middle(row),
                more=[row.deaths, other.deaths],
            )
            for row in own
            if (other := against.get((row.age, row.width)))
        ],
        line=1,
        log=True,
    )


def _modelled(bulletin: Bulletin, rows: list[Row]) -> View | None:
    words, palette, last = bulletin.words, bulletin.palette, rows[-1]
    colours = {last.cohort: palette.of(last.variable, last.level)}
    reference = words.pair(last.variable, last.reference_level)
    sex = words.label("sex", last.sex)
    return chart(
        "lines",
        {"variable": words.variable(last.variable), "group": last.name, "sex": sex},
        f"The modelled death rate for {last.name} over that for {reference}, by age",
        f"Sub-population life tables; {sex.lower()}",
        ["Year", "Age", "Rate ratio"],
        [
            Mark(
                row.years,
                str(row.age),
                Estimate(row.rate_ratio),
                colours.get(row.cohort, GREY),
                row.note,
                row.age,
            )
            for row in sorted(rows, key=lambda row: -row.cohort)
        ],
        line=1,
        draw="lines",
    )
