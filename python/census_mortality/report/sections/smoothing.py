"""How closely does the model of rates by age follow the data?"""

from collections.abc import Iterator

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import Estimate, estimate
from census_mortality.report.figures import RATE, Figure, Mark, View, band, chart, figure, middle
from census_mortality.report.palette import GREY, INK
from census_mortality.report.source import Row, by_key, grouped, key_of

KEY = ("population_group", "region", "period", "sex")


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    source = bulletin.source
    official = by_key(source.rows("life_tables", "source = 'official' and mx > 0"), *KEY)
    rates = sorted(
        bulletin.in_order(source.rows("smoothed_rates", "mx is not null")),
        key=lambda row: (
            row.region != "all",
            row.population_group != "all",
            row.population_group,
            row.region,
            row.period,
        ),
    )
    yield figure(
        "Modelled against direct rates",
        "A direct rate is a band’s own deaths over its person-years; one of 0, or too small to "
        "release, is not drawn. The shading is the model’s 95% interval.",
        (
            _view(bulletin, rows, official.get(key_of(rows[0], *KEY), []))
            for rows in grouped(rates, *KEY)
        ),
    )


def _view(bulletin: Bulletin, rows: list[Row], official: list[Row]) -> View | None:
    words, palette, first = bulletin.words, bulletin.palette, rows[0]
    levels = [
        (name, getattr(first, name)) for name in KEY[:2] if getattr(first, name) != "all"
    ] or [(KEY[0], "all")]
    whom = ", ".join(words.label(*level) for level in levels)
    year, sex = bulletin.period("counts", first.period), words.label("sex", first.sex)
    colour = palette.of(*levels[0])
    marks = [
        Mark("Modelled", band(row), estimate(row, "mx"), colour, row.note, middle(row))
        for row in rows
    ]
    marks += [
        Mark("Direct", band(row), Estimate(row.direct_mx), INK, at=middle(row)) for row in rows
    ]
    marks += [
        Mark("Official", band(row), Estimate(row.mx), GREY, at=middle(row))
        for row in sorted(official, key=lambda row: row.age)
    ]
    return chart(
        "lines",
        {"group": whom, "cohort": year, "sex": sex},
        f"Modelled and direct death rates by age: {whom}",
        f"Registered deaths, {year}; {sex.lower()}",
        ["Rate", "Age", RATE],
        [mark._replace(estimate=mark.estimate.times(100_000)) for mark in marks],
        draw={"Modelled": "lines", "Direct": "markers", "Official": "lines"},
        log=True,
    )
