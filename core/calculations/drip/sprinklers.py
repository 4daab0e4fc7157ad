"""Where a sprinkler or a microsprinkler differs from a dripper: its usual ranges, and what is not judged."""

from collections.abc import Mapping

from core.calculations.drip.codes import OVERLAP_NOT_JUDGED
from core.calculations.shared.codes import POOR_OVERLAP
from core.catalog.kinds.dripper import Dripper
from core.declaring.fields import Usual
from core.declaring.notices import Notice
from core.language.messages import Amount, T, joined
from core.language.units import LENGTH

_ONE_EMITTER = T("It is the flow of one emitter.")
# Levada's own ranges, in L/h, m and mm. A dripper's are those that the inputs declare.
USUAL_FLOWS = {
    "dripper": Usual(0.05, 300, _ONE_EMITTER),
    "microsprinkler": Usual(10, 600, _ONE_EMITTER),
    "sprinkler": Usual(100, 10_000, _ONE_EMITTER),
}
_SPACINGS = {"microsprinkler": Usual(0.5, 15), "sprinkler": Usual(2, 36)}
_BORES = {"microsprinkler": Usual(8, 80), "sprinkler": Usual(12, 200)}


def usual_ranges(works_as: str) -> Mapping[str, Usual]:
    """By the name of the input, on any page that takes an emitter."""
    if works_as == "dripper":
        return {}
    flows = USUAL_FLOWS[works_as]
    return {
        **dict.fromkeys(("flow", "mean_flow", "nominal_flow"), flows),
        **dict.fromkeys(("spacing", "row_spacing"), _SPACINGS[works_as]),
        "diameter": _BORES[works_as],
        "readings.flow": flows._replace(low=0),
    }


def _dry_strips(sprinkler: Dripper, lowest_pressure: float, spacing: float) -> list[Notice]:
    """Microsprinklers are left out, since under trees they are meant to wet circles apart."""
    throw = sprinkler.throw_at(lowest_pressure) or sprinkler.throw
    if sprinkler.works_as != "sprinkler" or not throw or spacing <= 2 * throw:
        return []
    figures = {"spacing": Amount(spacing, LENGTH), "radius": Amount(throw, LENGTH)}
    return [
        POOR_OVERLAP.notice(
            T(
                "The ground between sprinklers stays dry: they stand {spacing} apart, and throw {radius}.",
                **figures,
            ),
            remedy=T(
                "Set them about {radius} apart, so that each spray reaches the next sprinkler, or use ones "
                "that throw further.",
                radius=figures["radius"],
            ),
            severity=spacing / (2 * throw) - 1,
        )
    ]


def overlap_warnings(sprinkler: Dripper, lowest_pressure: float, spacing: float) -> list[Notice]:
    """`spacing` is the widest between neighbours, along a lateral or across the rows."""
    if not sprinkler.sprinkles:
        return []
    said = [
        T(
            "The overlap is not judged: the uniformity is that of the flow from each {emitter}, and not of "
            "the water on the ground.",
            emitter=sprinkler.noun,
        )
    ]
    if throw := sprinkler.throw_at(lowest_pressure):
        said.append(T("At the lowest pressure it throws {radius}.", radius=Amount(throw, LENGTH)))
    elif sprinkler.throw:
        said.append(T("At its nominal pressure it throws {radius}.", radius=Amount(sprinkler.throw, LENGTH)))
    return [*_dry_strips(sprinkler, lowest_pressure, spacing), OVERLAP_NOT_JUDGED.notice(joined(said))]


def with_overlap_caveat(headline: T, emitter: Dripper) -> T:
    """The variation of a sprinkler's flow would otherwise pass for that on the ground."""
    return T("{answer} (overlap not judged)", answer=headline) if emitter.sprinkles else headline


def title_for(works_as: str, of_sprinklers: T, of_microsprinklers: T) -> T | None:
    """None for a dripper, of which the calculation's own title speaks."""
    return {"sprinkler": of_sprinklers, "microsprinkler": of_microsprinklers}.get(works_as)
