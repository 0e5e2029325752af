"""From a journal to checks, a verdict and the next step. A pure function of the records."""
