"""What pages share, one subject each. No widgets."""
