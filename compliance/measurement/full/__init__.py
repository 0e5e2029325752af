"""The full procedure (practice): an area scan, then a zoom scan on every peak."""
