"""The ways to reach a session: the command line, `check`, the shell."""
