"""Printed figures against computed ones: verdicts and causes."""
