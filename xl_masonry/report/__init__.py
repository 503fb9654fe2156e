"""Calculation reports (计算书) as editable Word documents."""
