"""The notice's rules and the dosimetry, as pure functions over frozen values. Internal to sarbench."""
