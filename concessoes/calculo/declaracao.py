from decimal import Decimal
from typing import Any, Self

from pydantic import model_validator

from portal.calculo.descricao import com_apelidos
from portal.calculo.erros import Recusa
from portal.calculo.modelo import Dinheiro, Mes, Modelo, Texto


class Declarado(Modelo):
    """O que a concessionária declara sobre um mês."""

    competencia: Mes = com_apelidos("Mês", "referência", "mês de referência", "período", "data")
    faturamento: Dinheiro = com_apelidos("Faturamento tarifário", "faturado", "faturamento bruto")
    tributos: Dinheiro = com_apelidos("Tributos sobre o faturamento", "impostos")
    arrecadado_rdo: Dinheiro = com_apelidos(
        "Arrecadação tarifária (RDO)", "arrecadação RDO", "RDO", "arrecadação", "arrecadado"
    )
    arrecadado_rpu: Dinheiro = com_apelidos("Arrecadação de RPU", "RPU", padrao=Decimal("0.00"))
    volume_faturado: Dinheiro = com_apelidos(
        "Volume faturado (m³)", "volume", "m3 faturados", "água faturada", padrao=Decimal("0.00")
    )
    receitas_acessorias: Dinheiro = com_apelidos(
        "Receitas acessórias", "receita acessória", "acessórias", padrao=Decimal("0.00")
    )
    motivo: Texto = com_apelidos("Motivo da correção", "justificativa", padrao="")

    @model_validator(mode="after")
    def _coerente(self) -> Self:
        if self.tributos > self.faturamento:
            raise Recusa("Não podem passar do faturamento.", "tributos")
        return self

    @property
    def valores(self) -> dict[str, Decimal]:
        return self.model_dump(exclude={"competencia", "motivo"})

    @property
    def em_branco(self) -> list[str]:
        """The optional amounts that were not stated. They read as zero, which is not what they mean."""
        return [nome for nome in self.valores if nome not in self.model_fields_set]

    def com(self, **mudancas: Any) -> Self:
        return self.ler(self.model_dump(exclude_unset=True) | mudancas)
