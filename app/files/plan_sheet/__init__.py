"""Bands, modes, antennas and powers from a spreadsheet."""
