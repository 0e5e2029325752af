"""How version 0.1 worked a screening out. It plans no scan any more, but the results that it issued must verify."""
