"""The book, and the parts from which it is made up."""
