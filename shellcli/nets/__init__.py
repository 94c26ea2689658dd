"""What the kinds that are nets share above the mechanics: keys, probes, tables, warnings, pictures and the export."""
