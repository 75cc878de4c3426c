-- Deaths and their lost years by series, band, cause and linkage stratum.
{%- set sums = {'linked_deaths': 'linked_deaths * dies_here::int', 'linked_key': 'linked_key * dies_here::int'} %}
{%- for weighting in weightings() %}
    {%- for name in [weighting, weighting ~ '_own'] %}{% do sums.update({name: name ~ ' * dies_here::int'}) %}{% endfor %}
{%- endfor %}
{%- for weighting in weights() %}
    {%- do sums.update({weighting ~ '_shared': weighting ~ '_shared * dies_here::int'}) %}
    {%- do sums.update({weighting ~ '_shared_years': weighting ~ '_shared * years_lost_here'}) %}
{%- endfor %}

{{ summed_by_series(ref('death_spans'), ['band', 'cause_number', 'stratum'], sums) }}
