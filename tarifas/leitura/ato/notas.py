"""What stands around an act's own text: the process number, the gazette's note and a republication's notice."""

import re

from tarifas.leitura.ato import formas
from tarifas.leitura.ato.datas import primeira_data
from tarifas.leitura.ato.modelo import AtoLido

_PROCESSO = re.compile(
    r"(?i:processos?)(?: (?i:administrativo|regulat[óo]rio|eletr[ôo]nico))?:? ?"
    r"(?P<sistema>[A-Z][A-Za-z-]{1,9}\b(?![-./º°]))?"
    r"[: ]*(?:[nN]\.? ?[º°o]\.?:? ?)?(?P<numero>(?:[A-Z]{1,8}[-./])*\d[\d./-]{3,}\d)"
)
_NOME_DO_DIARIO = re.compile(
    rf"(?i)(?:publicad[oa] n[oa]|publica[çc][ãa]o:) (.+?)(?:,? (?:de|em) (?:{formas.DATA}|[/_ ]).*)?\.?\)?$"
)
_MOTIVO = re.compile(
    r"(?i)motivo: (.+?)\.?(?: A correção produz.*)?$|\b(por .+?)(?:,? (?:no texto )?publicad|[.,] |\.?\)?$)"
)


def processo_em(texto: str) -> str:
    achado = _PROCESSO.search(texto)
    return " ".join(filter(None, achado.groups())) if achado else ""


def _diario(ato: AtoLido, texto: str) -> None:
    propria = re.sub(r"(?<=\.) Este texto não substitui.*", "", texto)
    ato.data_do_diario = ato.data_do_diario or primeira_data(texto)
    if not ato.diario and (nome := _NOME_DO_DIARIO.search(propria)) and not re.match("diário oficial$|versão", nome[1]):
        ato.diario = nome[1] + "." * bool(re.search(r"\.[A-Z]$", nome[1]))


def _republicacao(ato: AtoLido, texto: str) -> None:
    ato.republicacao = True
    if motivos := [achado[1] or f"Republicado {achado[2]}" for achado in _MOTIVO.finditer(texto)]:
        ato.motivo_republicacao = ato.motivo_republicacao or f"{motivos[-1] if 'Motivo:' in texto else motivos[0]}."


def ler_nota(ato: AtoLido, texto: str) -> bool:
    """Whether the paragraph is one of them."""
    if formas.REPUBLICACAO.match(texto):
        _republicacao(ato, texto)
    elif formas.DIARIO.match(texto):
        _diario(ato, texto)
    elif formas.PROCESSO.fullmatch(texto) and (processo := processo_em(texto)):
        ato.processo = ato.processo or processo
    else:
        return False
    return True
