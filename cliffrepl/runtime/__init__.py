"""Values, scopes and the rules of evaluation."""
