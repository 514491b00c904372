"""Posterior samplers for normal data over a hidden field."""
