"""The Frequency sweep page."""
