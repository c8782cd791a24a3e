"""Any PDF imposed for folding."""
