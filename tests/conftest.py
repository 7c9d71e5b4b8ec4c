import os

import pytest

from dimchain.i18n import set_language

collect_ignore = ["stored"]  # its notebooks are run by test_released.py


def pytest_configure(config):
    config.addinivalue_line(
        "markers", "kernel: needs a kernel, a server or a browser; `make check` leaves it out"
    )


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in getattr(item, "fixturenames", ()) or item.path.suffix == ".ipynb":
            item.add_marker("kernel")


@pytest.fixture(autouse=True)
def english():
    set_language("en")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"No test may be skipped in CI: {report.longrepr}"
    return report
