"""Puts the main points, the sections, the methods and Plotly itself into one HTML file."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import jinja2
from plotly.offline import get_plotlyjs

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import listed
from census_mortality.report.figures import Figure
from census_mortality.report.main_points import MainPoints
from census_mortality.report.maps import page_outlines
from census_mortality.report.methods import Methods
from census_mortality.report.sections import (
    ages,
    appendix,
    changes,
    gaps,
    life_tables,
    linkage,
    people,
    places,
    regressions,
    smoothing,
    years,
)
from census_mortality.report.source import Source

ASSETS = Path(__file__).with_name("assets")
QUESTIONS = {
    "Who was studied?": [people.figures],
    "How large are the gaps?": [gaps.figures, ages.figures],
    "What do they cost in years of life?": [years.figures],
    "How have they changed?": [changes.figures],
    "How do regions differ?": [places.figures],
    "Could the linkage explain it?": [linkage.figures],
    "Do the gaps survive adjustment?": [regressions.figures],
    "What do the life tables show?": [life_tables.figures, smoothing.figures],
}
SOURCES = {
    "Linked census": "a census linked to death records",
    "Survey": "a survey followed for deaths",
    "Follow-up study": "people followed over time",
    "Registered deaths": "tables of registered deaths",
}
MOST_VARIABLES_IN_TITLE = 3


@dataclass
class Report:
    html: str
    main_points: list[str]


def make_report(source: Source) -> Report:
    bulletin = Bulletin(source)
    points = MainPoints(bulletin)
    answers = {question: _figures(bulletin, parts) for question, parts in QUESTIONS.items()}
    sections = {question: figures for question, figures in answers.items() if figures}
    names = {figure.name for figures in sections.values() for figure in figures}
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(ASSETS), autoescape=True, undefined=jinja2.StrictUndefined
    )
    environment.policies["json.dumps_kwargs"] = {
        "separators": (",", ":"),
        "allow_nan": False,
        "ensure_ascii": False,
        "default": vars,
    }
    words, widest = bulletin.words, [one.gap for one in points.comparisons]
    html = environment.get_template("page.html.jinja").render(
        title=bulletin.settings.get("report_title") or _title(bulletin, names),
        sources=listed([SOURCES[study.name] for study in bulletin.studies]),
        source=source,
        points=points,
        warnings=list(dict.fromkeys(row.kind for row in source.rows("build_warnings"))),
        sections=sections,
        methods=Methods(bulletin, names),
        shared={
            "marks": source.marks,
            "outlines": page_outlines(bulletin) if "Map" in names else [],
            "preferred": {
                "variable": [words.variable(gap.variable) for gap in widest],
                "group": [words.level(gap.variable, gap.level) for gap in widest],
                "ages": [bulletin.picks(points.lead)["ages"]] if points.lead else [],
            },
        },
        appendix=_figures(bulletin, [appendix.figures]),
        plotly=get_plotlyjs(),
    )
    return Report(html, list(points.lines()))


def _figures(
    bulletin: Bulletin, parts: Sequence[Callable[[Bulletin], Iterator[Figure]]]
) -> list[Figure]:
    return [figure for part in parts for figure in part(bulletin) if figure.views]


def _title(bulletin: Bulletin, figures: set[str]) -> str:
    if not bulletin.rates:
        is_of_links = any("linked" in name for name in figures)
        return (
            "The linkage of deaths to the census"
            if is_of_links
            else "Mortality and life expectancy"
        )
    study = bulletin.rates[0].study
    variables = [
        *dict.fromkeys(
            row.variable for row in bulletin.rates if row.study == study and row.variable != "all"
        )
    ]
    subject = "Inequalities in mortality" if variables else "Mortality and life expectancy"
    if 0 < len(variables) <= MOST_VARIABLES_IN_TITLE:
        subject = "Mortality by " + listed(
            [bulletin.words.in_sentence("variable", name) for name in variables]
        )
    first, last = (bulletin.period(study.design, study.cohorts[end]) for end in (0, -1))
    return f"{subject}, {first if first == last else f'{first[:4]} to {last[-4:]}'}"
