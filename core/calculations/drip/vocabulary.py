"""What people head their columns with, for this subject's inputs."""

import re
from collections.abc import Iterator, Sequence

from core.calculations.shared import vocabulary as shared
from core.calculations.shared.vocabulary import FLOW_SPELLINGS, PRESSURE_SPELLINGS, SHORT_TIME
from core.catalog.kinds.dripper import units_of_k
from core.declaring import doubts
from core.declaring.headers import Headers, Query, SheetColumn
from core.language import units
from core.language.words import fold


def _units_in(note: str) -> dict[str, str] | None:
    """
    >>> _units_in("q em L/h, H em mca") == _units_in("mca") == {"flow_unit": "L/h", "pressure_unit": "mca"}
    True
    """
    bare = re.sub(r"\b([qhp]|vazao|pressao|flow|pressure) (em|in) ", "", fold(note)).replace(" e ", ", ")
    return units_of_k(note) or units_of_k(bare) or units_of_k(f"L/h, {bare}")


def _pressures_beside_k(
    k: SheetColumn, columns: Sequence[SheetColumn], titles: Sequence[str]
) -> Iterator[Query]:
    """k is taken for kPa, but was more likely fitted for the unit that the sheet's pressures are in."""
    in_title = any(re.search(r"\b(em|in) m\.?c\.?a", fold(title)) for title in titles)
    pressures = next((column for column in columns if column.field == "pressure"), None)
    by_unit: dict[str, list[int]] = {}
    for row in k.texts:
        written = pressures.texts.get(row, "") if pressures else ""
        unit = units.PRESSURE.unit(written.lstrip("0123456789., ") or (pressures.unit if pressures else ""))
        unit = units.MCA if in_title else unit
        if unit and unit is not units.KPA:
            by_unit.setdefault(unit.symbol, []).append(row)
    for symbol, rows in by_unit.items():
        yield Query(doubts.UNIT_OF_K, symbol, k, rows, ("pressure_unit",))


CONTAINER = Headers(
    "recipiente|volume do recipiente|container volume|~volume da proveta|~volume do copo",
    in_title=r"\b(encher|fill)\b\D*(?P<amount>\d[\d.,]* ?ml)\b",
)
CV = Headers("cvf|coefficient of variation|coeficiente de variacao")
DIAMETER = shared.DIAMETER._replace(
    spellings=f"{shared.DIAMETER_SPELLINGS}|~diametro interno da lateral|~di da lateral|"
    "~di do tubo gotejador",
    pair=shared.OUTSIDE_LESS_WALL._replace(unless="manifold_pipe"),
)
DISCHARGE_FLOW = Headers(FLOW_SPELLINGS)
DISTANCE = Headers("x|station|estaca|~distancia acumulada|~dist acumulada")
ELEVATION = shared.ELEVATION
EMITTER = Headers(
    "emitters|dripper|gotejador|sample|amostra|n gotejador|no gotejador", identifies=True, carried=True
)
EMITTERS = Headers(
    "n|drippers|gotejadores|number of emitters|numero de emissores|~n de gotejadores|~gotejadores por linha|"
    "~emissores por linha"
)
FLOW = Headers(f"{FLOW_SPELLINGS}|mean flow|vazao media", measured=True)
K = Headers(
    "~coeficiente k|~coeficiente de descarga|~constante k", note=_units_in, review=_pressures_beside_k
)
LATERAL = Headers(
    "linha|linha lateral|linhas|laterais|line|row|fileira|rua|ll|lateral line|~mangueira|~hose|~n da linha|"
    "~row number|~row hose number",
    identifies=True,
    carried=True,
    heads_groups=True,
)
LATERAL_CV = Headers("cvf")
LATERAL_PRESSURE = Headers(
    f"{PRESSURE_SPELLINGS}|pe|inlet|~pressao inicial|~pressao no inicio|~pressao no inicio da linha|"
    "~pressao no inicio da lateral|~pressao na entrada da lateral"
)
LENGTH = Headers(
    "l|~comp|~comprimento da lateral|~comprimento da linha|~lateral length|~comprimento da linha lateral|"
    "~compr|~comprimento da fita|~comprimento da mangueira",
    kin="extensao tamanho",
)
LINE = Headers(
    "lateral|linha|linha lateral|tubo|lote|batch|grupo|group|segmento|trecho|bancada", heads_groups=True
)
MODEL = Headers("dripper|gotejador|emitter|emissor|~modelo do gotejador|~modelo do emissor", prevails=True)
POSITION = Headers(
    "posicao|ponto|local|point|gotejador|emissor|dripper|emitter|posicao na linha|posicao do emissor|"
    "~posicao do gotejador|~ponto de coleta|~n do gotejador|~n do emissor",
    identifies=True,
)
PRESSURE = Headers(PRESSURE_SPELLINGS, kin="manometro")
REGULATOR = Headers("vrp|prv|regulador|regulador de pressao")
SD = Headers("sd|dp|desvio")
SLOPE = shared.SLOPE._replace(
    spellings=f"{shared.SLOPE.spellings}|~declividade da lateral|~declividade da linha"
)
SPACING = Headers(
    "~se|emitter spacing|dripper spacing|espacamento emissores|espacamento gotejadores|"
    "~distancia entre gotejadores|~distancia entre emissores|~esp gotejadores",
    kin="passo",
)
TIME = Headers(
    "t|duration|duracao|tempo de coleta|~duracao da coleta|~tempo de medicao|~tempo de ensaio|"
    "~duracao do teste|~duracao do ensaio|~intervalo de tempo|~time interval|~collection time|~catch time|"
    "~time to fill|~fill time|~tempo para encher|~tempo de enchimento",
    in_title=r"(^coleta de|\b(colet|volume|caught|collect).*\b(em|durante|por|in|for)) "
    rf"(?P<amount>{SHORT_TIME})\b(?! e \d| \d)",
    measured=True,
    carried=True,
)
VOLUME = shared.CAUGHT_VOLUME
X = Headers("exponent|expoente|~expoente x|~expoente de descarga")
