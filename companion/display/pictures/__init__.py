"""One module a kind of picture, each drawing its figure within a given width and height."""
