"""Words that say what a code means. Python, DuckDB and Spark all run these patterns, on text in
lower case, so they have no quote and no backslash."""

import re

_NOT = (
    "stated|known|specified|reported|recorded|given|answered|available|applicable|declared|"
    "provided|collected|ascertained|elsewhere included|response"
)
_WORDS = (
    "missing|unknown|unk|unspecified|unstated|undeclared|unrecorded|unreported|unidentifiable|"
    f"refused|refusal|declined|no[tn] ?({_NOT})|no (answer|response|data|information)|"
    "do(n.?t| not) know|(refused|declined|prefers? not) to (say|answer|state)|"
    "response (unidentifiable|outside scope)|inadequately described|"
    "inconnue?|non (déclarée?|renseignée?|indicato)|unbekannt|(keine|ohne) angabe|"
    "desconocid[oa]|no consta|ignorad[oa]|onbekend|okänd|ukjent|uoppgitt|uoplyst|tuntematon"
).replace(" ", "[ _-]")
# Not any noun: "Asian not specified" is a group.
_SUBJECT = (
    "(age|sex|gender|ethnicity|ethnic group|race|region|area|income|education|occupation|class|"
    "status|deprivation|cause|value|data)"
)
UNKNOWN = (
    f"^(-?[0-9]+[ .:=)-]+)?({_SUBJECT}[ _:-]+)?({_WORDS})(( or | and |[ /,;]+)({_WORDS}))*"
    f"([ _]{_SUBJECT})?( ?[(]-?[0-9]+[)])?[.]?$"
)
BLANKS = ("", "na", "n/a", "#n/a", ".", "..", "null", "nan")
MOST_DEPRIVED = (
    "most (deprived|disadvantaged)|least (affluent|advantaged)|poorest|high(est)? deprivation"
)
LEAST_DEPRIVED = (
    "least (deprived|disadvantaged)|most (affluent|advantaged)|richest|low(est)? deprivation"
)


def means_unknown(text: str) -> bool:
    return bool(re.search(UNKNOWN, " ".join(text.lower().split())))
