"""One clause at a time, as tables and small functions."""
