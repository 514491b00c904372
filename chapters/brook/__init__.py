"""Chapter 2: from full conditionals to the joint."""
