"""Print and check historical astronomical tables."""
