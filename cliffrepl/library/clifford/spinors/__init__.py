"""Signatures, idempotents, ideals and spinor representations."""
