"""What every room uses: array types, exact decimals, and the error for bad input."""
