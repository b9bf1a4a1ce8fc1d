"""The ring R, its arrays and matrices, skew polynomials, text and the Gray map."""
