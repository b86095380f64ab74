"""The folder of corpora, the order of the files, and the switches for slow tests and for skips."""

import os
import signal
from pathlib import Path

import pytest

NO_SKIPS = os.environ.get("PYFST_PERSIAN_NO_SKIPS") == "1"
# These run first, so that no parallel run ends with one worker still in a long file.
LONGEST = ["test_install.py", "test_guide.py", "test_page.py", "test_methods.py", "test_checker.py", "test_accuracy.py"]


@pytest.fixture(scope="session")
def shared():
    """The folder that holds corpora/, cases/ and score.py."""
    setting = os.environ.get("PYFST_PERSIAN_SHARED")
    if not setting:
        pytest.skip("set PYFST_PERSIAN_SHARED to the folder that holds corpora/")
    if not Path(setting, "corpora").is_dir():
        pytest.fail(f"PYFST_PERSIAN_SHARED is {setting}, which holds no corpora/", pytrace=False)
    return Path(setting).resolve()


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests that install packages")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.path.name not in LONGEST)


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not (NO_SKIPS or item.config.getoption("--slow")):
        pytest.skip("installs packages: run with --slow")


def _refuse_skip(report):
    if NO_SKIPS and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"PYFST_PERSIAN_NO_SKIPS=1 allows no skip. {report.longrepr[2]}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _refuse_skip((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _refuse_skip((yield))


@pytest.fixture(scope="session", autouse=True)
def interruptible():
    """A shell's background job ignores Ctrl-C, and so would the programs that the tests interrupt."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
