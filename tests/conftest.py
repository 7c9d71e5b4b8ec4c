import os

import pytest

from dimchain.i18n import set_language


@pytest.fixture(autouse=True)
def english():
    set_language("en")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"No test may be skipped in CI: {report.longrepr}"
    return report
