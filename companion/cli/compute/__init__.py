"""Commands that run the engine on the reader's own input."""
