"""The sarbench program. Internal: scripts rely on the `sarbench` command and its files, not on these modules."""

__version__ = "0.2.0"
