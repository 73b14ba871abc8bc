"""A block of bills, priced under one scenario or compared under two."""

import threading
from datetime import date
from decimal import Decimal

import numpy as np
import polars as pl

from portal.calculo.arredondamento import Modo
from portal.calculo.datas import formatar_data, ler_data
from portal.calculo.descricao import Campo
from portal.calculo.erros import Recusa, em
from portal.calculo.texto import citar, em_chave
from portal.lote.blocos import Bloco, Plano
from portal.lote.quadro import Dicionario, Quadro, combinar, ler_bloco, resolver
from portal.lote.saida import FormatoDeSaida, em_pedaco
from portal.lote.valores import VAZIO, em_reais, ler_numeros
from tarifas.calculo.escala import Escala, Faixa, classes_de, escala_de
from tarifas.calculo.vetor import SEM_PRECO, Inteiros, Tarifador
from tarifas.lote.cenario import Cenario, Tarifario
from tarifas.lote.resumo import Parcial, rejeitadas_de, sim_ou_nao, somar_por

CASAS = 6
CAMPOS = (
    Campo(
        "id", "id", "texto", True, apelidos=("identificador", "fatura", "código", "instalação", "unidade consumidora")
    ),
    Campo("tabela", "tabela", "texto", True, apelidos=("segmento", "chave")),
    Campo("data", "data", "data", True, apelidos=("data da fatura", "data de leitura")),
    Campo("volume", "volume", "numero", True, apelidos=("consumo", "volume m3")),
    Campo("classe", "classe", "texto", apelidos=("categoria",)),
    Campo("cobrado", "cobrado", "numero", apelidos=("valor cobrado",)),
)


def _data(texto: str) -> date:
    with em("data"):
        return ler_data(texto)


class Precos:
    """One scenario's scales, numbered as the rows call for them."""

    def __init__(self, cenario: Cenario, com_rotulo: bool) -> None:
        self.tarifario, self.onde = Tarifario(cenario), f" ({cenario.rotulo})" if com_rotulo else ""
        self.escalas: list[tuple[Escala, Modo]] = [(Escala((Faixa("", None, Decimal(0), Decimal(0)),)), "meio_acima")]
        """The first stands in for rejected rows."""
        self._numeros: dict[tuple[int, str, str], int] = {}
        self._tarifadores: dict[tuple[int, int], Tarifador] = {}
        self._trava = threading.Lock()

    def _numero(self, chave: str, dia: date | Recusa, classe: str = "") -> int | Recusa:
        if isinstance(dia, Recusa):
            return dia
        if not chave:
            return Recusa("Falta a chave da tabela.", "tabela")
        periodo = self.tarifario.periodo(dia)
        if not (vigente := self.tarifario.periodos[periodo].get(chave)):
            return Recusa(f"{citar(chave)} não está em vigor em {formatar_data(dia)}{self.onde}.", "tabela")
        pedido = (periodo, chave, classe if classes_de(vigente[0]) else "")
        if pedido not in self._numeros:
            try:
                self.escalas.append((escala_de(vigente[0], classe), vigente[1]))
            except Recusa as recusa:
                return recusa
            self._numeros[pedido] = len(self.escalas) - 1
        return self._numeros[pedido]

    def precificar(
        self, quadro: Quadro, codigos: Inteiros, pedidos: list[tuple], volumes: Inteiros, casas: int
    ) -> Inteiros:
        with self._trava:
            numeros = [self._numero(*pedido) for pedido in pedidos]
            if not (tarifador := self._tarifadores.get((len(self.escalas), casas))):
                tarifador = self._tarifadores[len(self.escalas), casas] = Tarifador(self.escalas, casas)
        centavos = tarifador.precificar(volumes, resolver(quadro, codigos, numeros))
        quadro.rejeitar(
            np.flatnonzero(centavos == SEM_PRECO),
            lambda _: f"volume: A tabela não tem preço para este volume{self.onde}.",
        )
        return centavos


def _reduzir(volumes: Inteiros) -> tuple[Inteiros, int]:
    """Three places fewer, where none is lost, keep the largest industrial bills within 64 bits."""
    milhares = volumes // 1000
    return (milhares, CASAS - 3) if np.array_equal(milhares * 1000, volumes) else (volumes, CASAS)


class Faturador:
    def __init__(self, plano: Plano, cenarios: tuple[Cenario, ...], formato: FormatoDeSaida) -> None:
        """With two scenarios, the first is “before” and the second is “after”."""
        self.plano, self.formato = plano, formato
        self.precos = [Precos(cenario, len(cenarios) > 1) for cenario in cenarios]
        self.dicionarios = {"tabela": Dicionario(em_chave), "data": Dicionario(_data), "classe": Dicionario(em_chave)}

    def _contra_o_cobrado(self, quadro: Quadro, devido: Inteiros, medidas: dict[str, np.ndarray]) -> list[pl.Series]:
        cobrado = ler_numeros(quadro, "cobrado", self.plano.convencoes["cobrado"], 2, opcional=True)
        vazias = cobrado == VAZIO
        diferenca = np.where(vazias, 0, cobrado - devido)
        medidas |= {
            "acima_do_teto": diferenca > 0,
            "cobrado_a_mais": np.maximum(diferenca, 0),
            "cobrado_a_menos": np.maximum(-diferenca, 0),
        }
        return [
            em_reais("diferenca", np.where(vazias, VAZIO, diferenca)),
            sim_ou_nao("excede_teto", diferenca > 0, vazias),
        ]

    def faturar(self, bloco: Bloco) -> Parcial:
        quadro = ler_bloco(bloco, self.plano)
        colunas = [
            d.codificar(quadro.dados[nome]) for nome, d in self.dicionarios.items() if nome in self.plano.colunas
        ]
        codigos, pedidos = combinar(*colunas)
        volumes, casas = _reduzir(ler_numeros(quadro, "volume", self.plano.convencoes["volume"], CASAS))
        *antes, valor = (precos.precificar(quadro, codigos, pedidos, volumes, casas) for precos in self.precos)
        novas, medidas = [em_reais("valor", valor)], {"valor": valor}
        if antes:
            impacto = valor - antes[0]
            novas += [em_reais("valor_anterior", antes[0]), em_reais("impacto", impacto)]
            medidas |= {
                "valor_anterior": antes[0],
                "impacto": impacto,
                "a_devolver": np.maximum(-impacto, 0),
                "a_cobrar": np.maximum(impacto, 0),
            }
        if "cobrado" in self.plano.colunas:
            novas += self._contra_o_cobrado(quadro, valor, medidas)
        somas = somar_por(*colunas[0], medidas, quadro.validas() if quadro.causas else None)
        rejeitadas, contagem = rejeitadas_de(quadro)
        return Parcial(
            em_pedaco(quadro.aceitas(*novas), self.formato, quadro.inofensivo("tabela", "data", "volume", "cobrado")),
            rejeitadas,
            somas | contagem,
        )
