"""Words that say what a code means. Python, DuckDB and Spark all run these patterns, on text in
lower case, so they have no quote and no backslash."""

import re

_NOT = (
    "stated|known|specified|reported|recorded|given|answered|available|applicable|declared|"
    "provided|collected|ascertained|elsewhere included|response|sure"
)
_WORDS = (
    "missing|unknown|unk|unspecified|unstated|undeclared|unrecorded|unreported|unidentifiable|"
    f"refused|refusal|declined|no[tn] ?({_NOT})|no (answer|response|data|information)|"
    "do(n.?t| not) know|does not apply|no code required|<na>|"
    "(refused|declined|prefers? not) to (say|answer|state)|"
    "response (unidentifiable|outside scope)|inadequately described|"
    "inconnue?|non (déclarée?|renseignée?|indicato)|unbekannt|(keine|ohne) angabe|"
    "desconocid[oa]|no consta|ignorad[oa]|onbekend|okänd|ukjent|uoppgitt|uoplyst|tuntematon"
).replace(" ", "[ _-]")
# Not any noun: "Asian not specified" is a group.
_SUBJECT = (
    "(age|sex|gender|ethnicity|ethnic group|race|region|area|income|education|occupation|class|"
    "status|deprivation|cause|value|data|item|patient|respondent|person)"
)
UNKNOWN = (
    f"^[-–—?]+$|^((-?[0-9]+|[a-z])[ .:=)-]+)?({_SUBJECT}[ _:-]+)?({_WORDS})"
    f"(( or | and |[ /,;]+)({_WORDS}))*"
    f"([ _]{_SUBJECT})?( ?[(](-?[0-9]+|[a-z])[)])?[.]?$"
)
BLANKS = ("", "na", "n/a", "#n/a", ".", "..", "null", "nan")
_STATUS = "(ses|socio.?economic status)"
MOST_DEPRIVED = (
    "most (deprived|disadvantaged)|least (affluent|advantaged)|poorest|high(est)? deprivation|"
    f"low(est)? {_STATUS}"
)
LEAST_DEPRIVED = (
    "least (deprived|disadvantaged)|most (affluent|advantaged)|richest|low(est)? deprivation|"
    f"high(est)? {_STATUS}"
)


def means_unknown(text: str) -> bool:
    return bool(re.search(UNKNOWN, " ".join(text.lower().split())))
