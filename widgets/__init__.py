"""Reusable Qt views that take values and emit signals. Internal to sarbench."""
