"""Chapter 4: Gaussian Markov random fields."""
