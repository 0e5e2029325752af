"""The mathematics: shell geometry, probe equations, field reconstruction and cube averaging."""
