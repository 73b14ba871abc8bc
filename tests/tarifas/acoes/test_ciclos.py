"""Cycles under any contract: formulas, financial terms, postponements and tables entered by hand."""

from datetime import date
from decimal import ROUND_HALF_UP
from decimal import Decimal as D

import pytest

from concessoes.models import Concessao, RegraDeReajuste
from concessoes.models.indice import indice_chamado
from concessoes.models.partes_da_formula import ParcelaDaFormula, TermoDaFormula, ValorDoCiclo
from portal.acoes.agendar import retomar
from portal.calculo.erros import Recusa
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import editar_texto
from tarifas.acoes.reajuste.iniciar import iniciar_os_que_vencem, previstos
from tarifas.calculo.tabela import Tabela
from tarifas.models import Versao
from tarifas.models.acervo import acervo
from tests.apoio.fabrica import tabela

INICIO = date(2021, 7, 1)
IPCA = {2021: D("5739.56"), 2022: D("6412.88"), 2023: D("6665.28")}
"""IBGE's números-índice of May."""
PEDAGIO = {"tipo": "pedagio", "linhas": [{"praca": "Norte", "categoria": "1", "manual": "10.00", "avi": "9.50"}]}


def centavos(valor):
    return valor.quantize(D("0.01"), ROUND_HALF_UP)


def contrato(f, setor="saneamento", inicial=None):
    f.concessao = f.nova_concessao("contrato", setor, INICIO)
    f.do_acervo(INICIO, natureza="fixacao", tabelas=[inicial or tabela(preco="1000", casas={"variavel": [2, 2]})])
    RegraDeReajuste(concessao=f.concessao, indice=indice_chamado("IPCA")).gravar(f.analista, "Contrato")
    return f.concessao


def gravar(f, modelo, **campos):
    datas = {} if modelo is ValorDoCiclo else {"vigente_desde": INICIO}
    modelo(concessao=f.concessao, **datas | campos).gravar(f.analista, "Contrato")


def preco(versao, coluna="variavel"):
    return versao.ato().tabelas[0].numero(0, coluna)


@pytest.mark.parametrize("como_adia", ["na execução", "no rascunho"])
def test_a_postponed_reajuste_keeps_its_window_and_does_not_move_the_next(f, reajustar, como_adia):
    concessao, tarde = contrato(f), date(2022, 12, 16)
    if como_adia == "na execução":
        versao = reajustar("contrato", tarde).versao
    else:
        versao = reajustar("contrato", date(2022, 7, 1)).versao
        artigos = versao.artigos.replace("1º de julho de 2022", "16 de dezembro de 2022")
        versao = editar_texto(f.analista, versao, "Adiamento", vigencia_inicio=tarde, artigos=artigos)
    assert "de 06/2021 a 05/2022, é de 11,73%" in versao.artigos
    assert next(p for p in previstos() if p.regra.concessao == concessao).execucao
    f.publicada(versao)
    assert acervo().proximo_reajuste(concessao) == date(2023, 7, 1)

    seguinte = reajustar("contrato", date(2023, 7, 1)).versao
    assert "de 06/2022 a 05/2023" in seguinte.artigos
    assert preco(seguinte) == centavos(1000 * IPCA[2023] / IPCA[2021])
    assert [a.gravidade for a in conferir_versao(seguinte).achados if a.regra == "reajuste-antes-de-um-ano"] == [
        "aviso"
    ]


def test_a_cycle_postponed_past_the_next_anniversary_is_still_its_own(f, reajustar):
    concessao = contrato(f)
    f.publicada(reajustar("contrato", date(2023, 8, 1), data_base=date(2022, 7, 1)).versao)
    assert acervo().proximo_reajuste(concessao) == date(2023, 7, 1)
    with pytest.raises(Recusa, match="menos de 12 meses entre as datas-base"):
        reajustar("contrato", date(2023, 9, 1), data_base=date(2023, 1, 1))
    with pytest.raises(Recusa, match="posterior"):
        reajustar("contrato", date(2023, 9, 1), data_base=date(2024, 7, 1))
    assert "de 06/2022 a 05/2023" in reajustar("contrato", date(2023, 9, 1)).versao.artigos


def test_a_financial_term_holds_for_one_cycle_and_the_act_states_both_figures(f, reajustar):
    contrato(f)
    gravar(f, TermoDaFormula, nome="Compensação", pct=D("2.37"), financeiro=True, vigente_desde=date(2022, 7, 1))
    primeira = f.publicada(reajustar("contrato", date(2022, 7, 1)).versao)
    assert preco(primeira) == centavos(1000 * IPCA[2022] / IPCA[2021] * D("1.0237"))
    assert "é de 11,7312% sobre as tarifas base" in primeira.artigos
    assert "as tarifas aplicadas variam 14,3792%" in primeira.artigos
    segunda = reajustar("contrato", date(2023, 7, 1)).versao
    assert preco(segunda) == centavos(1000 * IPCA[2023] / IPCA[2021])
    assert "é de 3,94% sobre as tarifas base" in segunda.artigos


def test_the_sweep_waits_for_a_yearly_term_and_applies_a_basket(f, trabalhar):
    concessao = contrato(f)
    gravar(f, ParcelaDaFormula, indice=indice_chamado("IPCA"), peso_pct=D(75))
    gravar(f, ParcelaDaFormula, nome="Energia", peso_pct=D(25))
    gravar(f, TermoDaFormula, nome="Fator Q", anual=True)
    iniciar_os_que_vencem()
    execucao = trabalhar(next(p for p in previstos() if p.regra.concessao == concessao).execucao)
    assert (execucao.estado, "Fator Q" in execucao.mensagem, "Energia" in execucao.mensagem) == (
        "aguardando",
        True,
        True,
    )
    gravar(f, ValorDoCiclo, nome="Fator Q", ano=2022, pct=D("-0.5"))
    gravar(f, ValorDoCiclo, nome="Energia", ano=2022, pct=D(20))
    retomar("contrato")
    versao = Versao.objects.get(pk=trabalhar(execucao).resultado["versao"])
    assert preco(versao) == centavos(1000 + 750 * (IPCA[2022] / IPCA[2021] - 1) + 50 - 5)


def test_tolls_entered_by_hand_move_linearly_year_after_year(f, reajustar):
    contrato(f, "pedagio", Tabela.ler(PEDAGIO))
    assert preco(f.publicada(reajustar("contrato", date(2022, 7, 1)).versao), "manual") == D("11.17")
    assert preco(reajustar("contrato", date(2023, 7, 1)).versao, "avi") == centavos(D("9.5") * IPCA[2023] / IPCA[2021])


def test_a_formula_moves_a_sector_whose_own_method_takes_no_percentage(f, reajustar):
    f.concessao = Concessao.objects.get(slug="atacado")
    gravar(f, ParcelaDaFormula, nome="Custos", peso_pct=D(100))
    gravar(f, ValorDoCiclo, nome="Custos", ano=2026, pct=D(10))
    antes = preco(Versao.objects.get(deliberacao__concessao=f.concessao), "te")
    versao = reajustar("atacado", date(2026, 1, 1)).versao
    assert preco(versao, "te") == centavos(antes * D("1.1"))
    assert (
        versao.ato().tabelas[1].linhas
        != Versao.objects.filter(deliberacao__concessao=f.concessao).earliest("pk").ato().tabelas[1].linhas
    )


def test_a_revisao_drops_no_index_month(f, reajustar):
    contrato(f)
    f.do_acervo(date(2022, 7, 1), natureza="revisao", tabelas=[tabela(preco="900", casas={"variavel": [2, 2]})])
    versao = reajustar("contrato", date(2023, 7, 1)).versao
    assert preco(versao) == centavos(900 * IPCA[2023] / IPCA[2021])
    assert any("não diz até que mês" in achado.mensagem for achado in conferir_versao(versao).avisos)


@pytest.mark.parametrize(
    ("inicio", "proximo"),
    [
        (date(2022, 12, 16), date(2023, 7, 1)),
        (date(2022, 6, 25), date(2023, 6, 25)),
        (date(2022, 3, 1), date(2023, 3, 1)),
    ],
)
def test_a_reajuste_entered_by_hand_is_late_only_for_a_cycle_that_was_due(f, inicio, proximo):
    concessao = contrato(f)
    f.do_acervo(inicio, natureza="reajuste")
    assert acervo().proximo_reajuste(concessao) == proximo
