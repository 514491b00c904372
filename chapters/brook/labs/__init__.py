"""The labs of chapter 2."""
