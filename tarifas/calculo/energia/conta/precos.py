"""One consumer's prices, by unit and posto."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from portal.calculo.erros import Recusa
from portal.calculo.numeros import formatar
from portal.calculo.texto import enumerar
from tarifas.calculo.energia.conta.linhas import Publicada
from tarifas.calculo.energia.fatura import Preco

_MESES_SECOS = range(5, 12)


@dataclass(frozen=True)
class Precos:
    linhas: Sequence[Publicada]
    dia: date
    """The bill's date, which gives the season in the old tables that have a dry and a wet one."""

    @property
    def nome(self) -> str:
        return f"{self.linhas[0].consumidor}, {self.linhas[0].nomes['modalidade']}"

    @property
    def estacao(self) -> str:
        if not any(linha.posto.endswith(("seca", "umida")) for linha in self.linhas):
            return ""
        if self.dia in (date.min, date.max):
            raise Recusa("Esta tarifa tem período seco e úmido; informe a data da conta.", "em")
        return "seca" if self.dia.month in _MESES_SECOS else "umida"

    @property
    def ultima_faixa(self) -> int:
        """The low-income band that has no discount, or 0 where one row gives the tariff before the bands."""
        faixas = {linha.faixa for linha in self.linhas}
        return 0 if 0 in faixas else max(faixas)

    def postos(self, unidade: str) -> set[str]:
        return {x.posto.removesuffix("-seca").removesuffix("-umida") for x in self.linhas if x.unidade == unidade}

    def achar(self, unidade: str, posto: str = "", faixa: int | None = None) -> Preco | None:
        faixa = self.ultima_faixa if faixa is None else faixa
        for nome in (f"{posto}-{self.estacao}", posto):
            achados = {(x.tusd, x.te) for x in self.linhas if (x.unidade, x.posto, x.faixa) == (unidade, nome, faixa)}
            if len(achados) > 1:
                valores = enumerar(formatar(tusd + te) for tusd, te in sorted(achados))
                raise Recusa(f"Há mais de uma tarifa publicada para {self.nome}: {valores}.", "subgrupo")
            if achados:
                return achados.pop()
        return None
