"""The checks of the build, and its code names and settings."""

import json
from collections.abc import Iterator

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.figures import Figure, figure, table

# They say where the lab keeps its files.
PRIVATE_SETTINGS = ("data_dir", "input_tables")
LISTINGS = (
    (
        "build_warnings",
        "Warnings of the build",
        "The lab’s own file has each in full.",
        "topic cohort kind",
    ),
    (
        "weight_diagnostics",
        "The weights",
        "The more uneven the weights, the further the effective size falls below the deaths.",
        "cohort weighting smallest_weight largest_weight linked_deaths effective_sample_size note",
    ),
    (
        "model_diagnostics",
        "Convergence",
        "A Bayesian fit needs an R-hat of 1.01 or less, and an ESS of 400 or more.",
        "model fit rhat_max ess_min iterations converged note",
    ),
)


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    """It comes last, when every name that the page uses is known."""
    source = bulletin.source
    for name, title, guide, listed in LISTINGS:
        columns = listed.split()
        rows = [
            [_text(column, getattr(row, column)) for column in columns] for row in source.rows(name)
        ]
        yield figure(name, guide, [table({}, title, "", columns, rows)])
    pooled: dict[tuple[str, str, str], int] = {}
    for row in source.rows("pooled_cells", "reason <> 'survivors' and actual_deaths is not null"):
        key = str(row.cohort), row.weighting, row.reason
        pooled[key] = pooled.get(key, 0) + row.actual_deaths
    headings = ["cohort", "weighting", "reason", "actual_deaths"]
    yield figure(
        "pooled_cells",
        "The deaths, where they are shown, in cells that share a weight with another cell.",
        [
            table(
                {},
                "Pooled cells",
                "",
                headings,
                ([*key, deaths] for key, deaths in sorted(pooled.items())),
            )
        ],
    )
    names = [[label, *key] for key, label in sorted(bulletin.words.renamed.items())]
    yield figure(
        "labels",
        "What the tables of the database call each name on this page.",
        [table({}, "Code names", "", ["label", "variable", "level"], names)],
    )
    settings = [
        [name, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)]
        for name, value in bulletin.settings.items()
        if value not in (None, {}, []) and name not in PRIVATE_SETTINGS
    ]
    if source.tables.selection.has("build_info"):
        yield figure(
            "settings",
            "Those of the build, with their defaults.",
            [table({}, "Settings", "", ["setting", "value"], settings)],
        )


def _text(column: str, value: object) -> object:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value) if column == "cohort" and value is not None else value
