"""The process that holds the session of a shell."""
