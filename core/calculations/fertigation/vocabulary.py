"""What people head their columns with, for this subject's inputs."""

import re
import unicodedata
from collections.abc import Iterator

from core.calculations.shared.vocabulary import DIFFERENTIAL_SPELLINGS, FLOW_SPELLINGS
from core.calculations.valves import vocabulary as valves
from core.declaring.headers import Headers, Pair

_NUTRIENT = re.compile(
    r"(?:\b(?:de|of)\s+)?(?:\b|(?<=kg)|(?<=lb))(n|p2o5|k2o|nitrog[eê]n(?:io)?)\b", re.IGNORECASE
)


def _nutrient_in(text: str) -> tuple[str, dict[str, str]]:
    """
    >>> _nutrient_in("20 kg de K₂O/ha"), _nutrient_in("N (kg/ha)")
    (('20 kg /ha', {'nutrient': 'k2o'}), ('dose (kg/ha)', {'nutrient': 'n'}))
    """
    plain = unicodedata.normalize("NFKC", text)
    named = [name.lower() for name in _NUTRIENT.findall(plain)]
    if len(named) != 1:
        return text, {}
    rest = _NUTRIENT.sub("", plain).replace("()", "").strip()
    return f"dose {rest}" if rest.startswith(("(", "[", "kg")) else rest, {
        "nutrient": named[0] if "2" in named[0] else "n"
    }


def _fertiliser_in(header: str) -> Iterator[tuple[str, str]]:
    """Each way to take words for a fertiliser's name out of the header of its rate.

    >>> ("Dose de adubo (kg/ha)", "ureia") in _fertiliser_in("Dose (kg de ureia/ha)")
    True
    """
    header = re.sub(r"\s*\(kg (?:de |do |of )?(.+?) ?/ ?ha\)", r" de \1 (kg/ha)", header)
    name, bracket, unit = header.partition("(")
    words = name.split()[:8] if bracket else []
    for size in range(len(words) - 1, 0, -1):
        for word in ("adubo", "fertiliser"):
            yield f"{' '.join(words[:size])} {word} ({unit}", " ".join(words[size:])


DIFFERENTIAL = Headers(DIFFERENTIAL_SPELLINGS, never=valves.DIFFERENTIAL.never)
# The two times may be those of the whole irrigation, so their difference is not certain.
DURATION = Headers(
    "time|tempo|duracao|~duracao da injecao|~tempo de fertirrigacao|~duracao da fertirrigacao",
    pair=Pair("fim final termino end stop", "inicio inicial start", is_certain=False, are_times_of_day=True),
)
FERTILISER = Headers("fertilizer|adubo|produto|~fonte|~insumo|~formula|~formulacao", in_header=_fertiliser_in)
FLOW = Headers(f"{FLOW_SPELLINGS}|~vazao da linha principal|~vazao da adutora")
INJECTOR = Headers(
    "~tipo de injetor|~metodo de injecao|~injector type",
    options={"tank": "tanque", "pump": "bomba dosadora bombadosadora bombainjetora"},
)
NUTRIENT = Headers("~elemento", options={"p2o5": "P2O5", "k2o": "K2O"})
PRESSURE = Headers("pressao|pe|inlet pressure|~pressao no cabecal|~pressao de entrada")
RATE = Headers(unclear="dose", states=_nutrient_in)
REGULATOR = Headers("vrp|prv")
SIZE = valves.SIZE._replace(spellings="tamanho|registro|valve|~bitola do registro|~diametro do registro")
TURNS = valves.TURNS
VOLUME_DRAWN = Headers(
    "volume|volume succionado|volume sugado|volume injetado|~volume consumido|~volume aspirado",
    pair=Pair("inicial initial antes before", "final depois after"),
    measured=True,
)
