"""Tables, warnings, pictures and exports of any shell of revolution."""
