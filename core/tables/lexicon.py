"""Words that mean the same in any table. None of them alone makes the reader pass over a reading."""

import re
from collections.abc import Collection
from functools import lru_cache

from core.declaring.headers import speaks_of
from core.language.words import fold, squash, tokens

_STATISTICS = {
    "sum": r"(sub|grand)?total|totais|totals|soma|somatori[oa]|sum|σ",
    "mean": r"medi[ao]s?|mean|average|avg|weighted|mediana?",
    "extreme": r"m(in|ax)(im[oa]|imum)?|menor|maior|lowest|highest",
    "spread": r"desv(io)?|dp|sd|std|deviation|varianc(ia|e)|cv|cvf|amplitude|count|contagem",
    "index": r"cu[cdhe]?|ud|du|uniformi(dade|ty)|quartil|quarter|christiansen|heermann",
}
# Columns whose values name separate things, whose readings must not be put together.
_SEPARATE = re.compile(
    r"pivos?|pivots?|modelo|model|marca|make|brand|fabricante|maker|manufacturer|equipamento|ensaio|teste|"
    r"test|trial|avaliacao|fazenda|farm|propriedade|cliente|client|talhao|gleba|plot|field|setor|sector|"
    r"parcela|subunidade|tratamento|treatment|situacao|condicao|cenario|scenario|epoca|safra|bomba|pump|rotor"
)
# Columns that tell the readings of one test apart.
_WITHIN = re.compile(
    r"linhas?|lines?|lateral|fileira|row|lote|batch|lance|span|torre|tower|vao|posicao|position|ponto|lado|"
    r"side|coletor|can|collector|amostra|sample|gotejador|emissor|emitter|dripper|cor|colour|color"
)
_REPEATS = re.compile(r"rep|repet|repeticao|repeticoes|replicate|replica|repeat|leitura|medicao|coleta|run")
_REMARKS = re.compile(r"obs|observac\w+|notas?|notes?|remarks?|coment\w+|comments?|descricao|description")
_BOOKKEEPING = re.compile(
    r"id|item|ordem|seq|cod|codigo|code|data|date|dia|mes|ano|year|hora|horario|tel|telefone|fone|phone|cep|"
    r"cpf|cnpj|crea|art|os|lat|latitude|lon|long|longitude|utm|preco|custo|price|cost|pagina|page|folha|"
    r"serie|serial|quadra|bloco|block|local|versao|revisao|valvula|vrp|saida|aspersor|pendural|pluviometro|copo|"
    r"no|node|estaca|planta|regulador"
)
_ROW_NAMES = re.compile(
    r"caso|case|opcao|option|alternativa|projeto|simulacao|nome|name|indice|index|idx|ref|rua|trecho|turno|"
    r"modulo|semana|week|aplicacao|registro|bocal|tubo"
)
_PLANTS = re.compile(r"plantas|plants|pes|covas|mudas|arvores|trees")
NUMBER_SIGNS = {"n", "no", "nr", "nro", "num", "numero", "number"}
NUMBERING = {*NUMBER_SIGNS, "de", "do", "da", "of"}
_SERIES = re.compile(
    rf"{_WITHIN.pattern}|{_REPEATS.pattern}|raio|medida|reading|unidade|unit|valvula|vrp|got|em|pos|col|lat|ll"
)
_PLACES = re.compile(
    r"[a-z]|\d+|i{1,3}|iv|vi{1,3}|norte|sul|leste|oeste|north|south|east|west|esquerd[ao]|direit[ao]|left|"
    r"right|inicio|inicial|comeco|meio|fim|final|start|middle|end|first|last|(primeir|segund|terceir|quart|"
    r"ultim)[ao]|terco"
)
_LOST = re.compile(
    r"|x+|naotem|n[dai]|s[dl]|nan|null|s(em)?(leitura|dados?|coleta)|nao(lido|medido|coletado)|lost|missing|fell|"
    r"(coletor|copo)?(perdid[oa]|perda|perdeu|caiu|caido|tombou|tombad[oa]|virou|virad[oa]|desconsiderar|descartar|quebrou|quebrado)|"
    r"falh(a|ou)|faltou|derramou|derramado|descartad[oa]|ausente|tipped|spilled|spilt"
)
_DRY = re.compile(r"sec[oa]|dry|entupid[oa]|obstruid[oa]|blocked|clogged|zero|naosucciona|naosuga|semsuccao")
_PARTS = {"derivacao", "manifold", "submain", "principal", "canhao", "gun"}
_SEVERAL = r"([2-9]|10|dois|duas|tres|quatro|cinco|two|three|four|five|par(es)? de|pairs? of)"
_OUTLETS = r"(gotejadores|emissores|bocais|aspersores|coletores|copos|drippers|emitters|nozzles|cans)"
_PER_LINE = r"(por|per|em cada|de cada) (linha|lateral|line)"
# Words that make a number a sum, a gross figure or a scaled one.
_ALTERS = (
    rf"(volumes?|vazao|vazoes|leituras?|valor(es)?|soma|cada|flows?|readings?|sum|each)( [a-z]+){{0,5}} "
    rf"{_SEVERAL} {_OUTLETS}(?! {_PER_LINE})|"
    rf"{_SEVERAL} {_OUTLETS} (?!{_PER_LINE})(juntos|somados|together|(por|per|em cada|no mesmo) "
    r"(copo|coletor|proveta|recipiente|leitura|coleta|can|cup|reading))|"
    r"descontar|subtrair|subtract|tara|tare|(somar|acrescentar) (\d+|a evaporacao)|"
    r"(multiplicar|dividir|multiply|divide)( \w+){0,3} (por|by) \w+|"
    r"(multiplicad|dividid)[oa]s? por \d+|(valores|leituras|values|readings) x ?10+|"
    r"(volumes?|leituras?|valores|tempos?) acumulad[oa]s?|cumulative (volume|reading|time)s?|"
    r"(manometro|gauge) .*(a mais|a menos|too high|too low|descalibrado)"
)
_DITTO = {'"', "''", "”", "“", "〃", "idem", "ditto", "||"}


def _has(pattern: re.Pattern[str], text: str) -> bool:
    return any(map(pattern.fullmatch, tokens(text[:120])))


@lru_cache(maxsize=4096)
def statistic_in(text: str) -> str:
    """The kind of statistic that a label speaks of.

    >>> statistic_in("Lâmina média"), statistic_in("Total do pivô"), statistic_in("Tempo (min)")
    ('mean', 'sum', '')
    """
    words = tokens(re.sub(r"[(\[].*?[)\]]|\d\s*min\b", " ", text[:60]))[:4]
    # Alone, Médio is a size.
    words = () if words == ("medio",) else words
    kinds = (kind for word in words for kind, pattern in _STATISTICS.items() if re.fullmatch(pattern, word))
    return next(kinds, "")


def names_separate_things(header: str) -> bool:
    return _has(_SEPARATE, " ".join([word for word in tokens(header) if word not in NUMBERING][:1]))


def names_parts_of_a_test(header: str) -> bool:
    return _has(_WITHIN, header) or names_repeats(header)


def asks_if_valid(header: str) -> bool:
    return any(
        word.startswith(("valid", "usar", "consider", "descart", "perdid", "exclu"))
        for word in tokens(header)
    )


def is_only_a_number_sign(header: str) -> bool:
    return bool(header) and NUMBERING.issuperset(tokens(header))


def names_repeats(header: str) -> bool:
    return _has(_REPEATS, header)


def is_remarks(header: str) -> bool:
    return _has(_REMARKS, header)


def is_bookkeeping(header: str) -> bool:
    """Whether numbers under it name, count off or date something, and measure nothing.

    >>> [is_bookkeeping(text) for text in ("Nº", "Nº do talhão", "Data da coleta", "Nº de saídas")]
    [True, True, True, False]
    """
    words = [word for word in tokens(header) if word not in NUMBERING]
    if not words:
        return bool(header)
    is_count = words[0].endswith("s") and len(words[0]) > 3
    return not is_count and any(p.fullmatch(words[0]) for p in (_BOOKKEEPING, _SEPARATE, _WITHIN, _REPEATS))


def series_label(text: str) -> str | None:
    """What tells one of a run of like columns from the others.

    >>> [series_label(text) for text in ("Linha Norte", "R2", "1ª leitura", "2/3", "Pivô 2", "Antes")]
    ['Norte', 'R2', '1ª', '2/3', None, None]
    """
    words = text.strip(" :-–").split()
    rest = [word for word in words if not _SERIES.fullmatch(squash(word)) and fold(word) not in NUMBERING]
    if not rest or statistic_in(text) or len(words) > 4 or "%" in text:
        return None
    is_place = all(_PLACES.fullmatch(word) or _SERIES.fullmatch(word) for word in tokens(" ".join(rest)))
    is_line = squash(words[0]) in ("linha", "line", "lateral") and not names_separate_things(rest[0])
    return " ".join(rest) if tokens(text) and (is_place or is_line) else None


def is_lost(text: str) -> bool:
    """A dash, or a word for a reading that was not made."""
    return len(text) < 30 and bool(_LOST.fullmatch(squash(text)))


def speaks_of_a_loss(remark: str) -> bool:
    """Whether a remark says that the reading beside it is no good."""
    return any((len(word) > 4 or word == "caiu") and _LOST.fullmatch(word) for word in tokens(remark[:200]))


def names_rows(header: str) -> bool:
    """Whether 1, 2 and 3 under it can only be the numbers of the rows."""
    return _has(_SERIES, header) or _has(_ROW_NAMES, header)


def is_an_answer(text: str) -> bool:
    """A yes, or a count in words."""
    return _has(re.compile(r"sim|yes|ambos|both|dois|duas|two"), " ".join(text.split()[:1]))


def part_named(text: str) -> str:
    """The word for a pipe or a part that has inputs of its own, beside those of the whole."""
    return next((word for word in text[:120].split() if squash(word) in _PARTS), "")


def counts_plants(header: str) -> bool:
    words = [word for word in tokens(header) if word not in NUMBERING]
    return bool(words) and bool(_PLANTS.fullmatch(words[0]))


def counts_things(header: str) -> bool:
    """
    >>> [counts_things(text) for text in ("Nº de amostras", "Qtde", "Nº", "Vazão")]
    [True, True, False, False]
    """
    return bool(
        re.match(r"((n|no|num|numero|number) (de|of) \w|qtde?\b|quant|qty)", " ".join(tokens(header)))
    )


def alters_numbers(words: str) -> bool:
    """Whether a remark says that the numbers are not to be taken as they stand.

    >>> [alters_numbers(text) for text in ("volume de 2 gotejadores", "vazao de 4 gotejadores por linha")]
    [True, False]
    """
    return speaks_of(_ALTERS, words)


def is_no_value(cell: object) -> bool:
    return isinstance(cell, str) and not cell[:1].isdigit() and is_lost(cell)


def is_dry(text: str) -> bool:
    return len(text) < 30 and bool(_DRY.fullmatch(squash(text)))


def is_ditto(cell: object) -> bool:
    return isinstance(cell, str) and len(cell) < 8 and cell.strip().lower() in _DITTO


def listed(names: Collection[str], most: int = 12) -> str:
    return "; ".join([name[:40] for name in names][:most]) + ("; …" if len(names) > most else "")
