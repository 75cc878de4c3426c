-- The rules of rounding and suppression. It has one row.
--
-- A true count is at most `below` under its rounded value, and at most `above` over it.
select
    rounding,
    rounding_base as base,
    suppress_below as threshold,
    case rounding when 'random' then base - 1 when 'nearest' then base // 2 else 0 end as below,
    case rounding when 'random' then base - 1 when 'nearest' then (base - 1) // 2 else 0 end as above,
    if(rounding = 'none', 1, base) as step,
    -- How many deaths an estimate's factor may be out by, and how many all of the rounding may hide.
    if(rounding = 'none', 0, base / 3) as blur,
    below + blur as slack,
    is_wholly_synthetic,
    rounding <> 'random' or (len(public_inputs) > 0 and len(private_inputs) = 0) as needs_no_secret
from {{ ref('settings').render() }}
