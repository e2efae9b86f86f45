import pytest


@pytest.fixture
def station(station):
    """The tests count revisions, so a busy machine must not add interim ones."""
    station.configure(solver={"publish_after": "30s", "time_limit": "30s"})
    return station
