"""The table forms, and frozen tables of their correctly rounded entries."""
