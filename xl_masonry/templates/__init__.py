"""The template workbooks, written by code."""
