"""A line while it is worked out, unrounded."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.texto import citar
from tarifas.calculo.energia.entrada import EntradaTarifa, Linha
from tarifas.calculo.energia.referencia import PorComponente

FIXOS_NO_A1 = ("fio_a", "fio_b", "perdas")


@dataclass
class Apurada:
    linha: Linha
    referencia: PorComponente
    economica: PorComponente = field(default_factory=dict)
    financeira: Fraction = Fraction(0)
    financeiras: PorComponente = field(default_factory=dict)
    """`financeira`, by component or item."""

    @cached_property
    def mercado(self) -> Fraction:
        return Fraction(self.linha.mercado)

    @property
    def propria(self) -> bool:
        return self.linha.fixa or self.linha.segue_igpm

    @property
    def isenta(self) -> bool:
        return self.linha.segue_igpm or self.linha.sem_financeiros

    def fixa_em(self, grupo: str) -> bool:
        return self.propria or (grupo in FIXOS_NO_A1 and (self.linha.transporte_fixo or self.linha.tust is not None))

    @property
    def base(self) -> Fraction:
        return sum(self.economica.values(), Fraction(0))

    @property
    def aplicacao(self) -> Fraction:
        return self.base + self.financeira


AVISO = "Atenção: "


def estranhar(caderno: Caderno, entrada: EntradaTarifa, nome: str, mensagem: str, local: str) -> None:
    """Refuse an amount that cannot be shared out, or only warn of it where the input says so."""
    if not entrada.tolerar_sobras:
        raise Recusa(mensagem, local)
    caderno.nota(f"{AVISO}{caderno.titulo}, {citar(nome)}. {mensagem}")
