"""Following a value down to the volts that it comes from."""
