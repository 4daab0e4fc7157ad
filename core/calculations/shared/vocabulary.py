"""What people head their columns with, for the inputs that several subjects have."""

import re
from collections.abc import Iterator, Sequence

from core.declaring import doubts
from core.declaring.headers import Headers, Pair, Query, SheetColumn, speaks_of
from core.language.messages import T
from core.language.units import Unit
from core.language.words import fold, tokens

MODEL_SPELLINGS = (
    "regulator|regulador|vrp|prv|valve|valvula|regulator model|modelo da vrp|modelo do regulador|"
    "regulador de pressao|pressure regulator|valvula reguladora|valvula reguladora de pressao|"
    "~marca modelo|~marca e modelo|~modelo da valvula|~tipo de regulador|~reguladores"
)
INLET_SPELLINGS = (
    "inlet|pe|pin|p in|entrada|pressao entrada|p entrada|pressao a montante|upstream pressure|"
    "~montante|~pressao antes|~pressao antes da valvula|~pressao antes do regulador|~pressao antes da vrp|"
    "~antes do regulador|~antes da vrp|~pressao de alimentacao|~pressao de chegada|~pressao ent|~upstream|"
    "~supply pressure|~pressure before"
)
OUTLET_SPELLINGS = (
    "outlet|ps|pout|p out|saida|pressao saida|p saida|pressao regulada|regulated pressure|"
    "~jusante|~pressao a jusante|~pressao depois|~pressao depois da valvula|~pressao depois do regulador|"
    "~pressao depois da vrp|~pressao apos|~pressao apos o regulador|~pressao apos a valvula|"
    "~pressao apos a vrp|~depois do regulador|~apos o regulador|~depois da vrp|~downstream|"
    "~downstream pressure|~pressure after"
)
FLOW_SPELLINGS = (
    "q|vazao|flow rate|discharge|descarga|"
    "vazao do aspersor|sprinkler flow|vazao do bocal|vazao medida|measured flow|~vaz"
)
DIAMETER_SPELLINGS = (
    "d|di|bore|diameter|diametro|~diam|~diam interno|~diam int|~ø|~ø interno|~ø int|~d interno|~d int|"
    "inside diameter|diametro interno|~inner diameter|~diametro interno do tubo|"
    "tube diameter|pipe diameter|diametro do tubo|diametro da tubulacao|internal diameter"
)
PRESSURE_SPELLINGS = (
    "p|h|pressao|head|carga|pressao de servico|operating pressure|~pressoes|~pressures|~carga hidraulica|"
    "~pressao manometrica"
)
SIZE_SPELLINGS = (
    "valve|registro|registro de gaveta|tamanho|bitola|diametro|diameter|dn|valve size|diametro nominal|"
    "gate valve|~bitola do registro|~diametro do registro|~tamanho do registro"
)
DIFFERENTIAL_SPELLINGS = (
    "dp|dh|Δh|Δp|delta h|delta p|diferencial|diferencial de pressao|perda de carga|~perda|head loss|hf|"
    "pressure drop|queda de pressao|diferenca de pressao|~perda de carga desejada|~perda desejada|"
    "~perda de pressao|~perda de carga no registro|~perda no registro|~pressure loss"
)
HOURS_SPELLINGS = (
    "hours|horas|horas de uso|tempo de uso|age|idade|hours of use|~horas trabalhadas|~horimetro|"
    "~horas de operacao|~horas de funcionamento"
)
RADIUS_SPELLINGS = (
    "r|distance|distancia|distancia do centro|distancia ao centro|"
    "~dist|~distancia do pivo|~distancia ao pivo|~distancia radial|~distancia do ponto do pivo|"
    "~distancia ao centro do pivo|~distancia do centro do pivo|~distancia ao ponto do pivo|~dist centro|"
    "~dist ao centro|~distancia ate o centro|~distancia da torre central|~distancia a torre central|"
    "~distancia acumulada|~radial distance|"
    "distance from centre|distance from center|distance from pivot"
)

ELEVATION_SPELLINGS = (
    "z|elevation|cota|elevacao|altitude|ground|terreno|~cota do terreno|~nivel do terreno|~cota do solo"
)
# A rise is no elevation, and a levelling staff reads more where the ground is lower.
ELEVATION = Headers(
    ELEVATION_SPELLINGS,
    kin="nivel altimetria topografia relevo",
    never="desnivel caimento rise fall mira visada leitura staff rod reading profundidade depth",
)

OUTSIDE_LESS_WALL = Pair("ext externo outside outer od", "espessura parede wall", ("minus", "minus"))
DIAMETER = Headers(DIAMETER_SPELLINGS, never="ext externo nominal dn outside outer", pair=OUTSIDE_LESS_WALL)

_DOWNHILL = r"declive|descendo|descida|desce|descendente|(morro|ladeira) abaixo|downhill|falling ground"
_UPHILL = r"aclive|subindo|subida|sobe|ascendente|(morro|ladeira) acima|uphill|rising ground"
_FALLS = rf"{_DOWNHILL}|^((para )?(a?baixo)|down|falling)$"
_DOES_NOT_FALL = re.compile(r"nao|no|\+|↑|(para )?(a?cima)|up|((norte|sul|leste|oeste|[nslo])\b\W*)+")


def _denies_the_sign(words: str, slope: object) -> bool:
    falls, rises = speaks_of(_FALLS, words), speaks_of(_UPHILL, words)
    is_legend = (falls and rises) or re.search(r"negativ|positiv|sinal", words)
    return isinstance(slope, float) and not is_legend and ((falls and slope > 0) or (rises and slope < 0))


def _unknown_directions(
    slopes: SheetColumn, columns: Sequence[SheetColumn], titles: Sequence[str]
) -> Iterator[Query]:
    """A slope with no sign, beside a column that gives its direction in unknown words or marks."""
    unsigned = {row for row, text in slopes.texts.items() if re.match(r"\+?[\d.,]*[1-9]", text)}
    for column in columns:
        header = " ".join(tokens(column.header))
        if column.field or not ("sentido" in header or speaks_of(_FALLS, header)):
            continue
        for row, text in column.texts.items():
            is_known = speaks_of(f"{_FALLS}|{_UPHILL}", fold(text)) or _DOES_NOT_FALL.fullmatch(fold(text))
            if row in unsigned and not is_known:
                yield Query(doubts.WORDS, column.header, column, [row])


_GRADIENTS = {"m/m": 1.0, "cm/m": 0.01, "m/100 m": 0.01, "m/100m": 0.01, "m/km": 0.001, "‰": 0.001}
# For any slope but the main one of a case, which remarks are taken to speak of.
OTHER_SLOPE = Headers(
    advice=T("Where the ground falls, put a minus before each number."),
    never="descendo descida downhill",
    units=tuple(Unit(symbol, factor) for symbol, factor in _GRADIENTS.items()),
)
SLOPE = OTHER_SLOPE._replace(
    spellings="aclive|inclinacao|grade|ground slope|declividade do terreno|inclinacao do terreno|"
    "~declividade media|~declividade longitudinal|~decliv",
    unclear="declive|queda|fall",
    kin="desnivel caimento rampa gradiente topografia relevo inclinado rise gradient",
    remarks=rf"{_DOWNHILL}|{_UPHILL}|inclinad[oa]|sloping",
    contradicts=_denies_the_sign,
    review=_unknown_directions,
)

SHORT_TIME = r"\d[\d.,]*\s?(?:min|minutos?|minutes?|s|segundos|seconds)"
_CAUGHT_IN = re.compile(
    rf"^(volumes?(?:\s+coletados?|\s+caught)?)\s+(?:em|in)\s+({SHORT_TIME})(?=\s*\(|$)", re.IGNORECASE
)


def time_in(header: str) -> tuple[str, dict[str, str]]:
    """
    >>> time_in("Volume em 6 min (mL)"), time_in("Volume em 10 mca (mL)")
    (('Volume (mL)', {'time': '6 min'}), ('Volume em 10 mca (mL)', {}))
    """
    found = _CAUGHT_IN.match(header)
    return (_CAUGHT_IN.sub(r"\1", header), {"time": found[2]}) if found else (header, {})


CAUGHT_VOLUME = Headers(
    "v|vol|volume coletado|volumes|~vol coletado|~volumes coletados|~volume medido|~volume captado|"
    "~volume de agua|~agua coletada|~volume na proveta|~volume caught|~catch volume|~collected volume",
    kin="agua coleta coletado proveta",
    states=time_in,
    measured=True,
)


def nozzles_maker(
    nozzles: SheetColumn, columns: Sequence[SheetColumn], titles: Sequence[str]
) -> Iterator[Query]:
    """One maker's #20 is twice as wide as another's, so a column of makers needs a nozzle set."""
    makers = {"marca", "fabricante", "make", "maker", "brand", "manufacturer"}
    of_a_nozzle = {"de", "do", "dos", "of", "bocal", "bocais", "aspersor", "nozzle"}
    for column in columns:
        words = set(tokens(column.header))
        if not column.field and words & makers and words - makers <= of_a_nozzle:
            yield Query(doubts.WORDS, column.header, column, list(column.texts), ("nozzle_set",))
