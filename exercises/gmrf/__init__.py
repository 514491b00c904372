"""The exercises of chapter 4, a module a section."""
