"""Chapter 8: spatial birth processes."""
