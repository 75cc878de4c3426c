"""Which inputs the var public_inputs frees from the rules of a release."""

from collections.abc import Iterator

from census_mortality.planning.codes import CODED
from census_mortality.planning.settings import SETTINGS, Settings
from census_mortality.planning.sources import Sources
from census_mortality.problems import Problem

CONFIDENTIAL = tuple(name for name in CODED if name != "official_life_tables")
COUNTS = ("mortality_counts", "annual_counts", "oldest_deaths", "populations")
# No figure rests on the one input without these, where they are given. See the model
# int_release__public_sources.
GOES_WITH = {
    "census": ("deaths",),
    **dict.fromkeys((*COUNTS, "death_registrations"), COUNTS),
}


def private_inputs(sources: Sources, settings: Settings) -> list[str]:
    given = (name for name in (*CONFIDENTIAL, *COUNTS) if name in sources.by_input)
    return sorted({*given} - {*settings.public_inputs})


def public_input_problems(sources: Sources, settings: Settings) -> Iterator[Problem]:
    private = private_inputs(sources, settings)
    for name in settings.public_inputs:
        if name not in sources.by_input:
            yield Problem(SETTINGS, "names an input that is not given", "public_inputs", value=name)
        elif others := [other for other in GOES_WITH.get(name, ()) if other in private]:
            doubt = f"has no effect, since its figures rest on {' and '.join(others)} too"
            yield Problem(SETTINGS, doubt, "public_inputs", value=name, severity="warning")
