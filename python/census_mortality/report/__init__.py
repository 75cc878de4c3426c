"""report.html: one offline page, drawn from released figures alone."""
