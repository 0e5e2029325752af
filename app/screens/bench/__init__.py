"""The tabs of the Bench page."""
