{{ in_release() }}
{{ without_further_weighting(ref('int_release__cause_contributions')) }}
order by cohort, weighting, sex, variable, level, cause
