"""The Overview page: the whole test at a glance."""
