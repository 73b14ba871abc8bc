"""A block of bills, priced under one scenario or compared under two."""

import threading
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import IO

import numpy as np
import polars as pl

from portal.calculo.arredondamento import Modo
from portal.calculo.datas import formatar_data, ler_data
from portal.calculo.descricao import Campo
from portal.calculo.erros import Recusa, em
from portal.calculo.texto import citar, em_chave
from portal.lote.blocos import Bloco, Plano, cortar
from portal.lote.quadro import Dicionario, Quadro, combinar, ler_bloco, resolver
from portal.lote.saida import FormatoDeSaida, em_pedaco
from portal.lote.valores import VAZIO, em_reais, ler_numeros
from tarifas.calculo.escala import Escala, Faixa, classes_de, escala_de
from tarifas.calculo.tabela import DA_CONTA, Tabela
from tarifas.calculo.vetor import SEM_PRECO, Inteiros, Retas, Tarifador
from tarifas.lote.cenario import Cenario, Tarifario
from tarifas.lote.contas import colunas as da_conta
from tarifas.lote.contas.escalas import Escalas, Tipo
from tarifas.lote.contas.precos import PrecosDeContas
from tarifas.lote.relatorio import IGNORADAS, SEM_COBRADO
from tarifas.lote.resumo import Parcial, comparar, rejeitadas_de, sim_ou_nao, somar_por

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
_OPCIONAIS = (*(replace(c, obrigatorio=False) if c.nome == "data" else c for c in CAMPOS), *da_conta.CAMPOS)
_LIDAS = ("tabela", *(campo.nome for campo in _OPCIONAIS if campo.tipo in ("data", "numero", "inteiro")))


def cortar_faturas(arquivo: IO[bytes]) -> tuple[Plano, Iterator[Bloco]]:
    """`data` is required unless the file has `leitura_atual`."""
    plano, blocos = cortar(arquivo, _OPCIONAIS)
    return (plano, blocos) if {"data", "leitura_atual"} & set(plano.colunas) else cortar(arquivo, CAMPOS)


def _pede_conta(tabela: Tabela, vigentes: list[Tabela]) -> bool:
    """Whether the table's bands alone are not its bill."""
    return any(getattr(tabela, nome) != Tabela.model_fields[nome].default for nome in DA_CONTA) or any(
        outra.esgoto_de == tabela.chave for outra in vigentes
    )


def _data(texto: str) -> date:
    with em("data"):
        return ler_data(texto)


class Precos:
    """One scenario's scales for a file with no column of a whole bill, numbered as the rows call for them."""

    def __init__(self, cenario: Cenario, com_rotulo: bool) -> None:
        self.tarifario, self.onde = Tarifario(cenario), f" ({cenario.rotulo})" if com_rotulo else ""
        self.escalas: list[tuple[Retas, Modo]] = [(Escala((Faixa("", None, Decimal(0), Decimal(0)),)), "meio_acima")]
        """The first stands in for rejected rows."""
        self._numeros: dict[tuple[object, ...], int] = {}
        self._contas = Escalas(self.tarifario.vigencias())
        self._inteiras = [
            {chave for chave, (tabela, _) in periodo.items() if _pede_conta(tabela, [t for t, _ in periodo.values()])}
            for periodo in self.tarifario.periodos
        ]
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
        try:
            if chave in self._inteiras[periodo]:
                return self._de_conta(chave, dia, classe, vigente[1])
            pedido = (periodo, chave, classe if classes_de(vigente[0]) else "")
            if pedido not in self._numeros:
                self._numerar(pedido, escala_de(vigente[0], classe), vigente[1])
        except Recusa as recusa:
            return recusa
        return self._numeros[pedido]

    def _numerar(self, pedido: tuple[object, ...], escala: Retas, modo: Modo) -> None:
        self._numeros[pedido] = len(self.escalas)
        self.escalas.append((escala, modo))

    def _de_conta(self, chave: str, dia: date, classe: str, modo: Modo) -> int:
        tipo, contas = Tipo(chave, classe), self._contas
        numero = contas.numero(tipo, bisect_right(contas.vigencias.viradas, dia)) or contas.conferir(tipo, {}, dia)
        if (numero,) not in self._numeros:
            self._numerar((numero,), contas.todas[numero].poligonal, modo)
        return self._numeros[numero,]

    def precificar(
        self, quadro: Quadro, codigos: Inteiros, pedidos: list[tuple], volumes: Inteiros, casas: int
    ) -> Inteiros:
        with self._trava:
            numeros = [self._numero(*pedido) for pedido in pedidos]
            if not (tarifador := self._tarifadores.get((len(self.escalas), casas))):
                tarifador = self._tarifadores[len(self.escalas), casas] = Tarifador(self.escalas, casas)
        return tarifador.precificar(volumes, resolver(quadro, codigos, numeros))


def _com_preco(quadro: Quadro, centavos: Inteiros, onde: str) -> Inteiros:
    sem_preco = np.flatnonzero(centavos == SEM_PRECO)
    quadro.rejeitar(sem_preco, lambda _: f"volume: A tabela não tem preço para este volume{onde}.")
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
        self.leitor = da_conta.Leitor(plano)
        inteiras = any(campo.nome in plano.colunas for campo in da_conta.CAMPOS)
        self.contas = [PrecosDeContas(p.tarifario.vigencias(), p.onde) for p in self.precos if inteiras]
        ignoradas = [nome for nome in plano.colunas if all(nome != campo.nome for campo in _OPCIONAIS)]
        self.ignoradas = {IGNORADAS: dict.fromkeys(ignoradas, 1)} if ignoradas else {}

    def _codificar(self, quadro: Quadro, *nomes: str) -> list[da_conta.Codificada]:
        return [self.dicionarios[nome].codificar(quadro.dados[nome]) for nome in nomes if nome in self.plano.colunas]

    def _valores(self, quadro: Quadro, tabelas: da_conta.Codificada) -> list[Inteiros]:
        """Centavos, under each scenario."""
        volumes, casas = _reduzir(ler_numeros(quadro, "volume", self.plano.convencoes["volume"], CASAS))
        if self.contas:
            colunas = self.leitor.ler(quadro, tabelas, *self._codificar(quadro, "classe"))
            return [_com_preco(quadro, p.precificar(quadro, colunas, volumes, casas), p.onde) for p in self.contas]
        codigos, pedidos = combinar(tabelas, *self._codificar(quadro, "data", "classe"))
        return [_com_preco(quadro, p.precificar(quadro, codigos, pedidos, volumes, casas), p.onde) for p in self.precos]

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
        (tabelas,) = self._codificar(quadro, "tabela")
        *antes, valor = self._valores(quadro, tabelas)
        novas, medidas = [em_reais("valor", valor)], {"valor": valor}
        if antes:
            novas += comparar(antes[0], valor, medidas)
        if "cobrado" in self.plano.colunas:
            novas += self._contra_o_cobrado(quadro, valor, medidas)
        somas = somar_por(*tabelas, medidas, quadro.validas() if quadro.causas else None)
        rejeitadas, contagem = rejeitadas_de(quadro)
        if "cobrado" in self.plano.colunas and (vazias := (novas[-1].is_null().to_numpy() & quadro.validas()).sum()):
            contagem[SEM_COBRADO] = {"linhas": int(vazias)}
        return Parcial(
            em_pedaco(quadro.aceitas(*novas), self.formato, quadro.inofensivo(*_LIDAS)),
            rejeitadas,
            somas | contagem | (self.ignoradas if quadro.dados.height else {}),
        )
