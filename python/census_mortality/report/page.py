"""Puts the sections, their figures and Plotly itself into one HTML file."""

from pathlib import Path

import jinja2
import pandas as pd
from plotly.offline import get_plotlyjs

from census_mortality.release.tables import Release
from census_mortality.report.charts import Chart, Table
from census_mortality.report.sections import QUESTIONS

ASSETS = Path(__file__).parent


def report_html(release: Release) -> str:
    answers = {
        question: [item for item in items(release) if _has_content(item)]
        for question, items in QUESTIONS.items()
    }
    charts = [item for items in answers.values() for item in items if isinstance(item, Chart)]
    variants = [variant for chart in charts for variant in chart.variants]
    # The latest census, where there is one, and otherwise the latest period.
    years = sorted({variant["cohort"] for variant in variants if "cohort" in variant}, key=int)
    cohorts = [year for year in years if int(year) in release.linked_cohorts]
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(ASSETS), autoescape=True)
    environment.filters["cell"] = _cell
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.get_template("report.html.jinja").render(
        sections={question: items for question, items in answers.items() if items},
        years=years,
        first_year="".join((cohorts or years)[-1:]),
        sexes=sorted({variant["sex"] for variant in variants if "sex" in variant}),
        info=release.info,
        notices=release.notices(),
        plotly=get_plotlyjs(),
    )


def _has_content(item: Chart | Table) -> bool:
    return bool(item.variants) if isinstance(item, Chart) else not item.rows.empty


def _cell(value: object) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 100 else f"{value:.4g}"
    return str(value)
