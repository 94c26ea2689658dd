"""What the kinds share in reporting buckling factors and frequencies: names, tables, warnings and pictures."""
