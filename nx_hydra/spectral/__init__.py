"""Steps A1 to B2 of the paper, and their kernels."""
