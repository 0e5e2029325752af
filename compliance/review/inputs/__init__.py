"""All that was entered for a test, set out for reading."""
