{# The arithmetic of a release, as functions that last as long as a model's connection. docs/release.md explains each. #}
{% macro release_functions() %}
    set variable rules = (select rules from {{ ref('int_release__settings') }} as rules);

    -- A figure is its plain version, which counts alone give, times a factor for ages, weights or a model. The plain version
    -- is made again from the rounded counts. The factor is kept, but only to within about one of its deaths.
    create or replace temp macro to_step(factor, step) as
    if(step = 0 or factor <= 0, factor, exp(round(ln(factor) / step) * step));

    create or replace temp macro carried(figure, exact_plain, rounded_plain, deaths) as
    rounded_plain * to_step(figure / nullif(exact_plain, 0), 2 * getvariable('rules').blur / deaths);

    -- A variance gains that of the rounding, which is out by at most `slack` deaths.
    create or replace temp macro widened(variance, one_death) as
    greatest(variance, 0 * variance) + (getvariable('rules').slack * one_death / 2) ** 2;

    -- The two together, for the variance of a sum over deaths.
    create or replace temp macro carried_variance(variance, exact_sum, exact_deaths, rounded_sum, deaths) as
    widened(coalesce(carried(variance, exact_sum ** 2 / exact_deaths, rounded_sum ** 2 / deaths, deaths), 0),
        rounded_sum / deaths);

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

    create or replace temp macro last_digit(figure) as cast(-floor(log10(greatest(abs(figure), 1e-30))) as int);

    create or replace temp macro coarse(figure, way := 0) as
    if(getvariable('rules').rounding = 'none', figure, to_digits(round(figure, 12), last_digit(figure) + 2, way));

    -- The nearest number that is 1, 2 or 5 times a power of ten.
    create or replace temp macro round_number(size) as
    10e0 ** -last_digit(size) * [1, 2, 5, 10][len([one for one in [1.42, 3.17, 7.08] if size * 10e0 ** last_digit(size) > one]) + 1];

    -- About a third of the way to the nearer limit. A figure with no interval keeps two significant figures.
    create or replace temp macro step_of(estimate, low, high) as
    round_number(coalesce(
        list_min([reach / 3 for reach in [estimate - low, high - estimate] if reach > 1e-9 * abs(estimate)]),
        10e0 ** (-1 - last_digit(estimate))
    ));

    -- To a multiple of the step; or with no step, to three significant figures.
    create or replace temp macro cut(figure, step, way) as
    if(step is null, coarse(figure, way), to_digits(step * to_digits(round(figure / step, 9), 0, way), last_digit(step), 0));

    -- Should a lower limit miss the exact estimate, its distance is doubled until it does not.
    create or replace temp macro reaching(estimate, bound, target) as
    case
        when bound is null or not coalesce(bound > target + 1e-12, false) then bound
        when bound >= estimate then target
        else estimate - (estimate - bound) * 2 ** ceil(log2((estimate - target) / (estimate - bound)))
    end;

    -- A lower limit reaches the exact estimate, and no effect if the exact interval does. It passes 0 only if it must.
    create or replace temp macro held(estimate, low, exact, exact_low, no_effect) as
    case when low is not null then least(
        greatest(reaching(estimate, low, exact), case when low >= 0 and exact >= 0 then 0 end),
        case when not coalesce(exact_low > no_effect, false) then no_effect end
    ) end;

    -- A lower limit that is within a step of no effect takes a fifth of the step, so that a clear finding usually stays clear.
    -- That of a figure which can't be negative stays above 0.
    create or replace temp macro cut_down(low, step, no_effect) as
    case
        when low > no_effect and low < no_effect + step then cut(low, step / 5, -1)
        when low > 1e-12 and low < step then to_digits(low, last_digit(low), -1)
        else cut(low, step, -1)
    end;

    {{ note_functions() }}
{% endmacro %}
