"""What the headings over a table say, put into it or reported."""

import re

from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar, enumerar
from tarifas.leitura.blocos import Bloco
from tarifas.leitura.da_conta import periodo_dito
from tarifas.leitura.faixas import Parte
from tarifas.leitura.geral.dizeres import sem_efeito, tributos, unidade_estranha
from tarifas.leitura.geral.minimo import texto_de
from tarifas.leitura.lido import Lida, Lido

_POR_PERIODO = re.compile(r"m3 ?(?:/|por) ?\w+|(?:consumo|volume|faixa)s? (?:diari|semana|mensa)\w+")
_TODOS = ("pis_cofins", "icms")


def _titulos(bloco: Bloco, parte: Parte) -> list[str]:
    """From the most general to the table's own."""
    return [bloco.titulo_comum, bloco.titulo, parte.serie.sobretitulo, parte.grupo]


def _dos_limites(bloco: Bloco) -> str:
    return " ".join(bloco.leiaute.titulos[j] for j, nome in bloco.leiaute.colunas.items() if nome in ("de", "ate"))


def _periodos(bloco: Bloco, parte: Parte) -> list[str]:
    """Each one stated for the limits: in the bands themselves, over them, or in the table's title."""
    acima = [dito for texto in _titulos(bloco, parte) for dito in _POR_PERIODO.findall(dobrar(texto))]
    textos = [*(texto_de(celulas, "ate") for _, celulas in parte.linhas), _dos_limites(bloco), *acima]
    return list(dict.fromkeys(filter(None, map(periodo_dito, textos)))) if bloco.leiaute.por_faixas else []


def periodo(bloco: Bloco, parte: Parte) -> str | None:
    return next(iter(_periodos(bloco, parte)), None)


def _tributos(bloco: Bloco, parte: Parte) -> dict[str, bool]:
    ditos: dict[str, bool] = {}
    for texto in (*(nota for nota in bloco.notas if len(nota) < 60), *_titulos(bloco, parte), parte.serie.dizeres):
        seus = tributos(texto)
        ditos |= (dict.fromkeys(_TODOS, seus["todos"]) if "todos" in seus else {}) | seus
    return ditos


def inclusoes(bloco: Bloco, parte: Parte, das_notas: list[str]) -> list[str]:
    """A heading prevails over the notes."""
    ditos = dict.fromkeys(das_notas, True) | _tributos(bloco, parte)
    return [nome for nome, incluido in ditos.items() if incluido and nome != "todos"]


def _duvidas(bloco: Bloco, parte: Parte) -> list[str]:
    duvidas = [
        f"O título {citar(texto)} cita {enumerar(nomes)}, mas não se pôde saber o que os preços incluem."
        for texto in (*_titulos(bloco, parte), parte.serie.dizeres)
        if (nomes := sem_efeito(texto))
    ]
    if _tributos(bloco, parte).get("todos"):
        duvidas.append("O arquivo diz que os preços têm tributos, sem dizer quais; presumiram-se PIS/Cofins e ICMS.")
    return duvidas


def conferir(bloco: Bloco, parte: Parte, lida: Lida, lido: Lido) -> None:
    """Report what they say and the table does not hold."""
    soltas = [
        nota for nota in bloco.notas if re.search(r"\b(valores|precos|tarifas|volumes) .{0,20}em\b", dobrar(nota))
    ]
    textos = [
        (_dos_limites(bloco), True),
        *((t, False) for t in (*_titulos(bloco, parte), parte.serie.dizeres, *soltas)),
    ]
    erros = [
        f"A unidade de {citar(texto)} não é a do portal, que usa m³, R$/m³ e R$/mês; os valores não foram convertidos."
        for texto, prazos in textos
        if unidade_estranha(texto, prazos=prazos)
    ]
    if len(_periodos(bloco, parte)) > 1:
        erros.append("O arquivo dá mais de um período para os limites das faixas.")
    lido.soltos += [(Problema(bloco.local, erro), len(lido.lidas)) for erro in erros]
    bloco.avisos += [Problema(bloco.local, f"{duvida} Confirme.") for duvida in _duvidas(bloco, parte)]
    if any(tributos(texto) for texto in (*_titulos(bloco, parte), parte.serie.dizeres)):
        lida.expressos.add("inclui")
