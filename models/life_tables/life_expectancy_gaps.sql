{{ gaps_from(ref('every_life_table')) }}
