"""What leaves the lab: the draws of the rounding, the further blanks, and the release's files."""
