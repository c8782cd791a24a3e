"""Figures of a comet as it was seen: its track, its orbit in space, and the residuals."""
