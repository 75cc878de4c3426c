{%- set least = release_rules().least %}

{% call released(
    safe=['cohort', 'age_band_at_death', 'sex', 'ethnicity'],
    counts={'linked_deaths': 'linked_key', 'weighted_deaths': 'linked_key', 'probable_link_deaths': 'probable_key'},
    derived={'percent_difference': '100 * (weighted_deaths / probable_link_deaths - 1)'}
) %}
    select
        tallies.* replace (
            case when tallies.linked_deaths >= {{ least }} then tallies.weighted_deaths end as weighted_deaths,
            case when tallies.probable_links >= {{ least }} then tallies.probable_link_deaths end as probable_link_deaths
        ),
        comparison.note
    from {{ ref('probable_link_tallies') }} as tallies
    inner join {{ ref('probable_link_comparison') }} as comparison using (cohort, age_band_at_death, sex, ethnicity)
    where tallies.coding = 'ethnicity'
{% endcall %}
