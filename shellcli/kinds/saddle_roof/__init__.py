"""An orthogonal prestressed cable net in an elliptical or rhombic contour."""
