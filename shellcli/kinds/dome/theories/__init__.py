"""The hand methods. `exact` is the engine's own: see `mechanics.revolution.statics`."""
