"""Where the probe goes: grids, routes and clearance."""
