"""Real files as their publishers issue them, under the manual's own recipes."""

import shutil

import numpy as np
import pandas as pd
import pytest

from folders import Folder, recipe
from harness import Built, command


def copied(reference, to, *names):
    to.mkdir(exist_ok=True)
    for name in names:
        for path in (reference / "field" / name).iterdir():
            shutil.copyfile(path, to / path.name)
    (to / "expected.csv").unlink(missing_ok=True)
    return to


def hmd(reference, name):
    return pd.read_csv(reference / "field" / name, skiprows=2, sep=r"\s+")


@pytest.fixture(scope="module")
def built(folder, reference):
    inputs, out = copied(reference, folder / "in", "england_deprivation", "hmd_usa"), folder / "out"
    (inputs / "settings.yml").write_text(recipe("mort.csv") + "periods: [2001]\n")
    options = ("--select", "+tag:rates +int_life_tables__warnings", "--vars", "{periods: [2015]}")
    return Built(out, command("build", inputs, "--out", out, *options))


def test_england_gives_the_rates_of_r_epitools_and_their_indices(built, reference):
    expected = pd.read_csv(reference / "field/england_deprivation/expected.csv")
    whole = "(cohort, sex, age_range, variable) = (2015, 'all', 'all', 'deprivation')"
    found = built(f"from mortality_rates where {whole}").set_index("level")
    ours = ["deaths", "person_years", *(f"standardised_rate{end}" for end in ("", "_low", "_high"))]
    np.testing.assert_allclose(
        found.loc[expected.decile.astype(str), ours], expected.iloc[:, 2:], rtol=1e-7
    )
    indices = built.one(f"from inequality_indices where {whole} and method = 'linear'")
    assert (indices.sii, indices.rii) == pytest.approx((238.2457, 3.684143), rel=1e-6)


@pytest.mark.parametrize("sex", ["female", "male"])
def test_the_databases_life_tables_give_their_own_life_expectancies(built, reference, sex):
    expected = hmd(reference, f"hmd_usa/{sex[0]}ltper_1x1.txt")
    found = built(f"from life_tables where source = 'official' and sex = '{sex}'")
    np.testing.assert_allclose(found.sort_values(["period", "age"]).ex, expected.ex, atol=0.01)


def test_clean_data_draw_no_warning_of_a_misreading(built):
    warnings = sorted(built("from build_warnings").message)
    assert len(warnings) == 2
    assert "in none of the periods" in warnings[0] and "too small to be an open band" in warnings[1]


def test_the_databases_counts_need_no_settings(reference, tmp_path):
    read = Folder(copied(reference, tmp_path, "hmd_portugal"))
    for name, column, file in (
        ("mortality_counts", "deaths", "Deaths"),
        ("populations", "person_years", "Exposures"),
    ):
        males = read[name].query("sex == 'Male'")[column].astype(float)
        assert males.tolist() == hmd(reference, f"hmd_portugal/{file}_1x1.txt").Male.tolist()


def test_new_zealands_exports(reference, tmp_path):
    read = Folder(copied(reference, tmp_path, "nz_infoshare"), recipe("maori_deaths.csv"))
    deaths, people = (
        read[name].set_index(["period", "sex", "age"])
        for name in ("mortality_counts", "populations")
    )
    assert (len(deaths), len(people)) == (22 * 2 * 101, 4 * 2 * 91)
    assert deaths.deaths["1998", "Female", "4 years"] == "3"
    assert deaths.deaths["1996", "Female", "Less than 1 year"] == "87"
    assert people.person_years["2013", "Female", "90 Years and over"] == "310"
    assert set(people.population_group) == {"Maori"}


def test_an_export_of_cdc_wonder(reference, tmp_path):
    read = Folder(copied(reference, tmp_path, "cdc_wonder"), recipe("wonder_export.txt"))
    counts = read["mortality_counts"]
    assert len(counts) == 6 * 4 * 23 and not read.said("warning")
    assert counts.loc[0, ["age", "deaths", "person_years"]].tolist() == ["< 1 year", "229", "31525"]


def test_a_register_under_its_own_names(reference, tmp_path):
    people = Folder(copied(reference, tmp_path, "danish_diabetes"), recipe("DMlate"))["follow_up"]
    assert (people.date_of_death != "NA").sum() == 2503
