"""Sizes past which input is refused. Each is far above real use; docs/inputs.md lists them."""

LINE_BYTES = 1_000_000
COLUMNS = 2_000
LEVELS = 1_000
BAYESIAN_CELLS = 50_000
GEOJSON_BYTES = 100_000_000
WORKBOOK_BYTES = 1_000_000_000
WORKBOOK_TEXT_BYTES = 100_000_000
