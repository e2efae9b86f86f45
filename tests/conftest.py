import os

import pytest

from rig.broker import Broker
from rig.station import Station, built_program


@pytest.fixture(scope="session")
def spotplan():
    return built_program()


@pytest.fixture(scope="session")
def broker(tmp_path_factory):
    """One real broker for all tests that leave it running. SPOTPLAN_TEST_BROKER names one that runs already."""
    if address := os.environ.get("SPOTPLAN_TEST_BROKER"):
        yield Broker(tmp_path_factory.mktemp("kafka"), port=int(address.rpartition(":")[2]))
    else:
        with Broker(tmp_path_factory.mktemp("kafka")) as own:
            yield own


@pytest.fixture
def station(spotplan, broker, tmp_path):
    with Station(spotplan, broker, tmp_path) as station:
        yield station
