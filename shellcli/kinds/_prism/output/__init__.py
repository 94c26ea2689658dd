"""Tables, warnings, pictures, modes, design and export, as parts of a Result."""
