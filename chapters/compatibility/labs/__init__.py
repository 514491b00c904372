"""The labs of chapter 1."""
