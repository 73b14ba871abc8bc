"""Which kind of table a header row announces, and which column is which."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from portal.calculo.descricao import Campo
from portal.calculo.texto import dobrar
from portal.planilhas.registros import mapear
from tarifas.calculo.tipos import TIPOS, TipoDeTabela
from tarifas.leitura.geral.celulas import e_banda, e_valor
from tarifas.leitura.geral.papeis import Titulada, papeis_de
from tarifas.leitura.geral.papeis import papel_de as papel_de
from tarifas.leitura.geral.series import PRECOS, Serie, series_de

_CORRIDO = re.compile(r"(classe) +(volume|faixa|segmento)\b.*?(termo fixo)?(?:(?!termo fixo).)*?(variavel|\$ ?/ ?m3)")


@dataclass(frozen=True)
class Leiaute:
    tipo: TipoDeTabela
    colunas: dict[int, str]
    precos: dict[int, str]
    """Columns of unknown name beside a column of bands: each is a table of its own, as água and esgoto are."""
    titulos: tuple[str, ...]
    series: tuple[Serie, ...] = ()

    @property
    def por_faixas(self) -> bool:
        return "ate" in self.colunas.values()


@cache
def _campos(tipo: str) -> tuple[Campo, ...]:
    return tuple(Campo(c.nome, c.rotulo, "texto", not c.opcional, apelidos=c.apelidos) for c in TIPOS[tipo].colunas)


def de_outro_setor(textos: Sequence[str]) -> Leiaute | None:
    for tipo in sorted(TIPOS.values(), key=lambda tipo: -len(tipo.colunas)):
        mapa = mapear(textos, _campos(tipo.nome)) if tipo.nome != "faixas" else {}
        completo = mapa and all(campo.nome in mapa.values() for campo in _campos(tipo.nome) if campo.obrigatorio)
        if completo and (tipo.nome != "valores" or len(mapa) == sum(map(bool, textos))):
            return Leiaute(tipo, mapa, {}, tuple(textos))
    return None


def _corrido(texto: str) -> Leiaute | None:
    """A header whose cells ran together, as in text copied from a PDF."""
    if len(texto) > 250 or not (achado := _CORRIDO.match(dobrar(texto))):
        return None
    nomes = [
        "classe",
        "grupo" if achado[2] == "segmento" else "ate",
        *(["fixo"] if "fixo" in dobrar(texto) else []),
        "variavel",
    ]
    periodo = re.search(r"m3 ?/ ?(dia|semana)", dobrar(texto))
    titulos = tuple(periodo[0] if periodo and nome == "ate" else nome for nome in nomes)
    serie = Serie({j: nome for j, nome in enumerate(nomes) if nome in PRECOS}, dizeres=texto)
    return Leiaute(TIPOS["faixas"], dict(enumerate(nomes)), {}, titulos, (serie,))


def de_colunas(colunas: Sequence[Titulada]) -> Leiaute | None:
    """A table of bands or classes, if some column names the rows and some other prices them."""
    papeis = papeis_de(colunas)
    primeiras = {papel: j for j, papel in reversed(papeis.items()) if papel not in PRECOS}
    if not primeiras.keys() & {"ate", "classe", "grupo"} or not (series := series_de(colunas, papeis)):
        return None
    ditos = "variavel" in papeis.values()
    if not ditos and any(len(parte) >= 40 or re.search(r"[.:] ", parte) for c in colunas for parte in c.partes):
        return None
    comuns, titulos = {j: papel for papel, j in primeiras.items()}, tuple(coluna.titulo for coluna in colunas)
    if ditos and len(series) == 1:
        return Leiaute(TIPOS["faixas"], dict(sorted((comuns | series[0].colunas).items())), {}, titulos, series)
    precos = {j: titulos[j] for serie in series for j in serie.colunas}
    return Leiaute(TIPOS["faixas"], dict(sorted(comuns.items())), precos, titulos, series)


def reconhecer(textos: Sequence[str]) -> Leiaute | None:
    cheios = [texto for texto in textos if texto]
    if len(cheios) < 2:
        return _corrido(cheios[0]) if cheios else None
    if any(re.fullmatch(r"[-\d., ]+", texto) or e_valor(texto) or len(texto) > 250 for texto in cheios):
        return None
    if outro := de_outro_setor(textos):
        return outro
    if any(e_banda(texto) and re.search(r"\d", texto) for texto in cheios):
        return None
    return de_colunas([Titulada((texto,) if texto else ()) for texto in textos])
