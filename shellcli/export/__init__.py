"""Scripts for independent programs: how a template is filled in, and what the templates share."""
