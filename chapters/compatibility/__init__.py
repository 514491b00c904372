"""Chapter 1: do two conditionals belong to one joint?"""
