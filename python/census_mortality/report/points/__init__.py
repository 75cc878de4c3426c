"""The makers of each main point."""
