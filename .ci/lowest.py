"""Print the run-time dependencies, each pinned to the lowest version that pyproject.toml allows."""

import tomllib

with open("pyproject.toml", "rb") as file:
    print(*(line.replace(">=", "==") for line in tomllib.load(file)["project"]["dependencies"]), sep="\n")
