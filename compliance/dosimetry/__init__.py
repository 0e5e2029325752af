"""From volts to a cube."""
