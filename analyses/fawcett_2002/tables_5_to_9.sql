-- Deaths, and the percentage linked, by age at the census, sex and ethnicity. Table 8 is by sole ethnicity.
{{ linkage_by_ethnicity('age_band', 'age_band') }}
