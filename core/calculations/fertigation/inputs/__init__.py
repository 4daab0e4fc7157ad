"""What describes an injection plan."""

from dataclasses import dataclass

from core.calculations.fertigation.inputs.downstream import DownstreamInputs
from core.calculations.fertigation.inputs.head import HeadInputs
from core.calculations.fertigation.inputs.product import ProductInputs


@dataclass(frozen=True, kw_only=True)
class Inputs(DownstreamInputs, ProductInputs, HeadInputs):
    """A dataclass lists the fields of its last base first, so the form starts at the head."""
