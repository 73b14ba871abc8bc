"""The reason that an act's page gives, from its frozen calculation."""

from datetime import date
from decimal import Decimal as D

from concessoes.models import Parametro
from tarifas.calculo.impacto.motivo import motivo_de


def test_it_names_the_index_its_window_and_the_fator_x(necta, reajustar):
    Parametro(concessao=necta, nome="fator_x_pct", valor=D(1), vigente_desde=date(2025, 1, 1)).save()
    motivo = motivo_de(reajustar("necta", date(2025, 12, 10), oficial_pct=D(11), motivo="Ofício 1").versao.ato())
    assert motivo.frase == (
        "Reajuste anual, com base no IGP-M de 12/2024 a 11/2025 (11%) e em outros fatores. "
        "O custo do gás contido no termo variável não é reajustado."
    )
    assert motivo.fatores[1:] == [("Fator X, descontado do índice", "1 p.p."), ("Reajuste aplicado", "10,00%")]


def test_it_reads_an_index_accumulated_from_the_series(reajustar):
    motivo = motivo_de(reajustar("noroeste", date(2024, 5, 1)).versao.ato())
    assert (motivo.frase, motivo.fatores) == ("Reajuste anual, com base no IPCA de 03/2023 a 03/2024 (4,66%).", [])
