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
# As in a column described as "Sex (1 = female, 2 = male)".
STATED_CODE = re.compile(r"(\d+) ?[=:] ?([^\W\d][^\d,;()=]*?)(?= *(?:[\d,;)]|$))")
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
        if not labels and self._name in ("sex", "deprivation"):
            self._labels = dict(STATED_CODE.findall(description or ""))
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
        bare = [c for c in present - self._labels.keys() if c in ("1", "2")]
        if self._name == "sex" and (bare := [c for c in bare if c not in self._recoded]):
            raise UnreadableError(
                "has labels, but none for this code. The var recode can say what it means",
                column="sex",
                value=bare[0],
            )
        return [self._meanings.get(code, code) for code in codes]

    def report(self, scan: Scan) -> None:
        overruled = {code for code in self._seen if code_key(code) in self._recoded}
        used = self._seen & self._meanings.keys()
        if used:
            scan.note(f"has the labels {self._listed(used)}", self._name)
        if overruled:
            scan.note(f"has labels that a setting overrules: {self._listed(overruled)}", self._name)
        if unused := self._seen - used - overruled:
            describes = self._name in ("cohort", "period", "year", "deprivation", "icd_version")
            (scan.note if describes else scan.warn)(
                f"is read as its codes, and not as the labels {self._listed(unused)}"
                + ". If they stand for no such value, list them in the var missing_values or recode"
                * (not describes),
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


def _are_icd_codes(labels: Mapping[str, str]) -> bool:
    """Not those of an agency's own short list, or of Stata's encode, which count from 1."""
    codes = [code for code, label in labels.items() if not means_unknown(label)]
    if not codes or not all(map(ICD_CODE.fullmatch, codes)):
        return False
    if all(re.match(r"[A-Z]\d\d|E?\d{3}", labels[code]) for code in codes):
        return False
    numbers = [float(code) for code in codes if code[0].isdigit()]
    return len(numbers) < len(codes) or max(numbers) >= max(FIRST_CANCER, 2 * len(codes))
