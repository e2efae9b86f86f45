import pytest

from rig.broker import Broker
from rig.station import Station

# The tests count revisions, so a busy machine must not add interim ones.
PATIENT = {"publish_after": "30s", "time_limit": "30s"}


@pytest.fixture
def station(station):
    station.configure(solver=PATIENT)
    return station


@pytest.fixture(scope="session")
def strict_broker(tmp_path_factory):
    """A second cluster. It takes no transaction timeout over a minute, and soon forgets an idle transactional id."""
    properties = [
        "transaction.max.timeout.ms=60000",
        "transactional.id.expiration.ms=3000",
        "transaction.remove.expired.transaction.cleanup.interval.ms=500",
    ]
    with Broker(tmp_path_factory.mktemp("strict"), properties) as broker:
        yield broker


@pytest.fixture
def other_station(spotplan, strict_broker, tmp_path_factory):
    with Station(spotplan, strict_broker, tmp_path_factory.mktemp("other")) as station:
        station.configure(solver=PATIENT)
        yield station
