"""Toll passages in any order, in three passes that each work on a piece of the file.

`preparar` reads a block and deals its DUF passages into buckets by plate. `contar` numbers the trips of one bucket.
`tarifar` prices a block, once every bucket has been counted.

To compare two scenarios, each passage is numbered and counted once under each: the DUF may cover it in only one.
"""

import hashlib
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from portal.calculo.datas import ANO_MAXIMO, ANO_MINIMO, meses_entre
from portal.calculo.descricao import Campo
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, em_chave
from portal.lote.blocos import Bloco, Plano
from portal.lote.literal import e_literal, escrever_linhas, ler_linhas
from portal.lote.quadro import Dicionario, Quadro, combinar, ler_bloco, resolver
from portal.lote.saida import FormatoDeSaida, em_pedaco
from portal.lote.valores import Inteiros, em_reais, ler_instantes, microssegundos
from tarifas.calculo.pedagio.praca import VIAGENS
from tarifas.calculo.pedagio.tarifas import Tarifas, codigo_de
from tarifas.lote.cenario import Cenario, Tarifario
from tarifas.lote.pedido import Pedido
from tarifas.lote.resumo import Parcial, Somas, comparar, rejeitadas_de, somar_por
from tarifas.lote.viagens import em_ordem

CAMPOS = (
    Campo("placa", "placa", "texto", True, apelidos=("veículo",)),
    Campo("praca", "praça", "texto", True),
    Campo("sentido", "sentido", "texto", True),
    Campo("instante", "instante", "data", True, apelidos=("data hora", "data e hora", "datahora")),
    Campo("categoria", "categoria", "texto", True),
    Campo("pagamento", "pagamento", "texto", True, apelidos=("forma de pagamento", "meio de pagamento")),
)
_LIDAS = tuple(campo.nome for campo in CAMPOS[1:])
_PAGAMENTOS = {"avi": True, "automatico": True, "eletronico": True, "tag": True, "manual": False}
_LETRAS_EM_64_BITS = 11


_CHAVE = np.dtype(
    [("placa", "<i8"), ("pista", "<i8"), ("instante", "<i8"), ("mes", "<u2"), ("bloco", "<u2"), ("indice", "<u4")]
)
_VIAGEM = np.dtype([("indice", "<u4"), ("viagem", "<u4")])
_REJEITADA = -1


def _repartir(registros: np.ndarray, partes: np.ndarray) -> dict[int, bytes]:
    """Records by part number, each part in its original order."""
    ordem = np.argsort(partes.astype(np.uint16), kind="stable")
    pedacos = np.split(registros.take(ordem), np.cumsum(np.bincount(partes))[:-1])
    return {parte: pedaco.tobytes() for parte, pedaco in enumerate(pedacos) if len(pedaco)}


@dataclass(frozen=True)
class Preparado:
    tarifas: bytes
    """For each scenario and each row of the block, the number of its row of fares; then one more byte if the
    block `e_literal`."""
    chaves: dict[int, bytes]
    """By bucket."""
    rejeitadas: bytes
    somas: Somas


def _pagamento(texto: str) -> bool:
    if em_chave(texto) not in _PAGAMENTOS:
        raise Recusa(f"{citar(texto)} não é “avi” nem “manual”.", "pagamento")
    return _PAGAMENTOS[em_chave(texto)]


def _sentido(texto: str) -> str:
    if not em_chave(texto):
        raise Recusa("Falta o sentido.", "sentido")
    return em_chave(texto)


def _placas(quadro: Quadro) -> tuple[Inteiros, Inteiros | int]:
    """A plate is a number in base 36, whatever its case or hyphen. A longer identifier is 128 bits of its hash."""
    placas = quadro.dados["placa"].fill_null("")
    numeros = placas.str.to_integer(base=36, strict=False)
    if not quadro.simples or numeros.has_nulls() or (numeros < 0).any():
        placas = placas.str.replace_all(r"[^\p{L}\p{N}]", "").str.to_uppercase()
        quadro.rejeitar(np.flatnonzero((placas == "").to_numpy()), lambda _: "placa: Falta a placa.")
        numeros = placas.str.to_integer(base=36, strict=False)
    letras = placas.str.len_bytes().to_numpy()
    curtas, longas = (
        numeros.fill_null(0).to_numpy() * 16 + letras,
        numeros.is_null().to_numpy() | (letras > _LETRAS_EM_64_BITS),
    )
    if not longas.any():
        return curtas, 0
    metades = [placas.str.to_uppercase().hash(semente).to_numpy().view(np.int64) for semente in (1, 2)]
    return np.where(longas, metades[0], curtas), np.where(longas, metades[1], 0)


def _pista(praca: str, sentido: object) -> int:
    """The same number in every process."""
    return int.from_bytes(hashlib.blake2b(f"{praca} {sentido}".encode(), digest_size=8).digest(), signed=True)


def _meias_noites(dias: list[date], fuso: str) -> Inteiros:
    return np.array([microssegundos(datetime.combine(dia, time(), ZoneInfo(fuso))) for dia in dias], np.int64)


class _Precos:
    """One scenario's fares."""

    def __init__(self, cenario: Cenario, fuso: str, com_rotulo: bool) -> None:
        tarifario, self.onde = Tarifario(cenario), f" ({cenario.rotulo})" if com_rotulo else ""
        self.tarifas = Tarifas([[tabela for tabela, _ in periodo.values()] for periodo in tarifario.periodos])
        self.centavos = np.array(
            [[int(Decimal(v) * 100) for v in linha] for linha in self.tarifas.linhas], np.int64
        ).reshape(-1)
        self.viradas = _meias_noites(tarifario.viradas, fuso)

    def _linha(self, periodo: int, praca: str, categoria: str, avi: Any) -> int | Recusa:
        try:
            return avi if isinstance(avi, Recusa) else self.tarifas.linha(periodo, praca, categoria, avi)
        except Recusa as recusa:
            causa, local = recusa.problemas[0].mensagem, recusa.problemas[0].local
            return Recusa(f"{causa.removesuffix('.')}{self.onde}.", local) if self.onde else recusa

    def linhas(self, quadro: Quadro, instantes: Inteiros, *colunas: tuple[Inteiros, list[Any]]) -> Inteiros:
        periodos = np.searchsorted(self.viradas, instantes, "right"), list(range(len(self.viradas) + 1))
        codigos, pedidos = combinar(periodos, *colunas)
        return resolver(quadro, codigos, [self._linha(*pedido) for pedido in pedidos])

    def valores(self, linhas: Inteiros, viagens: Inteiros) -> Inteiros:
        return self.centavos.take(linhas * VIAGENS + np.clip(viagens - 1, 0, VIAGENS - 1))


class Pedagio:
    def __init__(
        self, plano: Plano, cenario: Cenario, fuso: str, formato: FormatoDeSaida, anterior: Cenario | None = None
    ) -> None:
        self.plano, self.fuso, self.formato = plano, fuso, formato
        self.precos = [_Precos(um, fuso, bool(anterior)) for um in (cenario, anterior) if um]
        self.tarifas = self.precos[0].tarifas
        self.meses = _meias_noites(meses_entre(date(ANO_MINIMO, 1, 1), date(ANO_MAXIMO, 12, 1)), fuso)
        leitores = {"praca": em_chave, "categoria": codigo_de, "pagamento": _pagamento, "sentido": _sentido}
        self.dicionarios = {nome: Dicionario(ler) for nome, ler in leitores.items()}

    @classmethod
    def do_pedido(cls, plano: Plano, pedido: Pedido) -> "Pedagio":
        return cls(plano, pedido.cenarios[-1], pedido.fuso, pedido.formato, *pedido.cenarios[:-1])

    def preparar(self, bloco: Bloco, numero: int, baldes: int) -> Preparado:
        quadro = ler_bloco(bloco, self.plano)
        praca, categoria, pagamento, sentido = (d.codificar(quadro.dados[nome]) for nome, d in self.dicionarios.items())
        instantes, (placas, complemento) = ler_instantes(quadro, "instante", self.fuso), _placas(quadro)
        tarifas = [precos.linhas(quadro, instantes, praca, categoria, pagamento) for precos in self.precos]
        resolver(quadro, sentido[0], [valor if isinstance(valor, Recusa) else 0 for valor in sentido[1]])
        codigos, nomes = combinar(praca, sentido)
        pistas, validas = np.array([_pista(*nome) for nome in nomes], np.int64).take(codigos), quadro.validas()
        com_duf = [np.array(p.tarifas.com_duf, bool).take(t) for p, t in zip(self.precos, tarifas, strict=True)]
        cenarios, contam = np.nonzero(np.array(com_duf) & validas)
        chaves = np.empty(len(contam), _CHAVE)
        chaves["placa"], chaves["instante"] = placas.take(contam), instantes.take(contam)
        chaves["pista"] = (pistas ^ complemento).take(contam) ^ cenarios
        chaves["mes"], chaves["bloco"] = np.searchsorted(self.meses, chaves["instante"], "right"), numero
        chaves["indice"] = cenarios * len(validas) + contam
        linhas = np.where(validas, np.array(tarifas), _REJEITADA).astype("<i4").tobytes()
        linhas += b"L" * (self.formato == "csv" and e_literal(bloco, quadro, *_LIDAS))
        return Preparado(linhas, _repartir(chaves, chaves["placa"] % 1_000_003 % baldes), *rejeitadas_de(quadro))

    @staticmethod
    def contar(pedacos: list[bytes]) -> dict[int, bytes]:
        """By block, each passage's trip number. Pieces come in the file's order, which breaks ties of time."""
        if not len(chaves := np.frombuffer(b"".join(pedacos), _CHAVE)):
            return {}
        colunas = (np.ascontiguousarray(chaves[nome]) for nome in ("placa", "pista", "instante"))
        ordenadas = chaves.take(em_ordem(*colunas))
        comeca = np.zeros(len(chaves), bool)
        for nome in ("placa", "pista", "mes"):
            comeca[1:] |= ordenadas[nome][1:] != ordenadas[nome][:-1]
        posicao, viagens = np.arange(len(chaves)), np.empty(len(chaves), _VIAGEM)
        viagens["indice"], viagens["viagem"] = (
            ordenadas["indice"],
            posicao - np.maximum.accumulate(posicao * comeca) + 1,
        )
        return _repartir(viagens, ordenadas["bloco"])

    def tarifar(self, bloco: Bloco, tarifas: bytes, contadas: list[bytes]) -> Parcial:
        quantas, literal = divmod(len(tarifas), 4)
        quadro = ler_linhas(bloco) if literal else ler_bloco(bloco, self.plano)
        todas = np.frombuffer(tarifas, "<i4", quantas).astype(np.int64)
        numeradas, numeros = np.frombuffer(b"".join(contadas), _VIAGEM), np.zeros(len(todas), np.int64)
        numeros[numeradas["indice"]] = numeradas["viagem"]
        linhas, viagens = np.split(todas, len(self.precos)), np.split(numeros, len(self.precos))
        valor, *antes = (precos.valores(*de) for precos, *de in zip(self.precos, linhas, viagens, strict=True))
        tarifa, viagem = linhas[0], viagens[0]
        quadro.rejeitar(np.flatnonzero(tarifa == _REJEITADA), str)  # `preparar` has reported them
        desconto = self.precos[0].centavos.take(tarifa * VIAGENS) - valor
        medidas = {"valor": valor, "com_duf": viagem > 1, "desconto": desconto}
        novas = [pl.Series("viagem", viagem).set(pl.Series(viagem == 0), None), em_reais("valor", valor)]
        novas += comparar(antes[0], valor, medidas) if antes else ()
        somas = somar_por(tarifa, self.tarifas.pracas, medidas, quadro.validas() if quadro.causas else None)
        if literal:
            return Parcial(escrever_linhas(quadro, self.plano, *novas), b"", somas)
        return Parcial(em_pedaco(quadro.aceitas(*novas), self.formato, quadro.inofensivo(*_LIDAS)), b"", somas)
