"""The research papers and their solvers: numbers in, numbers or dataclasses out."""
