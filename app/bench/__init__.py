"""From a bench file to a station that is ready to connect."""
