"""What a bill by volume asks. What is not given is not charged."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Self

from pydantic import Field, model_validator

from portal.calculo.erros import Recusa
from portal.calculo.modelo import Aliquota, Data, Modelo, NaoNegativo, Positivo, Texto

DIAS_SEM_LEITURAS = 30


class Condicoes(Modelo):
    """Everything but the volume."""

    tabela: Texto | None = Field(None, title="Chave da tabela", description="Dispensável quando só há uma em vigor.")
    classe: Texto | None = Field(None, title="Classe", description="Quando a tabela tem uma linha para cada uma.")
    leitura_anterior: Data | None = Field(None, title="Data da leitura anterior")
    leitura_atual: Data | None = Field(
        None, title="Data da leitura atual", description="Sem as duas datas, a conta é de 30 dias."
    )
    economias: Annotated[int, Field(ge=1, le=100_000)] = Field(
        1, title="Economias", description="Quantas casas, apartamentos ou lojas o medidor atende."
    )
    fator_correcao: Positivo = Field(
        Decimal(1), title="Fator de correção", description="Multiplica o volume medido; vem impresso na conta."
    )
    tarifa_social: bool = Field(False, title="Tarifa social")
    sem_esgoto: bool = Field(False, title="Imóvel sem ligação de esgoto")
    pis_cofins_pct: Aliquota | None = Field(None, title="PIS/Cofins (%)")
    icms_pct: Aliquota | None = Field(None, title="ICMS (%)")

    @model_validator(mode="after")
    def _leituras_em_ordem(self) -> Self:
        anterior, atual = self.leitura_anterior, self.leitura_atual
        if (anterior is None) != (atual is None):
            falta = "leitura_atual" if anterior else "leitura_anterior"
            raise Recusa("Informe as datas das duas leituras, ou nenhuma.", falta)
        if anterior and atual and atual <= anterior:
            raise Recusa("Deve ser posterior à data da leitura anterior.", "leitura_atual")
        return self

    @property
    def periodo(self) -> tuple[date, date] | None:
        """The first and last days billed: from the day after the previous reading to the day of the current one."""
        if self.leitura_anterior and self.leitura_atual:
            return self.leitura_anterior + timedelta(1), self.leitura_atual
        return None

    @property
    def dias(self) -> int:
        return (self.periodo[1] - self.periodo[0]).days + 1 if self.periodo else DIAS_SEM_LEITURAS


class PedidoPorVolume(Condicoes):
    volume: NaoNegativo = Field(title="Volume medido", description="Na unidade da tabela; em geral, m³.")
