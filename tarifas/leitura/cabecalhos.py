"""Which kind of table a header row announces, and which column is which."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from portal.calculo.descricao import Campo
from portal.calculo.texto import dobrar
from portal.planilhas.registros import mapear
from tarifas.calculo.tipos import TIPOS, TipoDeTabela

# In order: a long title such as “… destinada ao consumo próprio (R$/m³)” is a price before it is a volume.
_DE_FAIXAS = {
    "icms": r"^icms\b",
    "fixo": r"\bfix[oa]\b|\$ ?/ ?mes|^(tarifa |valor |conta )?minim[oa] ?\(\w+\$",
    "variavel": r"variavel|\$ ?/ ?m ?[23]|^(tarifa|preco|valor|margem)\b",
    "classe": r"^(classes?|n[o°.]*|item)$",
    "grupo": r"^(segmentos?|categorias?|tabela|chave)$",
    "de": r"^(de|inicio|limite inferior|(volume|consumo|faixa) (de|inicial|minimo))\b ?(\(|$)",
    "ate": r"^(volumes?|faixas?|consumo|limite|ate|classes? de (consumo|volume))\b",
    "regra": r"^(regra|faturamento)\b",
    "unidade": r"^unidade$",
}
_CORRIDO = re.compile(r"(classe) +(volume|faixa|segmento)\b.*?(termo fixo)?(?:(?!termo fixo).)*?(variavel|\$ ?/ ?m3)")


@dataclass(frozen=True)
class Leiaute:
    tipo: TipoDeTabela
    colunas: dict[int, str]
    precos: dict[int, str]
    """Columns of unknown name beside a column of bands: each is a table of its own, as água and esgoto are."""
    titulos: tuple[str, ...]

    @property
    def por_faixas(self) -> bool:
        return "ate" in self.colunas.values()


@cache
def _campos(tipo: str) -> tuple[Campo, ...]:
    return tuple(Campo(c.nome, c.rotulo, "texto", not c.opcional, apelidos=c.apelidos) for c in TIPOS[tipo].colunas)


def _de_outro_setor(textos: Sequence[str]) -> Leiaute | None:
    for tipo in sorted(TIPOS.values(), key=lambda tipo: -len(tipo.colunas)):
        mapa = mapear(textos, _campos(tipo.nome)) if tipo.nome != "faixas" else {}
        completo = mapa and all(campo.nome in mapa.values() for campo in _campos(tipo.nome) if campo.obrigatorio)
        if completo and (tipo.nome != "valores" or len(mapa) == sum(map(bool, textos))):
            return Leiaute(tipo, mapa, {}, tuple(textos))
    return None


def papel_de(titulo: str) -> str | None:
    simples = dobrar(titulo).replace("_", " ")
    return next((nome for nome, padrao in _DE_FAIXAS.items() if re.search(padrao, simples)), None)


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
    return Leiaute(TIPOS["faixas"], dict(enumerate(nomes)), {}, titulos)


def reconhecer(textos: Sequence[str]) -> Leiaute | None:
    cheios = [texto for texto in textos if texto]
    if len(cheios) < 2:
        return _corrido(cheios[0]) if cheios else None
    if any(re.fullmatch(r"[-\d., ]+", texto) or len(texto) > 250 for texto in cheios):
        return None
    if outro := _de_outro_setor(textos):
        return outro
    colunas: dict[int, str] = {}
    precos = {}
    for j, texto in enumerate(textos):
        if (papel := papel_de(texto)) and papel not in colunas.values():
            colunas[j] = papel
        elif texto and papel in (None, "variavel"):
            precos[j] = texto
    papeis = set(colunas.values())
    varios = {j: t for j, t in precos.items() if papel_de(t)} | {
        j: textos[j] for j, p in colunas.items() if p == "variavel"
    }
    if len(varios) > 1 and "ate" in papeis:
        return Leiaute(
            TIPOS["faixas"],
            {j: p for j, p in colunas.items() if j not in varios},
            dict(sorted(varios.items())),
            tuple(textos),
        )
    if "variavel" in papeis and papeis & {"ate", "classe", "grupo"}:
        return Leiaute(TIPOS["faixas"], colunas, {}, tuple(textos))
    if "ate" in papeis and precos and all(len(texto) < 40 and not re.search(r"[.:] ", texto) for texto in cheios):
        return Leiaute(TIPOS["faixas"], colunas, precos, tuple(textos))
    return None
