"""The Setup page and its tabs."""
