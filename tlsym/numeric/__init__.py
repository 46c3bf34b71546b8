"""The derived theory, lambdified to NumPy."""
