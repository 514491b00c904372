"""The exercise pane."""
