"""From a file's bytes to the one table that is meant. Each kind of table has its own reader, beside this folder."""
