"""The labs of chapter 4."""
