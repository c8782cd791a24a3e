"""Class sheets: exercises drawn by a seed, each solved as the sheet itself allows."""
