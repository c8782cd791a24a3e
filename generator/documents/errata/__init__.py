"""The errata to Euler's paper, in the book and on their own."""
