"""Instrument roles, their drivers, and a simulated bench that answers on the wire. Internal to sarbench."""
