"""A bench with physics, which the real drivers talk to in the real protocols."""
