"""Commands for following the course."""
