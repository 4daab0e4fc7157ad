"""What people head their columns with, for this subject's inputs, and what to doubt in their tables."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from core.calculations.shared import vocabulary as shared
from core.calculations.shared.vocabulary import FLOW_SPELLINGS, MODEL_SPELLINGS, RADIUS_SPELLINGS
from core.declaring import doubts
from core.declaring.headers import OF_CASE, Headers, Pair, Query, SheetColumn, only_notes
from core.language.units import BORE
from core.language.words import fold, tokens
from core.tables.cells import figure
from core.tables.lexicon import NUMBERING, is_only_a_number_sign, names_separate_things

_FROM_THE_CENTRE = re.compile(
    r"(desnivel|diferenca de nivel|cota|altura|rise|height) (em relacao ao|relativ[oa] ao|desde o|"
    r"a partir do|from the|above the) (centro|ponto do pivo|pivo|centre|center|"
    r"pivot)( do pivo)?(?P<unit> \(.*)?"
)


def names_overhang(words: str) -> bool:
    return not {"overhang", "balanco"}.isdisjoint(tokens(words))


def _names_towers(words: str) -> bool:
    return not {"lance", "span", "torre", "tower", "vao"}.isdisjoint(tokens(words))


def _is_a_range(text: str) -> bool:
    """
    >>> [_is_a_range(text) for text in ("1 a 3", "4-5", "2", "54,6")]
    [True, True, False, False]
    """
    return bool(re.fullmatch(r"\d\d? ?(ao?|ate|to|e|[-–]) ?\d\d?", fold(text)))


def _names_the_centre(label: str) -> bool:
    words = set(tokens(label)) - NUMBERING
    return bool(words) and words <= {"centro", "centre", "center", "base", "ponto", "point", "pivo", "pivot"}


def _above_the_centre(header: str) -> tuple[str, dict[str, str]]:
    """Heights above the pivot point are elevations on a datum that puts it at 0."""
    found = _FROM_THE_CENTRE.fullmatch(fold(header))
    return (f"cota{found['unit'] or ''}", {f"{OF_CASE}elevation": "0 m"}) if found else (header, {})


def _holds_span_names(header: str, texts: Sequence[str]) -> bool:
    """Whatever heads it, a column of Long span, 1 to 3 or Overhang says what each row is."""
    # Under any other header, 1-24 may as well be a span's outlets.
    numbers_rows = is_only_a_number_sign(header) or tokens(header) in ((), ("item",))
    says = any(_names_towers(t) or names_overhang(t) or (numbers_rows and _is_a_range(t)) for t in texts)
    return says and not any(map(names_separate_things, (header, *texts)))


def _spans_in_notes(
    lengths: SheetColumn, columns: Sequence[SheetColumn], titles: Sequence[str]
) -> Iterator[Query]:
    """Rows that only a column which was not used calls an overhang, or several spans."""
    used = {column.field: column for column in columns}
    last = max(lengths.texts, default=0)
    is_counted = "label" in used or "count" in used
    has_overhang = "overhang" in used or (
        "label" in used and names_overhang(used["label"].texts.get(last, ""))
    )
    for column in (column for column in columns if not column.field):
        rows = [] if is_counted else [row for row, text in column.texts.items() if _is_a_range(text)]
        if not has_overhang and names_overhang(column.texts.get(last, "")):
            rows.append(last)
        if rows:
            yield Query(doubts.WORDS, column.header, column, rows)


def _odd_spans(labels: SheetColumn, columns: Sequence[SheetColumn], titles: Sequence[str]) -> Iterator[Query]:
    """A row that is no span, and numbers that start again as if for a second pivot."""
    no_spans = {"canhao", "alcance", "gun", "throw", "raio", "radius", "area"}
    for row, text in labels.texts.items():
        if not no_spans.isdisjoint(tokens(text)):
            yield Query(doubts.SPAN, text, labels, [row])
    if Counter(pairwise(labels.texts.values()))["1", "2"] > 1:
        yield Query(doubts.RESTART, labels.header, labels, list(labels.texts))


def _radii_by_tower(
    radii: SheetColumn, columns: Sequence[SheetColumn], titles: Sequence[str]
) -> Iterator[Query]:
    """Radii that start again at each tower were measured from it, and not from the pivot point."""
    for towers in (column for column in columns if not column.field and _names_towers(column.header)):
        by_tower: dict[str, list[float]] = {}
        tower = ""
        for row, text in radii.texts.items():
            tower = towers.texts.get(row, tower)
            if found := figure(text):
                by_tower.setdefault(tower, []).append(found.value)
        if any(
            min(outer) <= (min(inner) + max(inner)) / 2 <= max(outer)
            for inner, outer in pairwise(by_tower.values())
        ):
            yield Query(doubts.RESTART, radii.header, radii, list(radii.texts))


# A pivot.
ARC = Headers(
    "angulo|angle|angulo de giro|giro",
    remarks="setorial|meia lua|meio circulo|meia volta|semicirculo|(half|part) circle|(90|180|270) graus",
)
DIAMETER = shared.DIAMETER._replace(carried=True)
DISCHARGE_COEFFICIENT = Headers("cd")
END_GUN = Headers("~vazao do canhao final", remarks="canhao|end gun")
FLOW = Headers(f"{FLOW_SPELLINGS}|~vazao total|~total flow|~vazao do pivo|~vazao do equipamento")
GROUND = Headers("~cota do ponto do pivo|~cota da base|~cota da torre central|~cota do centro do pivo")
HAZEN_WILLIAMS = Headers("c")
HOURS = Headers(
    "horas|~horas dia|~horas de operacao|~horas de operacao por dia|tempo de operacao|operating time|jornada|"
    "~jornada diaria|~horas de funcionamento|~tempo de funcionamento"
)
MODEL = Headers(f"{MODEL_SPELLINGS}|modelo")
NOZZLE_CHART_DEPTH = Headers("lamina|~lamina bruta|~lamina bruta diaria|~lamina de projeto")
# The radius may include the overhang, so the sum is not certain.
PIVOT_LENGTH = Headers(
    "~comprimento total|~comprimento do pivo|~comprimento do equipamento",
    never="altura cota height elevation",
    kin="extensao raio",
    pair=Pair("ultima last", "balanco overhang", ("plus",), is_certain=False),
)
PRESSURE = Headers(
    "inlet|entrada|pe|pressao|pressao no centro|~pressao no ponto do pivo|~pressao na base|"
    "~pressao de entrada|~pressao no centro do pivo|~pressao na torre central"
)
REGULATOR_AT = Headers(
    options={"bottom": "sprinkler aspersor embaixo baixo", "top": "pipe tubo topo cima"},
    remarks="(regulador(es)?|vrps?) no (topo|tubo)|regulators? at the top",
)
SLOPE = shared.SLOPE
SPACING = Headers(
    "spacing|espacamento|~espacamento entre aspersores|~espacamento entre emissores|"
    "~espacamento entre bocais|~espacamento entre pendurais|~distancia entre saidas|"
    "~distancia entre aspersores",
    kin="passo",
    carried=True,
)

# Its spans.
DISTANCE = Headers(
    "~distancia acumulada|~distancia ao centro|~cumulative distance|~raio da torre|~dist acumulada|"
    "~distancia ao centro do pivo|~distancia do pivo|~distancia ao pivo|~raio acumulado|~tower radius",
    gives_way=True,
)
ELEVATION = shared.ELEVATION._replace(
    spellings=f"{shared.ELEVATION_SPELLINGS}|cota da torre|tower elevation",
    states=_above_the_centre,
    case_row=_names_the_centre,
)
HIGHEST = Headers("~posicao mais alta|~cota mais alta|~cota maxima|~highest elevation", never="desnivel")
LOWEST = Headers("~posicao mais baixa|~cota mais baixa|~cota minima|~lowest elevation", never="desnivel")
LABEL = Headers(
    "tower|torre|vao|trecho|~n do lance|~n da torre|~n do vao",
    recognises=_holds_span_names,
    review=_odd_spans,
)
LENGTH = Headers(
    "span length|~comp|comprimento do lance|~comprimento unitario|~comprimento unit|~comprimento do vao|"
    "~compr|l",
    kin="extensao tamanho",
    never="centro centre center raio radius",
    expected="distance",
    review=_spans_in_notes,
)
SPAN_OUTLETS = Headers(
    "n de aspersores|n de emissores|n de bocais|saidas por lance|~aspersores por vao|~aspersores por lance|"
    "~saidas por vao|~bocais por lance|~bocais por vao|~emissores por lance|~emissores por vao|"
    "~pendurais por lance|~n de pendurais|~saidas|~aspersores|~outlets|~outlets per span|"
    "~qtd de pendurais|~qtde de pendurais|~qtd de aspersores|~qtde de aspersores|~qtd de saidas|"
    "~qtde de saidas|~quantidade de pendurais|~quantidade de aspersores|~quantidade de saidas"
)

# Its nozzles. A chart prints each one's flow, which the calculation works out from the nozzle.
_CHART_FLOWS = (
    f"flow|{FLOW_SPELLINGS}|vazao real|vazao requerida|vazao necessaria|vazao de projeto|vazao calculada|"
    "actual flow|required flow"
)
INSTALLED_DIAMETER = Headers("nozzle|bocal|diametro|~ø bocal|~diam bocal", beside=_CHART_FLOWS)
INSTALLED_RADIUS = Headers(f"{RADIUS_SPELLINGS}|~posicao|~position")
INSTALLED_SPAN = Headers(LABEL.spellings, carried=True, heads_groups=True)
OUTLET = Headers("n|no|posicao|position|~n da saida")
SIZE = Headers(
    "nozzle size|numero do bocal|bocal instalado|tamanho|~bocal recomendado|~nozzle number",
    beside=_CHART_FLOWS,
    note=only_notes("|n|no|numero|number|1?64(ths|avos|pol|in)?"),
    size_in=BORE,
    in_digits=True,
    review=shared.nozzles_maker,
)

# Catch cans.
CAN_AREA = Headers(
    "area coletor|~area de captacao|~area de captacao do coletor|collector area|~area da boca do coletor|"
    "~area da boca|~area do copo|~area do pluviometro",
    carried=True,
)
CAN_DIAMETER = Headers(
    "diameter|diametro|diametro coletor|collector diameter|~boca do coletor|~diametro da boca do coletor|"
    "~diametro da boca|~diametro do copo|~diametro do pluviometro|~ø coletor",
    kin="boca abertura mouth",
    carried=True,
)
CAN_NUMBER = Headers(
    "~coletor n|~n do coletor|~n coletor|~collector number|~pluviometro n|~copo n", gives_way=True
)
DEPTH = Headers(
    "lamina coletada|catch|precipitacao|linha|line|~lamina medida|~lamina aplicada|"
    "~precipitacao coletada|~depth caught",
    measured=True,
)
LINE = Headers("row|fileira", identifies=True, carried=True, heads_groups=True, shown_apart=True)
RADIUS = Headers(
    f"{RADIUS_SPELLINGS}|~posicao|~posicao radial|~position",
    expected="can_number spacing",
    review=_radii_by_tower,
)
VOLUME = shared.CAUGHT_VOLUME._replace(spellings=f"{shared.CAUGHT_VOLUME.spellings}|linha|line")
