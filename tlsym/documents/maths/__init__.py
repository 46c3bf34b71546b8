"""Formulas: a part of LaTeX is read into a tree, and every format is written from that tree.

No LaTeX is passed through as it came, so a formula can do nothing but be shown.
"""
