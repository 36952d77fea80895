"""The manual's commands and scripts run as they are printed."""

import re
import subprocess
import sys

import pytest

from support.data import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


def commands(page):
    return [block for block in blocks(page, "sh") if block.startswith("qgis_process")]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if commands(page) or blocks(page, "python")], ids=lambda page: page.name
)
def test_a_page_s_examples_run(page, profile, tmp_path):
    (tmp_path / "resources").symlink_to(ROOT / "resources")
    script = "\n".join(blocks(page, "python"))
    for command, path in (
        (["bash", "-ec", "".join(commands(page))], {}),
        ([sys.executable, "-c", script], {"PYTHONPATH": str(profile.plugins)}),
    ):
        done = subprocess.run(
            command, cwd=tmp_path, env={**profile.environment, **path}, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
    promised = re.findall(r'(?:OUTPUT\w*=|REPORT=|output=")([\w.]+)', "".join(commands(page)) + script)
    assert promised
    assert all((tmp_path / name).stat().st_size for name in promised)
