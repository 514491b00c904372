"""The teaching: lessons, labs, published results and errata, a folder a chapter."""
