"""Recalculation without a spreadsheet program."""
