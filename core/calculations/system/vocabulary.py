"""What people head their columns with, for a system's inputs."""

from core.calculations.shared import vocabulary as shared
from core.declaring.headers import Headers, only_notes
from core.language.messages import T
from core.language.units import BORE as SIZES

START = Headers(
    "de|origem|inicio|montante|no inicial|no de montante|start node|from node|upstream node|~ponto inicial|"
    "~no de origem|~no inicio",
    shares=("trecho|section|reach|segmento|stretch", "end"),
)
END = Headers(
    "para|ate|destino|fim|jusante|no final|no de jusante|end node|to node|downstream node|~ponto final|"
    "~no de destino|~no fim"
)
LENGTH = Headers(
    "l|comp|extensao|comprimento do trecho|comprimento do tubo|pipe length|~compr|~extensao do trecho"
)
BORE = shared.DIAMETER._replace(
    spellings="di|id|inside diameter|internal diameter|diametro interno|~ø interno|~ø int|~diam interno|"
    "~d interno",
    unclear="d|diameter|diametro|pipe diameter|diametro do tubo",
)
PIPE = Headers("tubo|tubulacao|pipe type")
RATING = Headers("class|classe|rating|pressao nominal")
ELEVATION = shared.ELEVATION._replace(
    spellings=f"{shared.ELEVATION_SPELLINGS}|cota final|cota de jusante|end elevation|~cota do no|"
    "~cota no fim",
    unclear="desnivel",
)
RISE = Headers(
    "desnivel no trecho|diferenca de cota|diferenca de nivel|variacao de cota|elevation change",
    gives_way=True,
    unclear="desnivel",
)
MATERIAL = Headers("material do tubo|tipo de tubo|pipe material", gives_way=True)
DN = Headers(
    "diametro nominal|diametro comercial|nominal diameter|bitola", gives_way=True, note=only_notes("mm")
)
PN = Headers(gives_way=True, note=only_notes("mca"))
BOOST = Headers("booster|reforco de pressao", gives_way=True)
FITTINGS = Headers("k|soma k|soma de k|fittings|conexoes|pecas|minor loss|loss k")
FEEDS = Headers("alimenta|abastece|atende|block|bloco|setor|parcela|pivot|pivo|case|caso")
FIXED_FLOW = Headers(
    "demand|demanda|vazao fixa|consumo|~vazao demandada|~vazao de saida|~vazao retirada",
    unclear="flow|vazao|q",
    advice=T("If it is the flow through each pipe, give it only on the rows where water leaves."),
)
NEEDED = Headers(
    "required pressure|pressao requerida|pressao necessaria|pressao de servico|~pressao minima|"
    "~pressao minima requerida|~pressao minima necessaria|~minimum pressure|~pressao exigida|"
    "~pressao desejada|~pressao de trabalho|~pressao de operacao"
)
SHIFT = Headers("shifts|turno|turnos|operacao|unidade operacional", in_digits=True)
VALVE = Headers("valvula|valve|control valve|valvula de controle|valvula hidraulica")
SETTING = Headers(
    "regulagem|ajuste|pressao regulada|regulagem da valvula|set pressure|prv setting",
    never="minima minimum min",
)
LIFT = Headers("suction head|altura de succao|succao|altura geometrica de succao")
CURVE_SPEED = Headers("~rotacao da curva")
GATE_VALVE = Headers(size_in=SIZES)
SUBMERGED = Headers(remarks="submersa|submersivel|submerged|submersible")
