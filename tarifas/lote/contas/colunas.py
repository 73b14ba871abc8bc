"""The columns that make a file one of whole bills. They are the fields of `conta`, and a blank cell is not charged."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from typing import Any

import numpy as np

from portal.calculo.descricao import Campo, descrever, ler_colunas
from portal.calculo.erros import Recusa, em
from portal.calculo.numeros import ler_numero
from portal.calculo.texto import citar
from portal.lote.blocos import Plano
from portal.lote.quadro import Dicionario, Quadro, combinar, resolver
from portal.lote.valores import ler_fatores
from tarifas.calculo.conta.pedido import Condicoes
from tarifas.calculo.vetor import Inteiros

Codificada = tuple[Inteiros, list[Any]]
SEM_DATA = 0
_ALIQUOTAS = {"pis_cofins_pct": ("alíquota pis cofins",), "icms_pct": ("alíquota icms",)}
_SUSPEITAS = {"pis_cofins_pct": Decimal("0.2"), "icms_pct": Decimal(1)}
"""No real rate is below these, but a spreadsheet keeps the cell that shows 18% as 0,18."""
# A column called just “ICMS” may hold reais, so a rate's title must say that it is one.
CAMPOS = tuple(
    replace(campo, rotulo=campo.nome, apelidos=_ALIQUOTAS[campo.nome]) if campo.nome in _ALIQUOTAS else campo
    for campo in descrever(Condicoes)
    if campo.nome not in ("tabela", "classe")
)


@dataclass(frozen=True)
class Colunas:
    tipos: Codificada
    """Table, class, `tarifa_social` and `sem_esgoto`."""
    tributos: Codificada
    """PIS/Cofins and ICMS."""
    anterior: Inteiros
    atual: Inteiros
    data: Inteiros
    """The three dates are ordinals, or `SEM_DATA`."""
    economias: Inteiros
    fatores: Inteiros
    casas_do_fator: int


def _inteiro(texto: str) -> int:
    if (numero := ler_numero(texto)) != int(numero):
        raise Recusa(f"{citar(texto)} não é um número inteiro.")
    return int(numero)


def _aliquota(texto: str) -> Decimal:
    """A rate has no thousands, so a lone point is its decimal mark."""
    return ler_numero(texto, "virgula" if "," in texto else "ponto")


def _celula(campo: Campo, texto: str) -> Any:
    if not texto.strip():
        return SEM_DATA if campo.tipo == "data" else campo.padrao
    with em(campo.nome):
        if campo.tipo in ("inteiro", "numero"):
            valor: Any = (_inteiro if campo.tipo == "inteiro" else _aliquota)(texto)
        elif isinstance(valor := ler_colunas([campo], [{campo.nome: texto}])[0].get(campo.nome), Recusa):
            raise valor
    if campo.tipo == "data":
        return valor.toordinal() if valor else SEM_DATA
    return campo.padrao if valor is None else getattr(Condicoes.ler({campo.nome: valor}), campo.nome)


class Leitor:
    def __init__(self, plano: Plano) -> None:
        self.colunas, self.tipado = plano.colunas, not plano.separador
        self.campos = {campo.nome: campo for campo in (Campo("data", "data", "data"), *CAMPOS)}
        self.dicionarios = {nome: Dicionario(partial(self._ler, nome)) for nome in self.campos}
        self._com_ponto: set[str] = set()

    def _ler(self, nome: str, texto: str) -> Any:
        if nome in _ALIQUOTAS and "." in texto:
            self._com_ponto.add(nome)
        valor = _celula(self.campos[nome], texto)
        if self.tipado and valor and valor < _SUSPEITAS.get(nome, 0) and "%" not in texto:
            causa = f"{citar(texto)} parece uma célula em formato de porcentagem; use número comum, como 18 para 18%."
            raise Recusa(causa, nome)
        return valor

    def _codificar(self, quadro: Quadro, nome: str) -> Codificada:
        """A cell that is refused rejects its row, and then counts as blank."""
        vazia = _celula(self.campos[nome], "")
        if nome not in self.colunas:
            return np.zeros(quadro.dados.height, np.int64), [vazia]
        codigos, valores = self.dicionarios[nome].codificar(quadro.dados[nome])
        if nome in self._com_ponto:
            quadro.respelhadas[nome] = quadro.dados[nome].str.replace(".", ",", literal=True)
        if any(isinstance(valor, Recusa) for valor in valores):
            resolver(quadro, codigos, [valor if isinstance(valor, Recusa) else 0 for valor in valores])
        return codigos, [vazia if isinstance(valor, Recusa) else valor for valor in valores]

    def _inteiros(self, quadro: Quadro, nome: str) -> Inteiros:
        codigos, valores = self._codificar(quadro, nome)
        return np.array(valores, np.int64).take(codigos)

    def ler(self, quadro: Quadro, tabelas: Codificada, classes: Codificada | None = None) -> Colunas:
        zeros, uns = np.zeros(quadro.dados.height, np.int64), np.ones(quadro.dados.height, np.int64)
        anterior, atual, data, economias = (
            self._inteiros(quadro, nome) for nome in ("leitura_anterior", "leitura_atual", "data", "economias")
        )
        social, sem_esgoto, *aliquotas = (
            self._codificar(quadro, nome) for nome in ("tarifa_social", "sem_esgoto", *_ALIQUOTAS)
        )
        fatores = ler_fatores(quadro, "fator_correcao") if "fator_correcao" in self.colunas else (uns, 0)
        tipos = combinar(tabelas, classes or (zeros, [""]), social, sem_esgoto)
        return Colunas(tipos, combinar(*aliquotas), anterior, atual, data, economias, *fatores)
