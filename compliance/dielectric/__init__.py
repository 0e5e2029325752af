"""Liquids as media, and the coaxial probe that measures them."""
