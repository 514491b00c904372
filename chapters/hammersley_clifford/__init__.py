"""Chapter 3: which joints fit a graph."""
