"""Chapter 7: fitting a field to data."""
