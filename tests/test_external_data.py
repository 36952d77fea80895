"""Data that are not distributed may be missing on a developer's machine, but never in CI."""

import pytest

from support.data import external


@pytest.mark.parametrize(
    ("ci", "outcome"), [("true", pytest.fail), ("false", pytest.skip), ("", pytest.skip)]
)
def test_missing_data_fail_in_ci_and_skip_elsewhere(monkeypatch, ci, outcome):
    monkeypatch.setenv("CI", ci)
    # Both are caught, or a wrong skip would skip this test too.
    with pytest.raises((pytest.fail.Exception, pytest.skip.Exception), match="absent.csv") as raised:
        external("absent.csv")
    assert raised.type is outcome.Exception
