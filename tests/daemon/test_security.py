"""TLS, SASL and ACLs, on a broker of this file's own."""

import subprocess

import pytest
from confluent_kafka.admin import AclBinding, AclOperation, AclPermissionType, ResourcePatternType, ResourceType

from rig.broker import Broker, free_port
from rig.events import batch, commercial, slot, spots
from rig.station import Station

PASSWORD = "right-horse-battery"


def make_certificates(folder):
    def make(name, *options):
        key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", f"{name}.key"]
        command = ["openssl", "req", "-x509", "-days", "2", "-subj", f"/CN={name}", "-out", f"{name}.crt"]
        subprocess.run([*command, *key, *options], cwd=folder, check=True, capture_output=True)

    signed = ["-CA", "ca.crt", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE"]
    make("ca")
    make("other-ca")
    make("broker", *signed, "-addext", "subjectAltName=IP:127.0.0.1,DNS:localhost")
    make("client", *signed)
    (folder / "broker.pem").write_text((folder / "broker.key").read_text() + (folder / "broker.crt").read_text())


@pytest.fixture(scope="module")
def guarded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("guarded")
    make_certificates(folder)
    tls, sasl = f"127.0.0.1:{free_port()}", f"127.0.0.1:{free_port()}"
    properties = [
        f"listeners=SSL://{tls},SASL_SSL://{sasl}",
        "ssl.keystore.type=PEM",
        f"ssl.keystore.location={folder}/broker.pem",
        "ssl.truststore.type=PEM",
        f"ssl.truststore.location={folder}/ca.crt",
        "ssl.client.auth=required",
        "sasl.enabled.mechanisms=PLAIN",
        "listener.name.sasl_ssl.plain.sasl.jaas.config="
        f'org.apache.kafka.common.security.plain.PlainLoginModule required user_spotplan="{PASSWORD}";',
        "authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer",
        "super.users=User:ANONYMOUS;User:CN=client",
    ]
    with Broker(folder, properties) as broker:
        broker.tls, broker.sasl = tls, sasl
        yield broker


@pytest.fixture
def station(spotplan, guarded, tmp_path):
    with Station(spotplan, guarded, tmp_path) as station:
        station.configure(log={"level": "debug"}, kafka={"properties": {"ssl.ca.location": f"{guarded.folder}/ca.crt"}})
        yield station


def use_tls(station, **more):
    folder = station.broker.folder
    own = {"ssl.certificate.location": f"{folder}/client.crt", "ssl.key.pem": {"file": f"{folder}/client.key"}}
    station.configure(kafka={"brokers": station.broker.tls, "properties": {"security.protocol": "ssl", **own, **more}})


def use_sasl(station, password, mechanism="PLAIN"):
    login = {"sasl.mechanism": mechanism, "sasl.username": "spotplan", "sasl.password": password}
    properties = {"security.protocol": "sasl_ssl", "debug": "conf,security", **login}
    station.configure(kafka={"brokers": station.broker.sasl, "properties": properties})


def allow(station, kind, name, *operations, pattern=ResourcePatternType.LITERAL):
    rights = [
        AclBinding(kind, name, pattern, "User:spotplan", "*", AclOperation[operation], AclPermissionType.ALLOW)
        for operation in operations
    ]
    for answer in station.admin.create_acls(rights).values():
        answer.result(60)


def plans_and_rejects(station):
    station.send(b"{", batch(slot("B1"), commercial("C1")))
    return spots(station.schedule(spots)) == {"C1": "B1"} and len(station.rejected()) == 1


def test_tls_with_a_client_certificate(station):
    use_tls(station)
    station.start()
    assert plans_and_rejects(station)


def test_a_broker_certificate_from_another_authority_is_named(station):
    use_tls(station, **{"ssl.ca.location": f"{station.broker.folder}/other-ca.crt"})
    daemon = station.launch()
    assert daemon.exit_status() == 1
    daemon.wait_for("TLS failed on a certificate.*ssl.ca.location.*alarm=login_failed")


def test_a_missing_client_certificate_is_named(station):
    station.configure(kafka={"brokers": station.broker.tls, "properties": {"security.protocol": "ssl"}})
    station.launch().wait_for("TLS failed on a certificate.*ssl.certificate.location.*alarm=login_failed")


def test_sasl_plain_with_a_credential_and_the_least_acls_of_the_manual(station):
    (station.folder / "kafka-password").write_text(PASSWORD + "\n")
    use_sasl(station, {"credential": "kafka-password"})
    env = {"CREDENTIALS_DIRECTORY": str(station.folder)}
    daemon = station.launch(env=env)
    daemon.wait_for("lacks an ACL.*alarm=access_denied")

    rights = {"events": ["READ"], "state": ["READ", "WRITE"], "schedules": ["WRITE"], "rejected": ["WRITE"]}
    for role, operations in rights.items():
        allow(station, ResourceType.TOPIC, station.topics[role], *operations, "DESCRIBE_CONFIGS", "CREATE")
    allow(station, ResourceType.GROUP, station.group, "READ")
    prefix = station.topics["state"] + "-"
    allow(station, ResourceType.TRANSACTIONAL_ID, prefix, "WRITE", pattern=ResourcePatternType.PREFIXED)
    daemon.wait_for("took over")
    assert plans_and_rejects(station)
    daemon.stop()
    successor = station.start(env=env)
    successor.wait_for("took over partition=0 plans=1")
    assert "alarm=" not in successor.log
    assert PASSWORD not in daemon.log + successor.log


def test_a_wrong_password_is_called_that_and_is_not_logged(station):
    (station.folder / "password").write_text("wrong-horse-battery")
    use_sasl(station, {"file": str(station.folder / "password")})
    daemon = station.launch()
    assert daemon.exit_status() == 1
    daemon.wait_for("error .*wrong user name or password.*sasl.password.*alarm=login_failed")
    assert "horse" not in daemon.log


def test_scram_comes_with_a_warning_where_the_library_cannot_do_it(station):
    use_sasl(station, PASSWORD, "SCRAM-SHA-512")
    daemon = station.launch()
    assert daemon.exit_status() == 1
    version = subprocess.check_output(["pkgconf", "--modversion", "rdkafka"], text=True)
    affected = tuple(map(int, version.split("."))) < (2, 6, 1)
    assert ("warning SCRAM with librdkafka before 2.6.1" in daemon.log) == affected
