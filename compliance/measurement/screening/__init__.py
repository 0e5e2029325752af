"""Screening: an adaptive scan that estimates the peak 10 g value, with a bound, from few points."""
