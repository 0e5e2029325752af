"""One measurement as a pure function of its readings: what it found, and what to scan next."""
