"""Chapter 6: drawing fields, and judging the chains that draw them."""
