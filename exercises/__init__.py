"""Checked exercises, their grading and the record of progress."""
