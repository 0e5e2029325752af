"""The System check page."""
