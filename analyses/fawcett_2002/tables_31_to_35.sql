-- Deaths, and the percentage linked, by age at death, sex and ethnicity. Table 34 is by sole ethnicity.
-- The report's oldest band is 65-77. A death whose age at the census is a band has no age at death.
{%- set age = "replace(replace(coalesce(age_band_at_death, 'missing'), '65-74', '65+'), '75+', '65+')" %}
{{ linkage_by_ethnicity(age, 'age_at_death') }}
