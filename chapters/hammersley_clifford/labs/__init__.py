"""The labs of chapter 3."""
