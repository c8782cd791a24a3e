"""The Python API. `euler_tables` exports what is public here."""
