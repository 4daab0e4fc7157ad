"""The built-in nozzle sets."""

from collections.abc import Iterator

from core.catalog.data_files import data_rows
from core.catalog.kinds.nozzle_set import STANDARD_NOZZLES, Nozzle, NozzleSet
from core.catalog.sources import TEXTBOOK, credit
from core.language.messages import T
from core.language.units import BORE, INCH, L_H, MM, PRESSURE, PSI, SMALL_FLOW

_USUAL_COEFFICIENT = 0.97
# Maker, model, what stands before a number, standing, and how far the copies agree.
_MAKERS = {
    "senninger-up3": ("Senninger", "UP3", "#", "confirmed", T("two copies within 0.2%")),
    "komet-kpt": ("Komet", "KPT", "", "confirmed", T("two copies within 2.3%")),
    "nelson-3tn": ("Nelson", "3TN", "#", "confirmed", T("two copies within 0.4% at 8 sizes")),
    "fabrimar": ("Fabrimar", "(mm)", "", "unconfirmed", T("one copy; its 10 psi is inferred")),
}


def _source(maker: str, agreement: T) -> str:
    return credit(
        T(
            "{maker} nozzle flows, model-transcribed from veronriosj/panel-tolloche and "
            "lucaswalmor/desenvolvimento-site-valleyirrigation ({agreement})",
            maker=maker,
            agreement=agreement,
        )
    )


def _generic() -> NozzleSet:
    return NozzleSet(
        name=STANDARD_NOZZLES,
        standing="generic",
        model='1/64" (#6–#26)',
        source=TEXTBOOK,
        discharge_coefficient=_USUAL_COEFFICIENT,
        nozzles=tuple(
            Nozzle(size=f"#{half // 2}{'½' * (half % 2)}", diameter=INCH.to_si(half / 128))
            for half in range(12, 53)
        ),
    )


def _of_makers() -> Iterator[NozzleSet]:
    rows = data_rows("nozzles")
    for name, (maker, model, prefix, standing, agreement) in _MAKERS.items():
        yield NozzleSet(
            name=name,
            maker=maker,
            model=model,
            standing=standing,
            source=_source(maker, agreement),
            discharge_coefficient=_USUAL_COEFFICIENT,
            rated_pressure=PRESSURE.store(10, PSI),
            nozzles=tuple(
                Nozzle(
                    size=prefix + row["number"],
                    diameter=BORE.store(float(row["diameter_mm"]), MM),
                    flow=SMALL_FLOW.store(float(row["flow_lh_at_10psi"]), L_H),
                    colour=row["colour"],
                )
                for row in rows
                if row["set"] == name
            ),
        )


def entries() -> list[NozzleSet]:
    return [_generic(), *_of_makers()]
