"""What a user can call: a folder for each package, and a file for each topic."""
