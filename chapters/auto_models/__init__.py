"""Chapter 5: auto-models."""
