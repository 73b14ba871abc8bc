"""An index series from any of the files and replies in which it is published."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Any

from concessoes.calculo.indice import MesDoIndice
from concessoes.indices.planilhas import Celulas, ler_folha, medida_de
from portal.calculo.colunas import TRACOS, como_texto, ler_coluna
from portal.calculo.datas import formatar_mes, ler_mes
from portal.calculo.erros import Problema, Recusa, em
from portal.calculo.modelo import ler_json
from portal.calculo.numeros import casas_de, em_texto
from portal.calculo.texto import citar, dobrar, palavras
from portal.planilhas.leitura import formato_de, ler_planilha
from portal.planilhas.texto import decodificar

SEM_VALOR = TRACOS | {"...", "..", "…", "x", "n/d", "nd", "na", "n/a", "null"}
_CONHECIDOS = re.compile(r"\b(ipca[- ]?15|ipca|inpc|igp[- ]?m|igp[- ]?di)\b")


class SerieVazia(Recusa):
    """The service has nothing in the window that was asked for."""


def _texto(valor: Any) -> Any:
    return "" if valor is None else valor if isinstance(valor, Decimal) else str(valor)


def _do_json(dados: Any) -> list[Celulas]:
    if isinstance(dados, dict) and "erro" in dados:
        erro = dados["erro"] if isinstance(dados["erro"], dict) else {"detail": dados["erro"]}
        vazia = not erro or erro.get("statusCode") == 404
        causa = "não há valores no período pedido" if vazia else str(erro.get("detail", "")).rpartition(": ")[2]
        raise (SerieVazia if vazia else Recusa)(
            f"Isto é uma resposta de erro do Banco Central, e não uma série: {causa}."
        )
    itens = dados.get("serie") if isinstance(dados, dict) else dados
    if not isinstance(itens, list) or not all(isinstance(item, dict) for item in itens):
        raise Recusa("O JSON não é uma série do SGS nem do SIDRA.")
    if itens and "V" in itens[0]:
        return _do_sidra(itens)
    celulas = []
    for n, bruto in enumerate(itens, 1):
        item = {dobrar(chave): valor for chave, valor in bruto.items()}
        mes, medidas = item.get("data", item.get("mes")), {c: m for c in item if (m := medida_de(c))}
        if mes is None or not medidas:
            raise Recusa("Faltam os campos “data” e “valor”.", f"item {n}")
        celulas += [Celulas(f"item {n}", str(mes), medida, _texto(item[chave])) for chave, medida in medidas.items()]
    return celulas


def _do_sidra(itens: list[dict[str, Any]]) -> list[Celulas]:
    """Element 0 names the dimensions, whose order depends on the query."""
    dimensoes = {dobrar(str(nome)): chave for chave, nome in itens[0].items()}
    mes, variavel = dimensoes.get("mes (codigo)") or dimensoes.get("mes"), dimensoes.get("variavel")
    if not mes or not variavel:
        raise Recusa("A resposta do SIDRA não tem o cabeçalho com o mês e a variável.", "item 1")
    return [
        Celulas(f"item {n}", str(item.get(mes, "")), medida, _texto(item.get("V")), str(item.get(variavel)))
        for n, item in enumerate(itens[1:], 2)
        if (medida := medida_de(str(item.get(variavel, ""))))
    ]


def _conferir_nome(nome: str, titulos: Iterable[str]) -> None:
    def conhecidos(texto: str) -> set[str]:
        return {"".join(palavras(achado)) for achado in _CONHECIDOS.findall(dobrar(texto))}

    pedido, ditos = conhecidos(nome), conhecidos(" ".join(set(titulos)))
    if pedido and ditos and not pedido & ditos:
        raise Recusa(f"O arquivo diz ser do {min(ditos).upper()}, e não do {nome}.")


def _conferir_escala(celulas: list[Celulas], valores: list[Decimal]) -> None:
    if len(valores) < 3 or celulas[0].medida != "variacao_pct":
        return
    if min(valores) > 90:
        raise Recusa("Os valores parecem números-índice. Dê à coluna o nome “Número-índice”.", celulas[0].local)
    if (
        max(map(abs, valores)) < 1
        and sorted(map(abs, valores))[len(valores) // 2] < Decimal("0.03")
        and max(map(casas_de, valores)) > 2
    ):
        raise Recusa(
            "As variações parecem frações, como 0,0054. Escreva-as em pontos percentuais, como 0,54.", celulas[0].local
        )


def _montar(todas: list[Celulas]) -> list[MesDoIndice]:
    meses: dict[date, dict[str, Any]] = {}
    problemas: list[Problema] = []
    for medida in dict.fromkeys(celula.medida for celula in todas):
        celulas = [c for c in todas if c.medida == medida and dobrar(como_texto(c.valor)) not in SEM_VALOR]
        lidos = ler_coluna([celula.valor for celula in celulas])
        _conferir_escala(celulas, [valor for valor in lidos if isinstance(valor, Decimal)])
        for celula, valor in zip(celulas, lidos, strict=True):
            try:
                with em(celula.local):
                    if isinstance(valor, Recusa):
                        raise valor
                    if valor is not None:
                        mes, valor = ler_mes(celula.mes), Decimal(em_texto(valor, 2))
                        MesDoIndice.ler({"mes": mes, medida: valor})
                        if meses.setdefault(mes, {}).setdefault(medida, valor) != valor:
                            raise Recusa(f"{formatar_mes(mes)} ({citar(celula.mes)}) aparece de novo, com outro valor.")
            except Recusa as recusa:
                problemas += recusa.problemas
    if problemas:
        raise Recusa(problemas[:20])
    return [MesDoIndice.ler({"mes": mes, **valores}) for mes, valores in sorted(meses.items())]


def ler_serie(nome: str, conteudo: bytes) -> list[MesDoIndice]:
    """In order of month, with the values as read: one measure is never derived from the other."""
    texto = decodificar(conteudo).lstrip() if formato_de(conteudo) == "texto" else ""
    if texto.startswith("<"):
        raise Recusa("Isto é uma página HTML, e não uma série. O serviço responde assim a um código inexistente.")
    if re.match(r"\{|\[\s*[]{]", texto):
        if not (celulas := _do_json(ler_json(texto))):
            raise SerieVazia("A resposta não tem nenhum mês com variação mensal ou número-índice.")
    elif not (celulas := [celula for folha in ler_planilha(conteudo) for celula in ler_folha(folha)]):
        raise Recusa(
            "Não há uma série no arquivo. Ele precisa de uma coluna “Mês” e de uma “Variação” ou “Número-índice”."
        )
    _conferir_nome(nome, (celula.titulo for celula in celulas))
    if not (serie := _montar(celulas)):
        raise SerieVazia("Nenhum mês tem valor.")
    return serie
