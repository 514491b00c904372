"""`python -m companion` is `mrf`."""

from companion.cli import main

if __name__ == "__main__":
    main()
