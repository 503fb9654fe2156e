"""A building as its walls and storeys: reading, geometry, gravity and checks."""
