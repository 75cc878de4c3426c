"""What leaves the lab: the draws behind random rounding, and the files that hold the release."""
