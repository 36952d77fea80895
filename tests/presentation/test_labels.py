"""A dialog's messages call parameters by their labels."""

import pytest

from isofield.algorithms.catalog import find
from isofield.algorithms.presentation.labels import with_labels


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Set TIME_FIELD. TIME_FIELD is empty.", "Set “Time field” (TIME_FIELD). TIME_FIELD is empty."),
        ("Set DECIMAL=comma, or DECIMAL=point.", "Set “Decimal mark” (DECIMAL=comma), or DECIMAL=point."),
        ("RMSE of “FIELD” in /data/MASK/OUTPUT.tif or OUTPUT.tif", None),
    ],
)
def test_ids_get_their_labels_and_the_users_own_words_do_not(text, shown):
    assert with_labels(text, find("idw")) == (shown or text)
