"""One tariff opened into its components, with the steps of the process's memória that bear on them."""

from decimal import Decimal
from typing import Any

from portal.calculo.memoria import Caderno, Memoria, Passo, Quadro, parcelas
from portal.calculo.numeros import formatar
from tarifas.acoes.pcat.recalculo import Recalculo
from tarifas.calculo.energia.apuracao.preco import Parcela, TarifaAberta

TARIFAS = ("TUSD", "TE")
COLUNAS = ("Componente", "Referência", "Fator", "Base econômica", "Financeiros", "Aplicação")


def _partes(aberta: TarifaAberta, tarifa: str) -> dict[str, Parcela]:
    return {parte.nome: parte for parte in aberta.componentes if parte.tarifa == tarifa}


def _soma(partes: dict[str, Parcela], campo: str) -> Decimal:
    return sum((getattr(parte, campo) for parte in partes.values()), Decimal(0))


def _componentes(tarifa: str, partes: dict[str, Parcela], antes: dict[str, Parcela] | None) -> Quadro:
    somadas, linhas = ("economica", "financeira", "aplicacao"), []
    for nome in partes | (antes or {}):
        valores = [getattr(partes.get(nome), campo, None) for campo in ("referencia", "fator", *somadas)]
        linhas.append((nome, *valores, getattr((antes or {}).get(nome), "aplicacao", None)))
    linhas.append(("Total", None, None, *(_soma(partes, campo) for campo in somadas), _soma(antes or {}, "aplicacao")))
    colunas = COLUNAS if antes is None else (*COLUNAS, "Aplicação antes")
    escritas = [(nome, *("–" if valor is None else formatar(valor) for valor in valores)) for nome, *valores in linhas]
    return Quadro(
        titulo=f"Componentes da {tarifa}",
        colunas=colunas,
        linhas=tuple(linha[: len(colunas)] for linha in escritas),
        explicacao="Base econômica = referência × fator. Aplicação = base econômica + financeiros.",
    )


def _trata(passo: Passo, tarifa: str, assuntos: set[str]) -> bool:
    """Steps are named “tariff – subject – step”, and a subject may be several components joined by “+”."""
    inicio, _, resto = passo.descricao.partition(" – ")
    assunto = resto.rpartition(" – ")[0]
    recebe = resto.rpartition("Sobra levada a ")[2]
    return inicio == tarifa and not assuntos.isdisjoint((assunto, recebe, *assunto.split(" + ")))


def _memoria(recalculo: Recalculo, aberta: TarifaAberta) -> Memoria:
    caderno = Caderno(aberta.linha, recalculo.pcat.entrada.arredondamento)
    for tarifa in TARIFAS:
        if partes := _partes(aberta, tarifa):
            assuntos, valores = {aberta.linha, *partes}, [parte.aplicacao for parte in partes.values()]
            caderno.passos += [passo for passo in recalculo.resultado.memoria.passos if _trata(passo, tarifa, assuntos)]
            caderno.passo(f"{tarifa} de aplicação", "Σ componentes", parcelas(valores), sum(valores), "", "")
            caderno.nota(
                f"{tarifa} publicada: R$ {formatar(getattr(aberta, tarifa.lower()))}. Os componentes aparecem com seis "
                f"casas; só o total exato é arredondado, {caderno.criterio(2)}."
            )
    return caderno.fechar()


def _pares(aberta: TarifaAberta, antiga: TarifaAberta | None) -> list[tuple[str, str]]:
    def texto(campo: str) -> str:
        antes = f" (antes, R$ {formatar(getattr(antiga, campo))})" if antiga else ""
        return f"R$ {formatar(getattr(aberta, campo))}/{aberta.chaves['unidade']}{antes}"

    bases = (("de aplicação", ""), ("na base econômica", "_economica"))
    return [(f"{tarifa} {base}", texto(tarifa.lower() + sufixo)) for base, sufixo in bases for tarifa in TARIFAS]


def abrir(recalculo: Recalculo, aberta: TarifaAberta) -> dict[str, Any]:
    antigas = recalculo.original.resultado.tarifas if recalculo.mudancas else ()
    antiga = next((tarifa for tarifa in antigas if tarifa.linha == aberta.linha), None)
    lados = [(tarifa, _partes(aberta, tarifa), _partes(antiga, tarifa) if antiga else None) for tarifa in TARIFAS]
    return {
        "pares": _pares(aberta, antiga),
        "componentes": [_componentes(tarifa, partes, antes) for tarifa, partes, antes in lados if partes or antes],
        "memoria": _memoria(recalculo, aberta),
    }
