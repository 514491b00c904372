"""The labs of chapter 8."""
