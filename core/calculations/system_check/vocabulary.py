"""What people head their columns with, for a system's field readings."""

from core.calculations.shared.vocabulary import FLOW_SPELLINGS, PRESSURE_SPELLINGS
from core.calculations.system import vocabulary as system
from core.declaring.headers import Headers

SHIFT = system.SHIFT._replace(carried=True, heads_groups=True)
POINT = Headers(
    "ponto|no|node|local|place|location|ponto de leitura|ponto de medicao|local da leitura|local de medicao|"
    "measuring point|tomada|tomada de pressao|~onde|~where"
)
PRESSURE = Headers(
    f"{PRESSURE_SPELLINGS}|pressao medida|pressao lida|measured pressure|~manometro|~gauge|"
    "~leitura do manometro|~gauge reading",
    never="esperada prevista projeto expected predicted design",
)
FLOW = Headers(
    f"{FLOW_SPELLINGS}|vazao lida|~hidrometro|~medidor|~flow meter",
    never="esperada prevista projeto expected predicted design",
)
SIDE = Headers(
    "side|lado|antes ou depois|before or after",
    options={"before": "antes montante upstream entrada", "after": "depois apos jusante downstream saida"},
)
