"""Looking at sessions and scan files."""
