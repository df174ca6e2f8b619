"""Keeps deep recursion and growing memory from killing the process."""
