"""Shells, meshes and frames, and where each section lies on the machine."""
