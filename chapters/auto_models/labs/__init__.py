"""The labs of chapter 5."""
