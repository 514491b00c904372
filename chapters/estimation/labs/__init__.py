"""The labs of chapter 7."""
