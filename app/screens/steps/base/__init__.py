"""What the steps' pages share."""
