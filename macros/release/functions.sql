{# The arithmetic of a release, as functions that last as long as a model's connection. docs/release.md explains each. #}
{% macro release_functions() %}
    set variable rules = (select rules from {{ ref('int_release__settings') }} as rules);

    -- A figure is its plain version, which counts alone give, times a factor for ages, weights or a model. The plain version
    -- is made again from the rounded counts. The factor is kept, but only to within about one of its deaths.
    create or replace temp macro to_step(factor, step) as
    if(step = 0 or factor <= 0, factor, exp(round(ln(factor) / step) * step));

    create or replace temp macro carried(figure, exact_plain, rounded_plain, deaths) as
    rounded_plain * to_step(figure / nullif(exact_plain, 0), 2 * getvariable('rules').blur / deaths);

    -- A standard error gains the effect of as many deaths as rounding can hide.
    create or replace temp macro widened(variance, one_death) as
    (sqrt(greatest(variance, 0 * variance)) + getvariable('rules').slack * one_death / {{ z95() }}) ** 2;

    -- The two together, for the variance of a sum over deaths.
    create or replace temp macro carried_variance(variance, exact_sum, exact_deaths, rounded_sum, deaths) as
    widened(coalesce(carried(variance, exact_sum ** 2 / exact_deaths, rounded_sum ** 2 / deaths, deaths), 0),
        rounded_sum / deaths);

    -- A posterior is as precise as so many deaths, of which its own are a part.
    create or replace temp macro worth(low, high, deaths) as
    greatest(({{ z95() }} * 2 / nullif(ln(high / low), 0)) ** 2, deaths, 1);

    -- A limit keeps its distance on the log scale, as the precision changes, and gains the effect of the hidden deaths.
    create or replace temp macro moved_limit(bound, estimate, factor, stretch, one_death) as
    estimate * factor * (bound / nullif(estimate, 0)) ** stretch
    * exp(sign(bound - estimate) * getvariable('rules').slack * one_death);

    -- A blank count is small, unless it is far from it, and so was blanked to hide another.
    create or replace temp macro capped(deaths) as
    if(deaths < 2 * getvariable('rules').threshold, least(deaths, getvariable('rules').threshold * 2 / 3), deaths);

    create or replace temp macro to_base(deaths) as
    if(getvariable('rules').rounding = 'none', deaths, getvariable('rules').base * round(deaths / getvariable('rules').base));

    -- Weights can be under 1, so a weighted count must reach the threshold too.
    create or replace temp macro as_count(deaths) as
    case when to_base(deaths) >= getvariable('rules').threshold then to_base(deaths) end;

    -- Three significant figures; `way` is -1 to round down, and 1 to round up.
    create or replace temp macro to_digits(figure, digits, way) as
    round(
        case way when 0 then round(figure * 10e0 ** digits) else way * ceil(way * figure * 10e0 ** digits - 1e-9) end
        / 10e0 ** digits,
        digits
    ) + 0e0;

    create or replace temp macro coarse(figure, way := 0) as
    if(
        getvariable('rules').rounding = 'none', figure,
        to_digits(round(figure, 12), cast(2 - floor(log10(greatest(abs(figure), 1e-30))) as int), way)
    );

    -- Should a lower limit still fall short of what it must reach, its distance is doubled until it does.
    create or replace temp macro reaching(estimate, bound, target) as
    case
        when bound is null or not coalesce(bound > target + 1e-12, false) then bound
        when bound >= estimate then target
        else estimate - (estimate - bound) * 2 ** ceil(log2((estimate - target) / (estimate - bound)))
    end;

    create or replace temp macro held(no_effect, exact_low, exact_high) as
    case when not coalesce(exact_low > no_effect or exact_high < no_effect, false) then no_effect end;

    create or replace temp macro low_limit(estimate, low, exact, exact_low, exact_high, no_effect) as
    coarse(
        case when low is not null then greatest(
            reaching(estimate, low, least(exact, held(no_effect, exact_low, exact_high))),
            case when low >= 0 and (no_effect is distinct from 0 or exact_low >= 0) then 0 end
        ) end,
        way := -1
    );

    create or replace temp macro high_limit(estimate, high, exact, exact_low, exact_high, no_effect) as
    coarse(-reaching(-estimate, -high, -greatest(exact, held(no_effect, exact_low, exact_high))), way := 1);

    {{ safe_note_function() }}
{% endmacro %}


{# A blank's note is the same whatever made it blank. Other notes lose the sentences that would show a count of 0. #}
{% macro safe_note_function() %}
    create or replace temp macro safe_note(note, is_shown, other_is_shown, table_is_shown) as
    case
        when note like '%raking margins%' then 'The raking margins of this cohort could not be met'
        when not (is_shown or coalesce(table_is_shown, false)) then 'Suppressed: its deaths are too few, or would give others away'
        when note like 'Not fitted%' then 'Not fitted'
        else nullif(concat_ws(
            '. ',
            case
                when not is_shown then 'Suppressed in part: its own deaths are too few, or would give others away'
                when not other_is_shown and coalesce(note, '') not like 'Suppressed in part: what%'
                    then 'Suppressed in part: what it is compared with is suppressed'
            end,
            case
                when not regexp_matches(note, '(?i)no (linked )?death|no one is at risk|risk of 1|under 5 links') then note
                when note is not null then 'Something that it rests on has few deaths or people'
            end
        ), '')
    end;
{% endmacro %}
