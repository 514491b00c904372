"""The exercises of chapter 5, a module a section."""
