"""What the rates, limits and life tables give away, and whether their intervals are sound."""

import json
from itertools import product

import numpy as np
import pandas as pd

from benchmarks.audit.cohorts import expected_deaths
from benchmarks.audit.tables import COUNTED, RATE_KEY, Built
from census_mortality.life_tables.populations import Z95
from census_mortality.life_tables.routine import default_ax, life_table
from census_mortality.release.selection import qualified

SMALL = 15
NO_EFFECT = {"ratio": 1, "difference": 0, "estimate": np.nan}


def rate_pins(built: Built) -> dict[str, float]:
    """True rates add over causes, and a released one is its rounded count times the mean effect of
    a death. So try every count that rounds as shown, for those that make the rates add up.
    A sound attack allows for the blur of those effects, and a guess takes them as exact."""
    rows = built.beside_exact("mortality_rates", RATE_KEY, f"{COUNTED} and level <> 'all'")
    low, high = built.counts_behind(rows.deaths)
    rows = rows.assign(low=low, high=high).sort_values("cause")
    scores = []
    for _, own in rows.groupby(RATE_KEY.replace(" cause,", "").split(", ")):
        is_small = (own.exact_deaths <= SMALL).to_numpy()
        if not is_small.any() or not 2 < len(own) < 7 or not (own.standardised_rate > 0).all():
            continue
        signs = np.where(own.cause == "all", -1, 1)
        ranges = (range(int(a), int(b) + 1) for a, b in zip(own.low, own.high, strict=True))
        counts = np.array([*product(*ranges)])
        counts = counts[counts @ signs == 0]
        rates = counts * (own.standardised_rate / own.deaths).to_numpy()
        blurred = np.expm1(built.step / 3 / own.deaths.to_numpy()) * (built.rounding != "none")
        digits = 0.5 * 10 ** (np.floor(np.log10(own.standardised_rate)) - 2) / own.standardised_rate
        score: dict[str, np.ndarray] = {}
        for name, error in (("sums", np.inf), ("sound", blurred + digits), ("guess", digits)):
            kept = counts[np.abs(rates @ signs) <= (rates * np.asarray(error)).sum(axis=1)]
            is_one = (kept == kept[:1]).all(axis=0) & (len(kept) > 0)
            is_right = is_one & (kept == own.exact_deaths.round().to_numpy()).all(axis=0)
            score |= {name: is_right[is_small], f"wrong {name}": (is_one & ~is_right)[is_small]}
        scores.append(pd.DataFrame(score))
    found = (
        pd.concat(scores)
        if scores
        else pd.DataFrame(columns=["sums", "sound", "guess", "wrong guess"])
    )
    return {
        f"counts to {SMALL} with rates for every cause": len(found),
        "pinned by their sum": found.sums.sum(),
        "pinned by their rates too": found.sound.sum(),
        "guessed from their rates, rightly": found.guess.sum(),
        "guessed from their rates, wrongly": found["wrong guess"].sum(),
    }


def width_leaks(built: Built) -> dict[str, float]:
    """Among counts that are shown alike, does an interval narrow as the true count grows? One made
    from the true count would give -1."""
    rows = built.beside_exact("mortality_rates", RATE_KEY, COUNTED)
    rows = rows[rows.deaths <= SMALL]
    slopes = {}
    for name in ("crude_rate", "standardised_rate", "smr"):
        width = np.log(np.log(rows[f"{name}_high"] / rows[f"{name}_low"]))
        pairs = pd.DataFrame({"width": width, "truth": np.log(rows.exact_deaths) / 2}).dropna()
        pairs -= pairs.groupby(rows.deaths).transform("mean")
        slopes[f"slope of {name}'s width on its count"] = _slope(pairs.truth, pairs.width)
    return slopes


def life_table_leak(built: Built) -> dict[str, float]:
    """The blank bands that the survivors give away; and the share of blank counts of infants that
    the life expectancy at birth gives back, to one who knows the person-years and the hazard."""
    key = "source, period, population_group, region, sex, age"
    rows = built.beside_exact("life_tables", key, "source = 'counts' and sex <> 'all'")
    rows = rows.merge(built("select * exclude (width) from work.int_life_tables__registered_cells"))
    rows = rows.assign(expected=expected_deaths(rows.age, rows.person_years))
    implied, found = 0, []
    for _, table in rows.sort_values("age").groupby(key.split(", ")[:-1]):
        implied += (table.mx.isna() & table.lx.shift(-1).notna()).sum()
        infants, ages = table.iloc[0], table.age.to_numpy(int)
        if np.isnan(infants.mx) and not np.isnan(infants.ex):
            mx = table.mx.fillna(table.expected / table.person_years).to_numpy()
            shortfall = life_table(mx, ages, default_ax(ages, 0.1))["ex"][0] - infants.ex
            found.append((infants.deaths, infants.expected, shortfall * infants.person_years))
    truth, expected, shortfall = np.reshape(found, (-1, 3)).T
    return {
        "blank bands between two shown survivors": implied,
        "blank counts of infants beside a life expectancy": len(truth),
        "guessed from the hazard": _share_guessed(truth, expected),
        "guessed from the life expectancy too": _share_guessed(truth, expected, shortfall),
    }


def smoothing_leak(built: Built) -> dict[str, float]:
    """The share of blank counts that a smoothed rate gives back: alone, and with its departure from
    the smooth curve, counted in deaths. The attacker is given that curve."""
    rows = built.beside_exact("smoothed_rates", "period, population_group, region, sex, age")
    rows = rows[rows.deaths.isna() & rows.is_small & rows.mx.notna()]
    as_precise = (2 * Z95 / np.log(rows.mx_high / rows.mx_low)) ** 2
    roughness = as_precise * np.log(rows.mx / rows.exact_mx)
    rows = rows.assign(fitted=rows.mx * rows.exact_person_years, roughness=roughness)
    truth, fitted, roughness = rows[["exact_deaths", "fitted", "roughness"]].to_numpy().T
    return {
        "blank counts beside a smoothed rate": len(rows),
        "guessed from that rate": _share_guessed(truth, fitted),
        "guessed from its roughness too": _share_guessed(truth, fitted, roughness),
    }


def _share_guessed(truth: np.ndarray, *clues: np.ndarray) -> float:
    """By an attacker who is given the best straight line from the clues to the true counts."""
    design = np.column_stack([np.ones(len(truth)), *clues])
    return ((design @ np.linalg.lstsq(design, truth)[0]).round() == truth).mean()


def false_notes(built: Built) -> dict[str, float]:
    """The notes that no linkage removes a gap, and those of them that the exact table denies."""
    key = "cohort, sex, age_range, variable, level, assumption, value"
    rows = built.beside_exact("linkage_sensitivity", key)
    claims = rows[rows.note.str.contains("No relative linkage", na=False)]
    return {
        "notes that no linkage removes a gap": len(claims),
        "of which have an exact tipping point": claims.exact_tipping_point.count(),
    }


def table_widths(built: Built) -> pd.Series:
    """Each table's median interval, over the exact one. The tables of bi are among them."""
    assert built.rules is not None
    medians = {}
    for table, listed in built.rules.column_rules.items():
        key = ", ".join(name for name, rule in json.loads(listed).items() if rule == "key")
        columns = built(f"from release.{table} limit 0").columns
        ratios = [
            f"(own.{name}_high - own.{name}_low) / nullif(exact.{name}_high - exact.{name}_low, 0)"
            for name in (column[:-4] for column in columns if column.endswith("_low"))
        ]
        if ratios:
            rows = f"release.{table} as own join {qualified(table)} as exact using ({key})"
            listing = f"select unnest([{', '.join(ratios)}]) as ratio from {rows}"
            medians[table] = built(f"select median(ratio) from ({listing})").iloc[0, 0]
    return pd.Series(medians).dropna()


def interval_scores(built: Built) -> pd.DataFrame:
    """A row for each released column that has an interval."""
    assert built.rules is not None
    scores = []
    for table, listed in built.rules.column_rules.items():
        rules, columns = json.loads(listed), built(f"from release.{table} limit 0").columns
        names = [
            name[:-4] for name in columns if name.endswith("_low") and rules.get(name) in NO_EFFECT
        ]
        key = ", ".join(name for name in columns if rules.get(name) == "key")
        if not names:
            continue
        rows = built.beside_exact(table, key)
        for name in names:
            low, high, exact, exact_low, exact_high = (
                rows[column.format(name)]
                for column in ("{}_low", "{}_high", "exact_{}", "exact_{}_low", "exact_{}_high")
            )
            null = NO_EFFECT[rules[f"{name}_low"]]
            is_finding = ((low > null + 1e-9) & ~(exact_low > null)) | (
                (high < null - 1e-9) & ~(exact_high < null)
            )
            scores.append(
                {
                    "column": f"{table}.{name}",
                    "intervals": low.count(),
                    "miss the exact estimate": ((exact < low - 1e-9) | (exact > high + 1e-9)).sum(),
                    "make a finding": is_finding.sum(),
                    "median error": (rows[name] / exact - 1).abs().median(),
                    "median error over the width": (
                        (rows[name] - exact).abs() / (exact_high - exact_low)
                    ).median(),
                    "median widening": ((high - low) / (exact_high - exact_low)).median(),
                }
            )
    return pd.DataFrame(scores).set_index("column")


def _slope(x: pd.Series, y: pd.Series) -> float:
    return x.cov(y) / x.var() if x.var() > 0 else np.nan
