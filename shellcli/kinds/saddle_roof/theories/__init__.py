"""The equations of each theory, to be read beside its paper."""
