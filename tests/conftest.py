import sys

import pytest
from hypothesis import HealthCheck, settings

from cliffrepl import limits

# A session raises the limit, and Hypothesis objects if that happens during a test.
sys.setrecursionlimit(limits.PYTHON_RECURSION_LIMIT)
pytest.register_assert_rewrite("tests.support")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
