"""What a reader is told of a test, beyond its checks."""
