"""The labs of chapter 6."""
