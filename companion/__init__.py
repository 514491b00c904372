"""The two front ends, and the display layer that they share."""
