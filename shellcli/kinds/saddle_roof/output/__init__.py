"""Summaries, tables, warnings, pictures and scripts."""
