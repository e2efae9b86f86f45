"""What a new user gets: the Debian package and the installed files, used away from the checkout."""

import csv
import gzip
import json
import re
import shutil
from xml.etree import ElementTree

import pytest
import yaml

from rig.broker import CHECKOUT
from rig.browser import Browser
from rig.command import run
from rig.events import spots

CONSUMER = CHECKOUT / "tests/package/consumer"
CONSUMER_PRINTS = "tea at +0 s\ncar at +20 s\n"


def dpkg(root, *words):
    """The real installer, on a root of its own. That has no other packages, so dependencies are checked apart."""
    forced = "--force-not-root,script-chrootless,depends,bad-path"
    return run("dpkg", f"--root={root}", f"--log={root}/dpkg.log", forced, *words)


def install(package, root):
    (root / "var/lib/dpkg").mkdir(parents=True, exist_ok=True)
    dpkg(root, "--install", package)
    return root


@pytest.fixture(scope="module")
def package(spotplan, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    run("cpack", "--config", spotplan.parent / "CPackConfig.cmake", "-B", folder)
    (made,) = folder.glob("spotplan_*.deb")
    return made


@pytest.fixture(scope="module")
def root(package, tmp_path_factory):
    return install(package, tmp_path_factory.mktemp("root"))


def consumer_output(folder, *definitions, source=CONSUMER):
    run("cmake", "-S", source, "-B", folder, "-G", "Ninja", *definitions)
    run("cmake", "--build", folder)
    return run(folder / "consumer").stdout


def test_the_package_depends_on_every_library_that_the_program_loads(package, root):
    depends = set(re.findall(r"(?:^|, )([^ ,\n]+)", run("dpkg-deb", "--field", package, "Depends").stdout))
    needed = re.findall(r"NEEDED +(\S+)", run("objdump", "-p", root / "usr/bin/spotplan").stdout)
    assert "librdkafka.so.1" in needed
    for library in needed:
        owners = re.findall(r"^[^:\n]+", run("dpkg", "--search", f"*/{library}").stdout, re.MULTILINE)
        provided = re.findall(r"[^\s,]+", run("dpkg-query", "--show", "--showformat=${Provides} ", *owners).stdout)
        assert depends & {*owners, *provided}, library
    assert {"procps", "tzdata"} <= depends


def test_lintian_misses_only_the_licence(package):
    report = run("lintian", "--fail-on", "none", "--tag-display-limit", "0", package).stdout
    assert re.findall(r"^[EW]: spotplan: (\S+)", report, re.MULTILINE) == ["no-copyright-file"], report


def test_the_changelog_begins_with_this_release(package, root):
    changelog = gzip.decompress((root / "usr/share/doc/spotplan/changelog.gz").read_bytes()).decode()
    assert changelog.startswith(f"spotplan ({run('dpkg-deb', '--field', package, 'Version').stdout.strip()}) ")


def test_the_unit_the_settings_and_the_man_page_are_in_place(root):
    program = root / "usr/bin/spotplan"
    assert (root / "usr/lib/systemd/system/spotplan.service").read_text() == (
        CHECKOUT / "systemd/spotplan.service"
    ).read_text()
    run(program, "config", "check", root / "etc/spotplan/spotplan.yaml")
    manual = run("man", "--warnings", "--local-file", root / "usr/share/man/man1/spotplan.1.gz")
    assert manual.stderr == ""
    assert run(program, "--version").stdout.strip() in manual.stdout
    assert all(
        words in manual.stdout for words in ("spotplan run", "spotplan config check", "--time-limit", "--follow")
    )


def test_an_upgrade_and_a_removal_keep_the_settings_and_a_purge_does_not(package, tmp_path):
    settings = install(package, tmp_path) / "etc/spotplan/spotplan.yaml"
    settings.write_text("kafka: {group: ours}\n")
    install(package, tmp_path)
    dpkg(tmp_path, "--remove", "spotplan")
    assert "ours" in settings.read_text()
    assert not (tmp_path / "usr/bin/spotplan").exists()
    dpkg(tmp_path, "--purge", "spotplan")
    assert not settings.exists()


def test_two_spreadsheets_go_through_a_broker_to_the_timeline_a_log_and_bxf(root, station, tmp_path):
    program = root / "usr/bin/spotplan"
    station.configure(**yaml.safe_load((root / "etc/spotplan/spotplan.yaml").read_text()) | station.settings)
    station.configure(http={"listen": "127.0.0.1:0"})
    daemon = station.start(program)
    for name in ("breaks.csv", "commercials.csv"):
        shutil.copy(root / "usr/share/doc/spotplan/examples" / name, tmp_path)

    def spotplan(*words):
        return run(program, *words, "--config", station.config, cwd=tmp_path).stdout

    spotplan("send", "breaks.csv", "commercials.csv", "--start-in", "5m", "--batch", "--wait")
    placed = spots(station.schedule(lambda schedule: spots(schedule) and schedule["status"] == "optimal"))
    assert placed == spots(json.loads(spotplan("show", "--format", "json")))
    log = csv.DictReader(spotplan("show", "--format", "csv").splitlines())
    assert {row["commercial"]: row["break"] for row in log if row["break"]} == placed

    bxf = ElementTree.fromstring(spotplan("show", "--format", "bxf", "--channel", "NEWS"))
    on_news = {name for name, place in placed.items() if place.startswith("NEWS")}
    assert on_news and {element.text for element in bxf.iter()} & set(placed) == on_news

    with Browser() as browser:
        browser.open(daemon.url)
        browser.wait_for("#status", "Proven best")
        assert set(browser.each("#rows .spot", "e.dataset.commercial")) == set(placed)


def test_an_install_under_a_prefix_names_its_own_paths_and_keeps_edited_settings(spotplan, tmp_path):
    command = ["cmake", "--install", spotplan.parent, "--prefix", tmp_path]
    run(*command)
    unit = (tmp_path / "lib/systemd/system/spotplan.service").read_text()
    assert f"ExecStart={tmp_path}/bin/spotplan run --config {tmp_path}/etc/spotplan/spotplan.yaml\n" in unit
    (tmp_path / "etc/spotplan/spotplan.yaml").write_text("# ours\n")
    run(*command)
    assert (tmp_path / "etc/spotplan/spotplan.yaml").read_text() == "# ours\n"


def test_the_installed_solver_is_found_by_find_package(root, tmp_path):
    assert consumer_output(tmp_path, f"-DCMAKE_PREFIX_PATH={root}/usr") == CONSUMER_PRINTS


def test_a_program_written_for_release_1_builds_and_runs(root, tmp_path):
    source = CHECKOUT / "tests/release1/header_user"
    assert consumer_output(tmp_path, f"-DCMAKE_PREFIX_PATH={root}/usr", source=source) == "all as in release 1\n"


def test_the_solver_builds_from_a_git_url_without_any_other_package(tmp_path):
    repository = tmp_path / "spotplan.git"
    run("git", "init", "--bare", "--initial-branch=main", repository)
    git = ["git", f"--git-dir={repository}", f"--work-tree={CHECKOUT}", "-c", "user.name=test", "-c", "user.email="]
    run(*git, "add", "--all", cwd=CHECKOUT)
    run(*git, "commit", "--no-gpg-sign", "--message=The working tree", cwd=CHECKOUT)
    nothing_to_find = [f"-DCMAKE_FIND_ROOT_PATH={tmp_path}/nothing", "-DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY"]
    assert (
        consumer_output(tmp_path / "build", f"-DSPOTPLAN_GIT={repository.as_uri()}", *nothing_to_find)
        == CONSUMER_PRINTS
    )


def test_the_manual_shows_the_program_that_these_tests_build():
    assert (CONSUMER / "main.cpp").read_text() in (CHECKOUT / "docs/install.md").read_text()
