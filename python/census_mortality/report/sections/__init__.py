"""The report's questions. Each module gives the figures that answer one."""
