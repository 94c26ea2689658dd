"""The steps of the OpenSeesPy script, which `export.script` copies into it. They use nothing of our mechanics."""
