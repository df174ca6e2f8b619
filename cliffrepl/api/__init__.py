"""The kernel for Python programs: `Algebra`, and its `Multivector`s."""
