{% call released(percent_difference='100 * (weighted_deaths / probable_link_deaths - 1)') %}
    select
        cohort, age_band_at_death, sex, ethnicity, comparison.note,
        {{ rounded_weighted(
            'tallies.weighted_deaths', 'tallies.linked_deaths', "bases.counts['linked_deaths']", 'tallies.linked_key'
        ) }} as weighted_deaths,
        {{ rounded_weighted(
            'tallies.probable_link_deaths', 'tallies.probable_links', "bases.counts['probable_links']", 'tallies.linked_key'
        ) }} as probable_link_deaths
    from {{ ref('int_weights__probable_links') }} as tallies
    inner join {{ ref('probable_link_comparison') }} as comparison using (cohort, age_band_at_death, sex, ethnicity)
    inner join {{ ref('int_release__row_bases') }} as bases
        on {{ place("'probable'", 'cohort', 'age_band_at_death', 'sex', 'ethnicity') }} = bases.place
    where tallies.coding = 'ethnicity'
{% endcall %}
