"""The Chinese codes, one module or package for each code and edition."""
