"""Turns figures, prose and mathematics into lines of Rich segments."""
