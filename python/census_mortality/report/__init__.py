"""The report: one offline page, drawn from a release or from the exact tables."""
