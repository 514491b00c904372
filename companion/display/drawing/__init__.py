"""What every picture is made of: a canvas of cells, dots, axes, colours and legends."""
