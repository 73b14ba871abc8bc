"""What a consumer says about an electricity bill. What is not given is not charged."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Self

from pydantic import Field, model_validator

from portal.calculo.erros import Recusa
from portal.calculo.modelo import Aliquota, Data, Modelo, NaoNegativo, Nome, Texto
from portal.calculo.numeros import formatar

FORA = "fora-ponta"


class PedidoDeEnergia(Modelo):
    subgrupo: Nome = Field(title="Subgrupo")
    modalidade: Texto = Field("", title="Modalidade", description="Em branco, a convencional.")
    classe: Texto = Field("", title="Classe")
    subclasse: Texto = Field("", title="Subclasse")
    detalhe: Texto = Field("", title="Detalhe")
    acessante: Texto = Field("", title="Acessante")
    kwh: NaoNegativo | None = Field(None, title="Consumo total (kWh)")
    kwh_ponta: NaoNegativo | None = Field(None, title="Consumo na ponta (kWh)")
    kwh_intermediario: NaoNegativo | None = Field(None, title="Consumo no intermediário (kWh)")
    kwh_fora_ponta: NaoNegativo | None = Field(None, title="Consumo fora de ponta (kWh)")
    demanda_kw: NaoNegativo | None = Field(None, title="Demanda única (kW)")
    demanda_ponta_kw: NaoNegativo | None = Field(None, title="Demanda na ponta (kW)")
    demanda_fora_ponta_kw: NaoNegativo | None = Field(None, title="Demanda fora de ponta (kW)")
    fases: Annotated[int, Field(ge=1, le=3)] | None = Field(None, title="Fases da ligação")
    bandeira: Texto = Field("", title="Bandeira", description="verde, amarela, vermelha-1, vermelha-2…")
    bandeira_100kwh: NaoNegativo | None = Field(None, title="Adicional da bandeira (R$ a cada 100 kWh)")
    leitura_anterior: Data | None = Field(None, title="Leitura anterior")
    leitura_atual: Data | None = Field(None, title="Leitura atual")
    pis_cofins_pct: Aliquota | None = Field(None, title="PIS/Cofins (%)")
    icms_pct: Aliquota | None = Field(None, title="ICMS (%)")

    @model_validator(mode="after")
    def _coerente(self) -> Self:
        if self.kwh is None and not self.consumos and not self.demandas:
            raise Recusa("Informe o consumo, em kWh.", "kwh")
        soma = sum(self.consumos.values(), Decimal(0))
        if self.consumos and soma != self.total:
            raise Recusa(f"Os postos somam {formatar(soma)} kWh, e o total é de {formatar(self.total)} kWh.", "kwh")
        if self.bandeira and self.bandeira_100kwh is not None:
            raise Recusa("Informe a bandeira pelo nome ou pelo valor, não pelos dois.", "bandeira")
        if (self.leitura_anterior is None) != (self.leitura_atual is None):
            falta = "leitura_atual" if self.leitura_anterior else "leitura_anterior"
            raise Recusa("Informe as datas das duas leituras.", falta)
        if self.leitura_anterior and self.leitura_atual and self.leitura_atual <= self.leitura_anterior:
            raise Recusa("A leitura atual deve ser posterior à anterior.", "leitura_atual")
        return self

    @property
    def consumos(self) -> dict[str, Decimal]:
        """By posto. What the other postos leave of the total is fora de ponta."""
        todos = {"ponta": self.kwh_ponta, "intermediario": self.kwh_intermediario, FORA: self.kwh_fora_ponta}
        dados = {posto: kwh for posto, kwh in todos.items() if kwh is not None}
        if dados and self.kwh is not None:
            dados.setdefault(FORA, max(Decimal(0), self.kwh - sum(dados.values())))
        return dados

    @property
    def total(self) -> Decimal:
        return sum(self.consumos.values(), Decimal(0)) if self.kwh is None else self.kwh

    @property
    def demandas(self) -> dict[str, Decimal]:
        """By posto; the single demand has none."""
        todas = {"": self.demanda_kw, "ponta": self.demanda_ponta_kw, FORA: self.demanda_fora_ponta_kw}
        return {posto: kw for posto, kw in todas.items() if kw is not None}

    def periodo(self, em: date) -> tuple[date, date]:
        """The first and last day billed."""
        if self.leitura_anterior and self.leitura_atual:
            return self.leitura_anterior + timedelta(1), self.leitura_atual
        return em, em
