"""One test: its evidence, checks and verdict. A pure function of its history."""
