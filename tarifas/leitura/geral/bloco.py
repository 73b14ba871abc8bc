"""A header with the rows under it, and what tells where one such block ends."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from portal.calculo.colunas import TRACOS, Celula
from portal.calculo.erros import Problema
from portal.calculo.texto import dobrar
from tarifas.calculo.faixas import e_faixa
from tarifas.leitura.cabecalhos import Leiaute
from tarifas.leitura.da_conta import periodo_dito
from tarifas.leitura.geral.dizeres import tributos, unidade_estranha
from tarifas.leitura.geral.minimo import e_fixa, faixa_de
from tarifas.leitura.lido import Posicao

_NUMERO = re.compile(r"(?:R\$ ?)?-?\d[\d.,]*")


@dataclass
class Bloco:
    leiaute: Leiaute
    local: str
    titulo: str
    anexo: int
    cabecalho_do_anexo: str
    titulo_do_anexo: str
    ficha: dict[str, str]
    linhas: list[tuple[str, dict[int, Celula]]] = field(default_factory=list)
    notas: list[str] = field(default_factory=list)
    problemas: list[Problema] = field(default_factory=list)
    titulo_da_aba: bool = False
    acusadas: set[Posicao] = field(default_factory=set)
    """The cells of the rows that a problem names."""
    avisos: list[Problema] = field(default_factory=list)
    titulo_comum: str = ""
    """The title over a header that several categories share, each under its own heading."""
    de_textos: set[Posicao] = field(default_factory=set)
    """Where its title and notes came from; `de_titulos` and `de_linhas` say so of the rest, by column."""
    de_titulos: dict[int, set[Posicao]] = field(default_factory=dict)
    de_linhas: dict[tuple[str, int], set[Posicao]] = field(default_factory=dict)

    def usadas(self, locais: Iterable[str], colunas: list[int]) -> set[Posicao]:
        """The source cells of a table made of these rows and columns."""
        celulas = (self.de_linhas.get((local, j), ()) for local in locais for j in colunas)
        return self.de_textos.union(*celulas, *(self.de_titulos.get(j, ()) for j in colunas))


def _sentido(leiaute: Leiaute) -> object:
    """What must be the same for two headers to be of one table."""
    titulos = " | ".join(leiaute.titulos)
    series = [(serie.nome, serie.colunas) for serie in leiaute.series]
    return leiaute.colunas, series, tributos(titulos), periodo_dito(titulos), unidade_estranha(titulos)


def outro_cabecalho(antigo: Leiaute, novo: Leiaute) -> bool:
    """A header of classes that an extractor repeats may come out with other columns."""
    firme = antigo.por_faixas or novo.por_faixas or any(serie.nome for serie in novo.series)
    return firme and _sentido(antigo) != _sentido(novo)


def parte_do_zero(faixa: str) -> bool:
    return e_fixa(faixa) or bool(re.match(r"(de )?0+(,0+)?\b(?!,)", dobrar(faixa)))


def terminou(bloco: Bloco) -> bool:
    """Whether its last band is open."""
    ultima = bloco.linhas[-1][1] if bloco.linhas else {}
    celulas = {nome: ultima[j] for j, nome in bloco.leiaute.colunas.items() if j in ultima}
    return bool(ultima and (faixa := faixa_de(celulas)) and faixa.ate is None)


def desdobrar(leiaute: Leiaute, texto: str) -> dict[int, Celula] | None:
    """A row whose cells ran together: a class, a band or a name, and then as many prices as the header has."""
    nomes = list(leiaute.colunas.values())
    quantos = sum(nome in ("fixo", "variavel") for nome in nomes)
    partes = texto.split(" ")
    meio, precos = partes[1 : len(partes) - quantos], partes[len(partes) - quantos :]
    if (
        len(nomes) != quantos + 2
        or nomes[0] != "classe"
        or not meio
        or not all(_NUMERO.fullmatch(p) or p in TRACOS for p in precos)
    ):
        return None
    if leiaute.por_faixas:
        return (
            dict(zip(leiaute.colunas, [partes[0], " ".join(meio), *precos], strict=True))
            if e_faixa(" ".join(meio), escrita=True)
            else None
        )
    return (
        dict(zip(leiaute.colunas, [" ".join([partes[0], *meio]), "", *precos], strict=True))
        if "," in precos[-1]
        else None
    )
