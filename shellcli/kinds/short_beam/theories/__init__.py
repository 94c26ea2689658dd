"""The equations of each theory, to be read beside its paper.

All equation numbers are those of V. Otsmaa's second paper in the Transactions of Tallinn Polytechnic Institute no. 571
(1984), which also prints the other authors' formulas. Each shear is that in a span of length a, at failure.
"""
