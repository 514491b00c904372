"""Model solutions. Each, cut after its docstring, is a starter."""
