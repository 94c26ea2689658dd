"""Cables, bars and beams between named nodes, with large displacements and cables that go slack."""
