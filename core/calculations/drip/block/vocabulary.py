"""What people head their columns with, for a block's inputs."""

from core.calculations.shared import vocabulary as shared
from core.declaring.headers import Headers

INLET = Headers("p|pressao|pressure|pe|inlet|pressao no cavalete|pressao na entrada|pressao de entrada")
MANIFOLD_DIAMETER = Headers(
    "manifold diameter|submain bore|submain diameter|diametro da derivacao|diametro derivacao|di derivacao|"
    "diametro da linha de derivacao|di da derivacao|diametro interno da derivacao|"
    "~diametro interno da linha de derivacao|~di da linha de derivacao|~diametro da secundaria|"
    "~diametro da terciaria",
    never=shared.DIAMETER.never,
)
MANIFOLD_PIPE = Headers("manifold|submain|derivacao|linha de derivacao|tubo da derivacao")
MANIFOLD_SLOPE = shared.OTHER_SLOPE._replace(
    spellings="submain slope|aclive da derivacao|inclinacao da derivacao|declividade da derivacao",
    unclear="declive da derivacao|queda da derivacao",
)
OTHER_LENGTH = Headers("length side 2|length 2|side 2|comprimento lado 2|comprimento 2|lado 2")
OTHER_SLOPE = shared.OTHER_SLOPE
ROW = Headers("line|lateral|linha|fileira|rua|n|no|~n da linha|~n da rua")
ROW_EMITTERS = Headers("drippers|gotejadores|number of emitters|numero de emissores")
ROW_LENGTH = Headers(
    "l|row length|length side 1|side 1|comprimento da linha|comprimento lado 1|lado 1|~comp|~compr|"
    "~comprimento da rua|~comprimento da lateral"
)
ROW_SPACING = Headers(
    "lateral spacing|spacing between rows|espacamento entre linhas|espacamento entre laterais|"
    "espacamento entre fileiras|entrelinha|entre linhas|espacamento na derivacao|~espacamento entre ruas|"
    "~distancia entre linhas|~entrelinhas"
)
ROWS = Headers(
    "number of rows|linhas|fileiras|ruas|numero de linhas|n de linhas|numero de fileiras|~n de ruas|"
    "~n de laterais"
)
SIDES = Headers(
    "lados|numero de lados",
    remarks="(dois|2|ambos( os)?) lados|cada lado|(both|two|2) sides|each side|espinha de peixe|bilateral",
)
