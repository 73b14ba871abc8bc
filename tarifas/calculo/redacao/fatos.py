"""What a draft's text may state."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from portal.calculo.datas import somar_meses
from portal.calculo.numeros import ler_numero
from tarifas.calculo.ato import titulo_do_ato
from tarifas.calculo.tabela import Tabela

TIPOS = {"reajuste": "reajuste", "atualizacao": "atualização", "revisao": "revisão", "fixacao": "fixação"}


@dataclass(frozen=True)
class DoSetor:
    """The article that a sector's acts always have, and how the sector brings the last act's up to date."""

    artigo: str
    trata: Callable[[str], bool]
    """Whether an article is that one."""
    adaptar: Callable[[str], str | None]
    """The article with the values that the sector vouches for, marked by `trechos.certo`. None if it cannot serve."""
    sempre: bool = True
    """Otherwise it is stated only where the last act or the calculation has it."""


@dataclass(frozen=True)
class Fatos:
    tipo: str
    especie: str
    agencia: str
    sigla: str
    concessionaria: str
    concessao: str
    contrato: str
    data: date
    vigencia: date
    processo: str = ""
    revogados: Sequence[str] = ()
    substituidos: Sequence[str] = ()
    """The titles of the acts whose tables it replaces."""
    anexos: Sequence[str] = ()
    tabelas: Sequence[Tabela] = ()
    ementa: str = ""
    proprios: Sequence[str] = ()
    """The ementa and the articles as the calculation words them."""
    percentual: Decimal | None = None
    da_base: Decimal | None = None
    janela: tuple[date, date] | None = None
    data_base: date | None = None
    do_setor: DoSetor | None = None

    @property
    def efeito_medio(self) -> Decimal | None:
        dito = re.search(r"efeito médio[^\d\n]*?(-?[\d.,]+)%", "\n".join(self.proprios))
        return ler_numero(dito[1], "virgula") if dito else None


def de_exemplo(agencia: str, sigla: str, hoje: date) -> Fatos:
    """Illustrative facts, for a preview."""
    vigencia = somar_meses(hoje.replace(day=1), 2)
    anterior = titulo_do_ato("deliberacao", sigla, 100, somar_meses(vigencia, -13))
    return Fatos(
        "reajuste", "deliberacao", agencia, sigla, "Concessionária Exemplo S.A.", "Concessão Exemplo",
        "Contrato nº 1", hoje, vigencia, "0001.000123", [anterior], [anterior],
        ementa="Dispõe sobre as tarifas de Concessionária Exemplo S.A.",
        percentual=Decimal("4.87"),
        janela=(somar_meses(vigencia, -14), somar_meses(vigencia, -3)),
    )  # fmt: skip
