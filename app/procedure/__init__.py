"""Carrying measurements out on a station. It knows no window and no simulator."""
