"""The line that names an act: its kind, agency, number and date."""

import re

from portal.calculo.texto import dobrar
from tarifas.calculo.ato import ESPECIES
from tarifas.leitura.ato.datas import primeira_data
from tarifas.leitura.ato.formas import DATA
from tarifas.leitura.ato.modelo import AtoCitado

_NOMES = {dobrar(nome): especie for especie, nome in ESPECIES.items()} | {"reh": "reh"}
_OUTRAS = "instrução normativa|decisão|ato|lei complementar|lei"
_NO = r"(?:n\.? ?[oº°]\.?|n\.|n[úu]mero|n(?= \d))"
_EPIGRAFE = re.compile(
    r"(?:minuta d[ae] )?(?P<especie>resolu[çc][ãa]o homologat[óo]ria|resolu[çc][ãa]o|delibera[çc][ãa]o|portaria"
    rf"|despacho|decreto|reh|{_OUTRAS})\b"
    rf"(?P<orgao>(?:[ /](?!{_NO} ?[\dX_])[^\W\d][^\s\d]*| [-–]){{0,7}}?),? (?:{_NO} ?)?"
    r"(?P<numero>\d{1,3}(?:\.\d{3}){1,2}|\d{1,9}|[X_.]{2,})(?:[/-](?:\d{4}|\d\d)\b)?"
    r"(?: ?[/–-] ?(?!de\b)(?P<depois>[^\W\d][\w/-]*))?"
    rf"(?:[ ,–—-]*(?:de |em )?(?P<data>{DATA}|[\dX_]+ de \S+ de \S+|(?<=de )[\d/.]{{4,8}}))?"
    r"[ .,]*(?:\(?\*\)?|\((?:republica|retifica)\w+\))?[ .]*",
    re.IGNORECASE,
)
_ADJETIVOS = re.compile(
    r"normativa|conjunta|estadual|municipal|federal|autorizativa|de|d[ao]|diretoria|colegiada|conselho|diretor|[-–]"
)
_SIGLA = re.compile(
    r"(?:[-–—] ?|\()([A-Z]{3,}[A-Za-z]*(?:[-/][A-Z]{2,})?|A[a-z]{3,8}(?:-[A-Z]{2})?)(?=[,)]| [-–—a-z]|$)"
)


def ler_epigrafe(texto: str) -> AtoCitado | None:
    """Its number is 0 where a draft leaves it blank."""
    if not texto[:1].isupper() or len(texto) > 200 or not (achada := _EPIGRAFE.fullmatch(texto)):
        return None
    orgao = [nome for nome in achada["orgao"].strip("/ ").split() if not _ADJETIVOS.fullmatch(nome.lower())]
    numero = achada["numero"].replace(".", "")
    return AtoCitado(
        _NOMES.get(dobrar(achada["especie"]), ""),
        " ".join(orgao) or achada["depois"] or "",
        int(numero) if numero.isdecimal() else 0,
        primeira_data(achada["data"] or ""),
        texto,
    )


def sigla_em(texto: str) -> str:
    """The acronym that follows an agency's name, in a preamble or a letterhead."""
    agencia = re.search(r"(?i)ag[êe]ncia.{0,200}", texto)
    return achada[1] if agencia and (achada := _SIGLA.search(agencia[0])) else ""
