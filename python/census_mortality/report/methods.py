"""What assets/methods.html.jinja needs to know of the build, and the works that it cites."""

from pathlib import Path

import yaml

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import listed


class Methods:
    def __init__(self, bulletin: Bulletin, figures: set[str]) -> None:
        self.bulletin, self.figures = bulletin, figures
        self._works = yaml.safe_load(Path(__file__).with_name("references.yml").read_bytes())
        self._cited: set[str] = set()

    def cite(self, key: str) -> str:
        self._cited.add(key)
        return f"({self._works[key][0]})"

    def references(self) -> list[str]:
        """Those that have been cited so far."""
        return sorted(self._works[key][1] for key in self._cited)

    def has_input(self, name: str) -> bool:
        given = self.bulletin.source.lookup("select distinct input from built.main.input_summary")
        return name in {row.input for row in given}

    def has_rows(self, table: str, condition: str = "true") -> bool:
        return bool(self.bulletin.source.rows(table, condition, most=1))

    def follow_up_years(self) -> str:
        """Those of the linked cohorts, as in "3" or "3 to 5"."""
        cohorts = self.bulletin.source.lookup("from stg_cohorts")
        years = sorted(
            row.follow_up_years for row in cohorts if row.cohort in self.bulletin.studies[0].cohorts
        )
        return " to ".join(dict.fromkeys(f"{one:g}" for one in years[:1] + years[-1:]))

    def periods(self, position: int) -> str:
        study = self.bulletin.studies[position]
        names = [self.bulletin.period(study.design, cohort) for cohort in study.cohorts]
        return (
            listed(names)
            if len(names) <= 6
            else f"{len(names)} periods from {names[0]} to {names[-1]}"
        )

    def rake_margins(self) -> str:
        words = self.bulletin.words
        margins = self.bulletin.settings["rake_margins"] or []
        return "; ".join(
            " by ".join(words.in_sentence("variable", name) for name in margin)
            for margin in margins
        )
