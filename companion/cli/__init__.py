"""The `mrf` command."""
