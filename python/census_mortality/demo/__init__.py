"""The synthetic demo: five census cohorts whose true deaths are known."""
