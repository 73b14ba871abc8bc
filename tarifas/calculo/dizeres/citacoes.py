"""The acts that a text cites, and whether a citation is of an act that the portal knows."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from portal.calculo.datas import ler_data
from portal.calculo.erros import Recusa
from portal.calculo.numeros import formatar
from portal.calculo.texto import dobrar, palavras
from tarifas.calculo.ato import ESPECIES, Referencia

_NOMES = {
    "reh": r"resoluc(?:ao|oes) homologatorias?|reh",
    "resolucao": r"resoluc(?:ao|oes)",
    "deliberacao": r"deliberac(?:ao|oes)",
    "portaria": r"portarias?",
    "despacho": r"despachos?",
    "decreto": r"decretos?",
}
_NO = r"(?:n\.? ?[o°]s?\.?|n\.|numeros?) ?"
_NUMERO = (
    r"(?P<numero>\d{1,3}(?:\.\d{3}){1,2}|\d{1,9})(?![\do°%]|,\d)(?:/(?P<ano>\d{4}|\d\d)\b)?"
    r"(?:,? de (?:(?P<data>\d{1,2}[o°]? de [a-z]+ de \d{4}|\d{1,2}[/.]\d{1,2}[/.]\d{4})|(?P<so_ano>\d{4})\b))?"
)
_PRIMEIRA = re.compile(
    rf"\b(?P<especie>{'|'.join(_NOMES.values())})(?: d[ao](?= ))?"
    rf"(?P<orgao>(?:[ /](?!(?:{_NO}|d[aeo]s?|em|e|n?[ao]s?|que|entra)\b)[a-z][a-z/-]*){{0,3}}?),? (?:{_NO})?{_NUMERO}"
)
_SEGUINTE = re.compile(rf"(?:[,;]? e|[,;]) (?:(?:[ao] (?:de )?)?{_NO})?{_NUMERO}(?! (?:\(|de |dias|meses|anos))")
_TITULO = re.compile(rf"({'|'.join(sorted(ESPECIES.values(), key=len, reverse=True))}) (.*) nº ([\d.]+), de (.+)")


@dataclass(frozen=True)
class Citacao:
    especie: str
    orgao: tuple[str, ...]
    """The words between the species and the number."""
    numero: int
    data: date | None
    ano: str
    """With two digits or four; empty if none is given."""
    inicio: int
    fim: int
    """Places in the folded text."""

    @property
    def nome(self) -> str:
        return f"{ESPECIES[self.especie]} nº {formatar(self.numero)}"

    def e_de(self, ato: Referencia) -> bool:
        """By species, number and issuer. An issuer left out is taken to be the agency."""
        if f" nº {formatar(self.numero)}," not in ato.titulo or not (partes := _TITULO.fullmatch(ato.titulo)):
            return False
        return partes[1].startswith(ESPECIES[self.especie]) and set(self.orgao) <= set(palavras(partes[2]))

    def tem_a_data_de(self, ato: Referencia) -> bool:
        data = ler_data(ato.titulo.rpartition(", de ")[2])
        return self.data in (None, data) and str(data.year).endswith(self.ano)


def _data(texto: str | None) -> date | None:
    with suppress(Recusa):
        return ler_data(texto) if texto else None
    return None


def citacoes(texto: str) -> Iterator[Citacao]:
    """In order. “Deliberações nº 1 e nº 2” cites two."""
    dobrado = dobrar(texto)
    for primeira in _PRIMEIRA.finditer(dobrado):
        especie = next(nome for nome, forma in _NOMES.items() if re.fullmatch(forma, primeira["especie"]))
        orgao, plural = tuple(palavras(primeira["orgao"])), primeira["especie"].endswith("s")
        achada: re.Match[str] | None = primeira
        while achada and (achada is primeira or plural or re.search(_NO, achada[0].partition(achada["numero"])[0])):
            numero, ano = int(achada["numero"].replace(".", "")), achada["ano"] or achada["so_ano"] or ""
            yield Citacao(especie, orgao, numero, _data(achada["data"]), ano, *achada.span())
            achada = _SEGUINTE.match(dobrado, achada.end())
