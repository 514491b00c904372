"""The exercises of chapter 1, a module a section."""
