{{ rates_from(ref('rate_estimates')) }}  -- noqa: PRS
