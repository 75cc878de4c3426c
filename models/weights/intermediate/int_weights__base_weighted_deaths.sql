-- Each death with its stratum and its base weight, which is 0 if the death is unlinked. One row for each row of the
-- deaths input, which is one death or n identical deaths. These are unit records.
select
    deaths.*,
    cells.stratum,
    case when deaths.linked then strata.w_base else 0 end as w_base
from {{ ref('stg_deaths') }} as deaths
inner join {{ ref('int_weights__final_strata') }} as cells
    on
        deaths.cohort = cells.cohort and deaths.age_band = cells.age_band and deaths.sex = cells.sex
        and deaths.ethnicity = cells.ethnicity and deaths.deprivation_group = cells.deprivation
        and {{ urban_or_rural('deaths.rurality') }} = cells.rurality and deaths.cause = cells.cause
inner join {{ ref('linkage_strata') }} as strata on cells.cohort = strata.cohort and cells.stratum = strata.stratum
