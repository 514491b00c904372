"""Finding things: by words, by a number in one of the texts, or in the glossary."""
