"""The Liquid check page and its analyser dialog."""
