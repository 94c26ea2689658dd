"""`python -m shellcli`."""

from shellcli.cli import main

if __name__ == "__main__":
    main()
