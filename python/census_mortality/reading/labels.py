"""What the value labels of SAS, Stata and SPSS say. Each is used, or else named in a message."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pyreadstat

from census_mortality.problems import UnreadableError
from census_mortality.reading.cells import as_text
from census_mortality.reading.columns import Shape
from census_mortality.reading.names import code_key
from census_mortality.reading.table import Scan
from census_mortality.reading.words import LEAST_DEPRIVED, MOST_DEPRIVED, means_unknown

LISTED = 12
# As in a column described as "Sex (1 = female, 2 = male)", or as "Sex (female=1, male=2)".
CODE_FIRST = re.compile(r"(?<![\w.])(-?\d+)(?: is(?: the)? | ?[=:–-] ?| )((?:[^\W\d_]|[' ])+)")
CODE_LAST = re.compile(r"((?:[^\W\d_]|[' ])+?) ?= ?(-?\d+)")
SEXES = {"1": r"m|males?|m[ae]n", "2": r"f|w|females?|wom[ae]n"}
# What such a description may be trusted to state, besides a code for unknown.
STATED = {
    "sex": f"^({'|'.join(SEXES.values())})$",
    "deprivation": f"{MOST_DEPRIVED}|{LEAST_DEPRIVED}",
    "died": r"^(yes|no|dead|died|deceased|alive|censored|survived)$",
    "linked": r"^(yes|no|linked|unlinked|not linked)$",
}
ICD_CODE = re.compile(r"[A-Z]\d\d[.\dX]*|\d{1,5}(\.\d+)?", re.IGNORECASE)
FIRST_CANCER = 140


def format_name(shown_as: str) -> str:
    """A SAS format less its width: $A6. is $A."""
    return shown_as.upper().rstrip("0123456789.")


def catalogues_for(path: Path, top: Path, encoding: str | None) -> dict[str, dict[Any, str]]:
    """The formats of the catalogues in a file's folder and those above it. The nearest holds."""
    formats: dict[str, dict[Any, str]] = {}
    for folder in (folder for folder in reversed(path.parents) if folder.is_relative_to(top)):
        here: dict[str, dict[Any, str]] = {}
        for catalogue in sorted(p for p in folder.iterdir() if p.suffix.lower() == ".sas7bcat"):
            _, meta = pyreadstat.read_sas7bcat(str(catalogue), encoding=encoding)
            for name, labels in meta.value_labels.items():
                if here.setdefault(format_name(name), labels) != labels:
                    problem = "has two catalogues beside it that disagree on a format; keep one"
                    raise UnreadableError(problem, value=name)
        formats |= here
    return formats


class Labels:
    """Those of one column. `description` is the column's own label, which may state its codes."""

    def __init__(
        self, header: str, labels: Mapping[Any, str], description: str | None, shape: Shape
    ) -> None:
        self._name, self._kind = shape.name_of(header), shape.kind_of(header)
        self._labels = {as_text(code): text.strip() for code, text in labels.items() if text}
        self._description = description or ""
        self._labels = _stated_codes(self._name, self._description) | self._labels
        self._recoded = shape.recoded.get(self._name, ())
        self._has_icd_codes = self._name == "cause" and _are_icd_codes(self._labels)
        self._meanings = {
            code: meaning
            for code, label in self._labels.items()
            if code_key(code) not in self._recoded and (meaning := self._meaning(code, label))
        }
        self._seen: set[str] = set()

    def applied(self, codes: list[str]) -> list[str]:
        if not self._labels:
            return codes
        present = set(codes)
        self._seen |= present & self._labels.keys()
        for code in (present & SEXES.keys()) - {*self._labels, *self._recoded}:
            is_taken = (re.fullmatch(SEXES[code], text.lower()) for text in self._labels.values())
            if self._name == "sex" and any(is_taken):
                raise UnreadableError(
                    "has labels, but none for this code. The var recode can say what it means",
                    column="sex",
                    value=code,
                )
        return [self._meanings.get(code, code) for code in codes]

    def report(self, scan: Scan) -> None:
        overruled = {code for code in self._seen if code_key(code) in self._recoded}
        used = self._seen & self._meanings.keys()
        if used:
            scan.note(f"has the labels {self._listed(used)}", self._name)
        if overruled:
            # The setting may be meant for another file, whose codes run the other way.
            labels = [self._labels[code] for code in overruled]
            is_risky = self._name in STATED and not all(map(means_unknown, labels))
            (scan.warn if is_risky else scan.note)(
                f"has labels that a setting overrules: {self._listed(overruled)}", self._name
            )
        if unused := self._seen - used - overruled:
            said = f"is read as its codes, and not as the labels {self._listed(unused)}"
            if self._name == "deprivation" and "1" in unused and not self._recoded:
                scan.warn(f"{said}. If 1 is the most deprived, set most_deprived", self._name)
            elif self._name in ("cohort", "period", "year", "deprivation", "icd_version"):
                scan.note(said, self._name)
            else:
                scan.warn(f"{said}. The vars missing_values and recode can change them", self._name)
        if self._name in STATED and re.search(r"\b[012]\b", self._description) and not self._labels:
            (scan.note if self._recoded else scan.warn)(
                f"is described as '{self._description}', which is not read; check its codes",
                self._name,
            )

    def _meaning(self, code: str, label: str) -> str | None:
        """The text that stands for a labelled code; None where the code itself is the value."""
        if means_unknown(label):
            return "missing" if self._kind in ("whole", "number", "age", "ages", "id") else label
        if self._name == "deprivation":
            for words, pattern in (("most", MOST_DEPRIVED), ("least", LEAST_DEPRIVED)):
                if re.search(pattern, label.lower()):
                    return f"{code} ({words} deprived)"
        if self._kind in ("whole", "number", "id") or self._name in ("deprivation", "icd_version"):
            stated = re.fullmatch(r"(?:icd|decile|quintile)?[ -]?([\d.]+)", label.lower())
            return stated[1] if stated else None
        if self._kind in ("age", "ages"):
            return label if re.search(r"\d", label) else None
        if self._has_icd_codes and not ICD_CODE.fullmatch(label):
            return f"{code} {label}"
        return label

    def _listed(self, codes: set[str]) -> str:
        ordered = sorted(codes, key=lambda code: (len(code), code))
        listed = ", ".join(f"{code} '{self._labels[code]}'" for code in ordered[:LISTED])
        return listed + ", ..." * (len(codes) > LISTED)


def _stated_codes(name: str, description: str) -> dict[str, str]:
    pairs = [(code, words) for words, code in CODE_LAST.findall(description)]
    if re.search(r"\d ?=", description) or not pairs:
        pairs = CODE_FIRST.findall(description)
    stated = {code: re.sub(r" (and|or)$", "", words.strip()) for code, words in pairs}
    return {
        code: words
        for code, words in stated.items()
        if means_unknown(words) or (name in STATED and re.search(STATED[name], words.lower()))
    }


def _are_icd_codes(labels: Mapping[str, str]) -> bool:
    """Not those of an agency's own short list, or of Stata's encode, which count from 1."""
    codes = [code for code, label in labels.items() if not means_unknown(label)]
    if not codes or not all(map(ICD_CODE.fullmatch, codes)):
        return False
    if all(re.match(r"[A-Z]\d\d|E?\d{3}", labels[code]) for code in codes):
        return False
    numbers = [float(code) for code in codes if code[0].isdigit()]
    return len(numbers) < len(codes) or max(numbers) >= max(FIRST_CANCER, 2 * len(codes))
