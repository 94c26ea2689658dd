"""What the barrel and the folded plate share: roofs of one section all along, between diaphragms."""
