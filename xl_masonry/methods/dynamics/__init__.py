"""Ground motions and the time history of a shear building. Records in gal; otherwise t, kN, mm and s."""
