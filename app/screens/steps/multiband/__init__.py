"""The Multi-band page."""
