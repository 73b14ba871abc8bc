"""One table for each tariff base, as ANEEL's archive gives them, and the resolution's lists of values."""

import re
from collections.abc import Iterator, Sequence

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar, em_chave
from portal.planilhas.leitura import Folha
from tarifas.calculo.energia.processo import BASES
from tarifas.calculo.energia.setor import TIPO
from tarifas.calculo.grade import ler_grade
from tarifas.calculo.tabela import casas_escritas
from tarifas.leitura.aneel_resolucao.cabecalho import base_de
from tarifas.leitura.aneel_resolucao.grade import Grade
from tarifas.leitura.aneel_resolucao.listas import Itens, lista, listas_de
from tarifas.leitura.aneel_resolucao.quadros import Impressa, Quadro, quadros_de
from tarifas.leitura.aneel_resolucao.vocabulario import SUBGRUPO
from tarifas.leitura.lido import Lida, Lido, montar

NOTA = "Valores por kW ou por MWh, conforme a unidade da linha."


def _unidades(linha: Impressa) -> list[str]:
    """A resolution prints zeros under a unit that the row is not charged by; the archive has no such row."""
    todas = list(dict.fromkeys(preco.unidade for preco in linha.precos))
    cobradas = {p.unidade for p, celula in linha.precos.items() if not re.fullmatch(r"[-–0.,]*", como_texto(celula))}
    if linha.nomes["modalidade"] == "Azul":
        return todas
    return [u for u in todas if u in cobradas] or (todas[:1] if linha.nomes["modalidade"] == "Geração" else todas[-1:])


def _linhas(quadro: Quadro, base: str) -> Iterator[tuple[str, dict[str, Celula]]]:
    for linha in quadro.linhas:
        for unidade in _unidades(linha):
            precos = {p.parcela: celula for p, celula in linha.precos.items() if (p.base, p.unidade) == (base, unidade)}
            if precos:
                sem_te = {"te": "0,00"} if unidade == "kW" else {}
                yield linha.local, {**linha.nomes, "unidade": unidade, **sem_te, **precos}


def _so_de_referencia(quadro: Quadro) -> bool:
    """What the distributor pays its suppliers, or works out discounts from, must never price a bill."""
    de_outros = re.search("referencia|supridora|desconto", dobrar(quadro.titulo))
    return quadro.cabecalho.de_supridora or bool(
        de_outros and not any(p.base for p in quadro.cabecalho.precos.values())
    )


def _como_lista(quadro: Quadro) -> Lida:
    itens: Itens = []
    for linha in quadro.linhas:
        for preco, celula in linha.precos.items():
            base = BASES[preco.base][1] if preco.base else ""
            item = ", ".join(
                filter(None, [*linha.nomes.values(), base, f"{preco.parcela.upper()} por {preco.unidade}"])
            )
            itens.append((linha.local, {"item": item, "unidade": f"R$/{preco.unidade}", "valor": celula}))
    return lista(quadro.titulo or "Tarifas das supridoras", itens, quadro.notas, quadro.usadas)


def _distribuidora(quadro: Quadro) -> str:
    return nome[1] if (nome := re.search(r"\(([^()]{2,40})\)\.?$", quadro.titulo)) else ""


def _das_bases(quadros: list[Quadro], sufixo: str) -> Iterator[Lida]:
    for base, (chave, titulo) in BASES.items():
        partes = [(q, list(_linhas(q, base))) for q in quadros]
        partes += [(q, list(_linhas(q, ""))) for q in quadros if (base_de(q.titulo) or "aplicacao") == base]
        if linhas := [linha for _, suas in partes for linha in suas]:
            notas = [NOTA, *dict.fromkeys(nota for q, suas in partes if suas for nota in q.notas)]
            ficha = {"chave": em_chave(f"{chave} {sufixo}"), "titulo": f"{titulo}: {sufixo}" if sufixo else titulo}
            casas = casas_escritas(TIPO, ler_grade(TIPO, [celulas for _, celulas in linhas]).linhas)
            lida = montar(TIPO, linhas, {**ficha, "notas": notas, "casas": casas})
            lida.usadas = {posicao for q, suas in partes if suas for posicao in q.usadas}
            yield lida


def _conferir(quadro: Quadro, lido: Lido) -> None:
    vistas = set()
    for linha in quadro.linhas:
        if linha.nomes["subgrupo"] and not SUBGRUPO.fullmatch(linha.nomes["subgrupo"]):
            lido.soltos.append((Problema(linha.local, f"{citar(linha.nomes['subgrupo'])} não é um subgrupo."), None))
        if (nomes := tuple(linha.nomes.values())) in vistas:
            repetida = f"A linha {citar(', '.join(filter(None, nomes)))} aparece mais de uma vez."
            lido.avisos.append(Problema(linha.local, repetida))
        vistas.add(nomes)
    if not base_de(quadro.titulo) and not all(preco.base for preco in quadro.cabecalho.precos.values()):
        aviso = "O arquivo não diz se estas tarifas são de aplicação ou da base econômica; presumiu-se de aplicação."
        lido.avisos.append(Problema(quadro.linhas[0].local, f"{aviso} Confirme."))


def _fala_de_subgrupos(folha: Folha) -> bool:
    return any(isinstance(c, str) and c.strip()[:3].lower() == "sub" for linha in folha.linhas for c in linha)


def ler_resolucao(folhas: Sequence[Folha], lido: Lido) -> Iterator[Lida]:
    """Grupo A and Grupo B go into one table. A resolution on several distributors gives tables for each."""
    grades = [Grade(f, folha) for f, folha in enumerate(folhas) if _fala_de_subgrupos(folha) and not folha.oculta]
    quadros = [quadro for grade in grades for quadro in quadros_de(grade) if quadro.linhas]
    de_tarifas = [quadro for quadro in quadros if not _so_de_referencia(quadro)]
    for quadro in de_tarifas:
        _conferir(quadro, lido)
    nomes = list(dict.fromkeys(filter(None, map(_distribuidora, de_tarifas))))
    for nome in dict.fromkeys(map(_distribuidora, de_tarifas)) if len(nomes) > 1 else [""]:
        yield from _das_bases([q for q in de_tarifas if len(nomes) < 2 or _distribuidora(q) == nome], nome)
    yield from map(_como_lista, filter(_so_de_referencia, quadros))
    tomadas = {posicao for quadro in quadros for posicao in quadro.usadas}
    for grade in grades if quadros else ():
        yield from listas_de(grade, tomadas)
