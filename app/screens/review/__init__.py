"""The tabs on which a session is reviewed."""
