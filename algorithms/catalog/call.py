"""One call of an algorithm: its options, checked against the declaration."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from ..base.errors import InputError
from ..base.language import tr
from ..base.redaction import redact
from .spec import Algorithm, Options, Parameter
from .values import as_json, checked_value, is_empty


@dataclass(frozen=True, eq=False)
class Call:
    algorithm: Algorithm
    # Every declared parameter, with its default where it was left empty.
    options: Options
    # The call as `qgis_process` would take it, without passwords.
    inputs: Mapping[str, Any]


def make_call(
    algorithm: Algorithm, given: Mapping[str, Any], described: Mapping[str, Any] | None = None
) -> Call:
    """Check `given`. `described` has the JSON form of values that were read from layers."""
    options = check_options(algorithm.parameters, given)
    named = {name.upper() for name, value in given.items() if not is_empty(value)}
    inputs = {name: as_json(value) for name, value in options.items() if name in named}
    return Call(algorithm, options, redact({**inputs, **(described or {})}))


def check_options(parameters: Iterable[Parameter], given: Mapping[str, Any]) -> dict[str, Any]:
    """Every parameter's checked value or default, by id. Names in `given` may be in either case."""
    declared = {parameter.id: parameter for parameter in parameters}
    values = {name.upper(): value for name, value in given.items()}
    for name in values.keys() - declared.keys():
        likely = get_close_matches(name, declared, n=3) or declared
        raise InputError(
            tr(
                "There is no option {name} here. Perhaps you meant one of: {known}.",
                name=name,
                known=", ".join(likely),
            )
        )
    return {name: checked_value(parameter, values.get(name)) for name, parameter in declared.items()}
