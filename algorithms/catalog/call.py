"""One call of an algorithm: its values, checked against the declaration and split into specs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from ..base.errors import InputError
from ..base.language import tr
from ..base.redaction import redact
from ..base.sources import Layer
from . import ALGORITHMS
from .declaration import INPUT_KINDS, OUTPUT_KINDS, Algorithm, Parameter, Values
from .specs import (
    GridSpec,
    ModelSpec,
    OutputSpec,
    ReadingSpec,
    ValidationSpec,
    declared_layers,
    own_keywords,
    pick,
    reading_spec,
    thresholds,
)
from .values import as_json, checked_value, is_empty


@dataclass(frozen=True, eq=False)
class Call:
    """All that a pipeline is told."""

    algorithm: Algorithm
    reading: ReadingSpec
    layers: tuple[Layer, ...]
    grid: GridSpec
    model: ModelSpec
    validation: ValidationSpec
    output: OutputSpec
    # A tool's own parameters, as the keywords of its pipeline. A method's are in `model`.
    keywords: Mapping[str, Any]
    # Every table, mask and raster that is read.
    sources: tuple[Any, ...]
    # The path of each output that was asked for, by id.
    destinations: Mapping[str, str]
    # The call as `qgis_process` would take it, without passwords.
    inputs: Mapping[str, Any]


def make_call(algorithm: Algorithm, given: Values, described: Values | None = None) -> Call:
    """Check `given`. `described` has the JSON form of values that were read from layers."""
    values = check_options(algorithm.parameters, given)
    named = {name.upper() for name, value in given.items() if not is_empty(value)}
    inputs = {name: as_json(value) for name, value in values.items() if name in named}
    values = dict(algorithm.settle(values))
    own = own_keywords(values)
    outputs = [parameter.id for parameter in algorithm.parameters if parameter.kind in OUTPUT_KINDS]
    return Call(
        algorithm=algorithm,
        reading=reading_spec(values),
        layers=declared_layers(values),
        grid=pick(GridSpec, values),
        model=pick(ModelSpec, values, keywords=own if algorithm.method else {}, cutoffs=thresholds(values)),
        validation=pick(ValidationSpec, values),
        output=pick(OutputSpec, values),
        keywords={} if algorithm.method else own,
        sources=_sources(algorithm, values),
        destinations={name: values[name] for name in outputs if values[name]},
        inputs=redact({**inputs, **(described or {})}),
    )


def _sources(algorithm: Algorithm, values: Values) -> tuple[Any, ...]:
    sources: list[Any] = []
    for parameter in algorithm.parameters:
        value = values[parameter.id]
        if parameter.kind in INPUT_KINDS and value is not None:
            sources += value if isinstance(value, tuple) else [value]
    return tuple(sources)


def check_options(parameters: Iterable[Parameter], given: Mapping[str, Any]) -> dict[str, Any]:
    """Every parameter's checked value or default, by id. Names in `given` may be in either case."""
    declared = {parameter.id: parameter for parameter in parameters}
    values = {name.upper(): value for name, value in given.items()}
    for name in values.keys() - declared.keys():
        takers = [key for key, other in ALGORITHMS.items() if any(own.id == name for own in other.parameters)]
        if takers:
            raise InputError(
                tr(
                    "There is no option {name} here. It belongs to: {algorithms}.",
                    name=name,
                    algorithms=", ".join(takers),
                )
            )
        likely = get_close_matches(name, declared, n=3) or declared
        raise InputError(
            tr(
                "There is no option {name} here. Perhaps you meant one of: {known}.",
                name=name,
                known=", ".join(likely),
            )
        )
    return {name: checked_value(parameter, values.get(name)) for name, parameter in declared.items()}
