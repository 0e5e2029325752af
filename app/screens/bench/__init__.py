"""The Bench page and its tabs."""
