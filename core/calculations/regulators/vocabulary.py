"""What people head their columns with, for this subject's inputs."""

from core.calculations.shared.vocabulary import (
    FLOW_SPELLINGS,
    HOURS_SPELLINGS,
    INLET_SPELLINGS,
    MODEL_SPELLINGS,
    OUTLET_SPELLINGS,
    RADIUS_SPELLINGS,
    nozzles_maker,
)
from core.declaring.headers import Headers

DECLARED = Headers("declarada|~pressao do regulador|~pressao de catalogo")
DIRECTION = Headers(
    "direcao",
    options={
        "rising": "up increasing subida subindo ascendente",
        "falling": "down decreasing descida descendo descendente",
    },
    carried=True,
)
FLOW = Headers(
    f"{FLOW_SPELLINGS}|~vazao do emissor",
    beside="tempo|tempo de coleta|time|volume|volume coletado|volume no balde",
    carried=True,
)
FLOW_MAX = Headers("q max|maximum flow")
FLOW_MIN = Headers("q min|minimum flow")
HOURS = Headers(HOURS_SPELLINGS, carried=True)
INLET = Headers(INLET_SPELLINGS, kin="antes chegada before")
INLET_MAX = Headers("pe max|maximum inlet")
INLET_MIN = Headers("pe min|minimum inlet")
MEASURED = Headers(
    f"{OUTLET_SPELLINGS}|outlet pressure|pressao de saida|medida|pressao medida|measured pressure|"
    "~pressao lida|~pressao no bocal|~pressao no aspersor",
    kin="depois apos after",
    beside=f"raio|radius|{RADIUS_SPELLINGS}",
)
MODEL = Headers(MODEL_SPELLINGS)
NOZZLE = Headers(
    "bocal|nozzle size|nozzle diameter|diametro do bocal|numero do bocal",
    in_digits=True,
    review=nozzles_maker,
)
OUTLET = Headers(OUTLET_SPELLINGS, kin="depois apos after", measured=True)
REGULATED_PRESSURE_INLET = Headers(f"{INLET_SPELLINGS}|pressure|pressao", kin=INLET.kin)
SAMPLE = Headers("unit|unidade|exemplar|repeticao|replicate|~n da amostra", identifies=True, carried=True)
TARGET = Headers("alvo|pressao desejada|~pressao de servico|~pressao de servico do aspersor")
VELOCITY = Headers("v|vr|velocidade")
