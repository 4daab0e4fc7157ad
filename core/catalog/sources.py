"""The works that the built-in figures and the methods come from."""

from core.declaring.fields import Reworded
from core.language.messages import Style, T, Words


def credit(words: T) -> str:
    """A source that files and scripts keep in English, and that people read in their own language."""
    return Reworded.of(Style().text(words), words)


def in_words(source: str) -> Words:
    return source.words if isinstance(source, Reworded) else source


def via(work: Words, copy: Words) -> str:
    return credit(T("{work}, via {copy}", work=work, copy=copy))


OPEN_CAD = "OpenCADIrrigation (videjunior/opencadirrigation, CC0)"

ALLEGRO = (
    "Allegro & Camargo (2023), “Equações para estimativa da pressão regulada em válvulas reguladoras "
    "de pressão para pivô central”"
)
TALAMINI = "Talamini Junior et al., “Operational characterization of pressure regulating valves”"
LIMA_2003 = (
    "Lima et al. (2003), “Curvas de desempenho de válvulas reguladoras de pressão novas e com diferentes "
    "tempos de utilização”"
)
LIMA_2006 = "Lima et al. (2006), “Caracterização hidráulica de um tubo gotejador à baixa pressão”"
GATE_VALVE_PAPER = (
    "“Diferencial de pressão em válvula de gaveta para uso na fertirrigação” (UDESC, ESALQ/USP)"
)
TEXTBOOK = "Eisenhauer, Martin, Heeren & Hoffman (2021), “Irrigation Systems Management”"
HEERMANN_HEIN = "Heermann & Hein"
KELLER_KARMELI = "Keller & Karmeli"
