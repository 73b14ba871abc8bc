"""The three classes of wholesale water, and each municipality's effective tariff (Anexo B, items 1.9 and 2.2)."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Self

from pydantic import Field, model_validator

from portal.calculo.arredondamento import Modo, arredondar
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Modelo, Nome, Positivo, Valor
from tarifas.calculo.proposta import exigir_distintos, tabela_de
from tarifas.calculo.tabela import Tabela


class Municipio(Modelo):
    nome: Nome = Field(title="Município")
    vae: Positivo = Field(title="Volume anual, VAE (m³)")
    vl: Positivo = Field(title="Volume por ligação, VL (m³/mês)")


class TarifaEfetiva(Modelo):
    nome: str
    classe: int
    te: Valor


class Classes(Modelo):
    limite_1: Positivo = Field(Decimal(20), title="Limite da 1ª classe (m³/mês)")
    limite_2: Positivo = Field(Decimal(40), title="Limite da 2ª classe (m³/mês)")
    fator_1: Positivo = Field(Decimal(1), title="Fator da 1ª classe")
    fator_2: Positivo = Field(Decimal("1.5"), title="Fator da 2ª classe")
    fator_3: Positivo = Field(Decimal(2), title="Fator da 3ª classe")
    moeda: Nome = Field("R$", title="Moeda")
    arredondamento: Modo = modo_de_arredondar()

    @model_validator(mode="after")
    def _em_ordem(self) -> Self:
        if self.limite_2 <= self.limite_1:
            raise Recusa("Deve ser maior que o limite da 1ª classe.", "limite_2")
        return self

    @property
    def unidade(self) -> str:
        return f"{self.moeda}/1.000 m³"

    def fatias(self, vl: Decimal) -> list[tuple[Fraction, Fraction]]:
        """The part of VL in each class that it reaches, with that class's factor."""
        bordas = [Fraction(0), Fraction(self.limite_1), Fraction(self.limite_2), Fraction(vl)]
        fatores = enumerate((self.fator_1, self.fator_2, self.fator_3))
        return [(min(Fraction(vl), bordas[i + 1]) - bordas[i], Fraction(d)) for i, d in fatores if vl > bordas[i]]

    def equivalente(self, vl: Decimal) -> Fraction:
        return sum((parte * fator for parte, fator in self.fatias(vl)), Fraction(0))


def tarifas_efetivas(
    caderno: Caderno, classes: Classes, tb: Fraction, municipios: Sequence[Municipio]
) -> tuple[tuple[TarifaEfetiva, ...], Tabela, Fraction]:
    """Each municipality's tariff, their table, and the year's revenue before any rounding."""
    exigir_distintos((municipio.nome for municipio in municipios), "municipios")
    tarifas, receita = [], Fraction(0)
    for municipio in municipios:
        fatias, vl = classes.fatias(municipio.vl), Fraction(municipio.vl)
        ponderado = " + ".join(conta("{} × {}", parte, fator) for parte, fator in fatias)
        te = caderno.passo(
            f"{municipio.nome} – Tarifa efetiva, {len(fatias)}ª classe",
            "TE = TB × Σ (parcela do VL × fator) ÷ VL",
            conta(f"{{}} × ({ponderado}) ÷ {{}}", tb, vl),
            tb * classes.equivalente(municipio.vl) / vl,
            classes.unidade,
            f"Anexo B, item 2.2.{len(fatias)}",
        )
        receita += te * Fraction(municipio.vae) / 1000
        publicada = caderno.arredondar(f"{municipio.nome} – TE publicada", te, 2, classes.unidade)
        tarifas.append(TarifaEfetiva(nome=municipio.nome, classe=len(fatias), te=publicada))
    caderno.nota("O “1,15” do item 2.2.2 é lido como o fator da 2ª classe: só assim a receita iguala o CTA.")
    linhas = (
        {"municipio": m.nome, "classe": t.classe, "vl": arredondar(m.vl), "vae": arredondar(m.vae, 0), "te": t.te}
        for m, t in zip(municipios, tarifas, strict=True)
    )
    tabela = tabela_de("atacado", "tarifas-efetivas", "Tarifa efetiva por município", linhas, moeda=classes.moeda)
    return tuple(tarifas), tabela, receita
