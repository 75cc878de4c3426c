"""Period life tables, for whole populations and for the groups within them."""
