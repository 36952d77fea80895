"""No password survives in what Isofield says or stores."""

import pytest

from isofield import InputError
from isofield.algorithms.base.monitor import Monitor, monitored, warn
from isofield.algorithms.base.redaction import redact


@pytest.mark.parametrize(
    "source",
    [
        "dbname='kept' user='ana' password='hunter2 \\' hunter2' table=\"t\"",
        "PG:dbname=kept password=hunter2",
        "MSSQL:database=kept;UID=ana;PWD=hunter2",
        "postgresql://ana:hunter2@localhost/kept",
        "/vsicurl/https://ana:hun@hunter2@example.org/kept.tif",
        "https://example.org/a.csv?apikey=hunter2&layer=kept",
        "https://example.org/kept.tif?X-Amz-Signature=hunter2",
        "postgresql://ana:hun/hunter2@localhost/kept",
        "OCI:ana/hunter2@kept",
        "PG:dbname=kept password=a|hunter2|layername=t",
        "PG:dbname=kept password='a hunter2",
        "PG:dbname=kept password=XX hunter2' table=t",
        "?layer=postgres:dbname%3D'kept'%20password%3D'a%26b%20hunter2'%20table%3Dt:t:UTF-8&query=x",
        "?layer=ogr:postgresql%253A%252F%252Fana%253Ahunter2%2540kept",
    ],
)
def test_a_source_loses_its_secret_and_keeps_the_rest(source):
    heard = []
    with monitored(Monitor(listener=lambda level, text: heard.append(text))) as monitor:
        warn("any", source)
    for text in (*heard, *monitor.warnings, str(InputError(source)), redact({"INPUT": [source]})["INPUT"][0]):
        assert "hunter2" not in text
        assert "kept" in text


@pytest.mark.parametrize(
    "text",
    [
        "C:/data/my passwords/stations.csv",
        "a.gpkg|layername=x",
        "file:///a%20b.csv?delimiter=%3B&xField=x",
        "key='id' SIGMA=3",
        "https://example.org:80/a@2x.tif",
    ],
)
def test_other_text_is_left_alone(text):
    assert redact(text) == text
