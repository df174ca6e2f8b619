"""Systems of polynomial equations. `systems.solutions` is the way in."""
