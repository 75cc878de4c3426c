{{ in_release() }}
{{ without_further_weighting(ref('int_release__years_of_life')) }}
order by cohort, weighting, sex, age_range, cause, variable, level
