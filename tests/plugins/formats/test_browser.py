"""The report in headless Chromium, which may look up no host."""

import os
import re
import shutil
import subprocess

import pytest

import qolframe
from tests.support import SPECS

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="Chromium is not installed")

# The page's own policy makes the browser log any request that it blocks; this also lists those that it lets through.
PROBE = """<script>addEventListener("load", () => console.log("PROBE " + JSON.stringify({
  requests: performance.getEntriesByType("resource").length,
  charts: [...document.querySelectorAll("svg")].filter(svg => svg.getBoundingClientRect().height > 40).length,
  cut: [...document.querySelectorAll("svg text")].filter(text => {
    const own = text.getBoundingClientRect(), chart = text.ownerSVGElement.getBoundingClientRect();
    return own.left < chart.left - 1 || own.right > chart.right + 1 || own.height < 10
      || chart.right > document.body.getBoundingClientRect().right}).length,
  overflows: document.documentElement.scrollWidth > innerWidth})))</script>"""


def console_of(page, folder, width):
    folder.mkdir()
    (folder / "page.html").write_text(page.replace("<head>", f"<head>{PROBE}"), encoding="utf-8")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    words = [CHROMIUM, *(f"--{flag}" for flag in flags.split()), "--host-resolver-rules=MAP * ~NOTFOUND"]
    words += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    words += [f"--user-data-dir={folder}", f"--window-size={width},900", "--enable-logging=stderr", "--dump-dom"]
    done = subprocess.run(
        [*words, (folder / "page.html").as_uri()], capture_output=True, text=True, timeout=120, check=True
    )
    return re.findall(r'CONSOLE[^\]]*\] "(.*)", source', done.stderr)


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    results = qolframe.run(SPECS / "road_safety_benefits.yaml", draws=300)
    return (results.save(tmp_path_factory.mktemp("report") / "out") / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("width", [1300, 420])
def test_the_report_loads_with_no_errors_no_requests_and_whole_legible_charts(page, tmp_path, width):
    # A headless window is at least 500 pixels wide, so the page is narrowed itself.
    page = page.replace("<html ", f'<html style="max-width: {width}px" ')
    expected = f'PROBE {{"requests":0,"charts":{page.count("<svg")},"cut":0,"overflows":false}}'
    assert console_of(page, tmp_path / "browser", width) == [expected]
    assert page.count("<svg") >= 6


def test_a_request_would_be_seen(page, tmp_path):
    assert len(console_of(page.replace("<body>", '<body><img src="picture.png">'), tmp_path / "browser", 1280)) > 1
