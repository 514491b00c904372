"""Programming exercises: the reader writes a function, and it is compared with the engine."""
