"""The programming exercises, a module a chapter."""
