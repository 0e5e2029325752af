"""The Single scan page."""
