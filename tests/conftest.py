import pytest
from hypothesis import HealthCheck, settings

from sismo_lib.teaching import use_language, use_units

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=40,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def source_units_in_english():
    yield
    use_units("source")
    use_language("en")
