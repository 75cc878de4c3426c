-- The adjusted rates with their confidence limits and ratios. One row for each group and cause.
--
-- It runs int_rates__confidence_limits again, on the adjusted rates.
select * from {{ recomputed(
    'int_rates__confidence_limits', int_rates__variances=ref('int_rates__adjusted'), settings=ref('settings')
) }}
