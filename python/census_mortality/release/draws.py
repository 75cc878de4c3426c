"""The one use of the secret: a uniform draw for each cell's key. SQL does the rounding."""

import hmac
import os
from collections.abc import Iterable

import duckdb
import pandas as pd

SECRET_VARIABLE = "CENSUS_MORTALITY_SECRET"
PUBLIC_KEY = b"census_mortality synthetic demo"
SHORTEST_SOUND_SECRET = 16
# As in macros/release/keys.sql.
KEY_MODULUS = 2147483647
DRAW_COLUMNS = {"cell_key": "bigint", "draw": "double", "rounding_key": "varchar"}


def distinct_keys(*tables: duckdb.DuckDBPyRelation) -> list[int]:
    """Those in any column of these tables. 0 is the key of a count with no records."""
    keys = {0}
    for table in tables:
        listed = table.select(f"unnest([*columns(*)])::hugeint % {KEY_MODULUS} as key")
        keys |= {key for (key,) in listed.filter("key is not null").distinct().fetchall()}
    return sorted(keys)


def draw(secret: bytes, cell_key: int) -> float:
    """A number in [0, 1) from HMAC-SHA-256. Changing this would let releases be averaged."""
    return int.from_bytes(hmac.digest(secret, str(cell_key).encode(), "sha256")[:6]) / 2**48


def draws_for(cell_keys: Iterable[int], wholly_synthetic: bool) -> pd.DataFrame:
    """No rows if there is no secret, unless every person and death is the demo's."""
    secret = os.fsencode(os.environ.get(SECRET_VARIABLE, "").strip())
    kind = "secret" if len(secret) >= SHORTEST_SOUND_SECRET else "short secret"
    if not secret:
        secret, kind = PUBLIC_KEY, "public"
    keys = list(cell_keys) if kind != "public" or wholly_synthetic else []
    draws = [draw(secret, key) for key in keys]
    return pd.DataFrame({"cell_key": keys, "draw": draws}).assign(rounding_key=kind)


def halves_for(cell_keys: Iterable[int]) -> pd.DataFrame:
    """With a draw of a half, a count goes to the nearest multiple."""
    return pd.DataFrame({"cell_key": list(cell_keys)}).assign(draw=0.5, rounding_key="not needed")
