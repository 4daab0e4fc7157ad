"""What people head their columns with, for this subject's inputs."""

from core.calculations.shared.vocabulary import DIFFERENTIAL_SPELLINGS, FLOW_SPELLINGS, SIZE_SPELLINGS
from core.catalog.kinds.gate_valve import CLOSED_ONLY, TURNS_SPELLINGS
from core.declaring.headers import Headers, Pair, speaks_of
from core.language.units import BORE
from core.language.words import fold

_NO_GATE = "borboleta|esfera|globo|agulha|butterfly|ball|globe|needle"


def _names_another_kind(words: str, size: object) -> bool:
    return speaks_of(_NO_GATE, words) and not speaks_of(_NO_GATE, fold(str(size)))


DIFFERENTIAL = Headers(
    DIFFERENTIAL_SPELLINGS,
    never="manometro manometros gauge gauges entrada saida inlet outlet",
    pair=Pair("montante antes entrada upstream before inlet", "jusante depois saida downstream after outlet"),
    measured=True,
)
FLOW = Headers(f"{FLOW_SPELLINGS}|~vazao da linha|~vazao no registro")
SIZE = Headers(
    SIZE_SPELLINGS, never="voltas turns", size_in=BORE, in_digits=True, contradicts=_names_another_kind
)
TURNS = Headers(
    f"{TURNS_SPELLINGS}|~voltas de fechamento|~voltas no volante",
    never="abertura abertas aberta aberto open opening",
    note=CLOSED_ONLY,
)
