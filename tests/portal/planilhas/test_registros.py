from datetime import date
from decimal import Decimal as D

import pytest

from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.pesagens import Pesagem
from portal.calculo.descricao import Campo
from portal.calculo.erros import Recusa
from portal.planilhas.preenchimento import Preenchimento
from portal.planilhas.registros import ler_modelos
from tests.apoio.planilhas import aba_oculta, coluna_oculta, erro, formatada, html, linha_oculta, mesclada, xlsx

MESES = [
    ["Mês", "Faturamento", "Tributos", "Arrecadação", "RPU"],
    ["08/2025", 900, 90, 800, 7],
    [45901, 950, 95, 850, 8],
]
PESAGENS = [
    ["Veículo", "Dia", "Hora", "Cheio", "Vazio", "Conteúdo", "Origem", "Destino", "Fiscal"],
    ["ABC1D23", "10/09/2025", "08:30", 15000, 9000, "Orgânico", "São João", "Aterro", "José"],
    ["ABC1D24", "11/09/2025", "09:30", 16000, 9000, "Orgânico", "São João", "Aterro", "Inês"],
]


def _csv(linhas):
    return "\n".join(";".join(map(str, linha)) for linha in linhas).encode()


def test_a_month_kept_as_a_number_of_days():
    assert [m.competencia for _, m in ler_modelos(xlsx(MESES), Declarado)] == [date(2025, 8, 1), date(2025, 9, 1)]


@pytest.mark.parametrize(
    ("mudar", "local", "causa"),
    [
        (erro("E2", "#REF!"), "linha 2, Arrecadação de RPU", "o erro “#REF!”"),
        (erro("A3", "#N/A"), "linha 3, Mês", "o erro “#N/A”"),
        (erro("C2", ""), "linha 2, Tributos sobre o faturamento", "fórmula sem resultado"),
        (formatada("C2", 0.0487, "0.00%"), "linha 2, Tributos sobre o faturamento", "“4,87%” é uma porcentagem"),
        (formatada("A2", 42025, "0"), "linha 2, Mês", "não é uma data"),
        (linha_oculta(2), "linha 3", "A linha está oculta"),
        (coluna_oculta(4), "linha 2", "“Arrecadação de RPU” está oculta"),
        (mesclada("E2:E3", 15), "linha 2", "mesclada"),
        (mesclada("D3:E3", 850), "linha 3", "mesclada"),
    ],
)
def test_a_declaration_is_refused_at_the_cell(mudar, local, causa):
    with pytest.raises(Recusa) as recusa:
        ler_modelos(xlsx(MESES, mudar), Declarado)
    assert recusa.value.problemas[0].local == f"aba Dados, {local}"
    assert causa in recusa.value.problemas[0].mensagem


def test_weighings_on_a_hidden_sheet_are_not_counted():
    with pytest.raises(Recusa, match="aba Dados: A aba está oculta"):
        ler_modelos(xlsx(PESAGENS, aba_oculta), Pesagem)


def test_a_day_merged_down_holds_for_each_weighing_and_a_hidden_column_that_is_not_read_is_no_matter():
    arquivo = xlsx(PESAGENS, lambda *a: (mesclada("B2:B3", 45910)(*a), coluna_oculta(8)(*a)))
    assert [p.dia for _, p in ler_modelos(arquivo, Pesagem)] == [date(2025, 9, 10)] * 2


@pytest.mark.parametrize("marca", [b"", b"\xef\xbb\xbf"])
def test_a_stray_byte_costs_only_its_cell(marca):
    lidas = ler_modelos(marca + _csv(PESAGENS).replace(b"Jos", b"J\xffos"), Pesagem)
    assert [(p.conteudo, p.origem) for _, p in lidas] == [("Orgânico", "São João")] * 2
    with pytest.raises(Recusa, match=r"linha 3, Veículo: .* caractere ilegível"):
        ler_modelos(marca + _csv(PESAGENS).replace(b"D24", b"D\xe924"), Pesagem)


@pytest.mark.parametrize(
    "arquivo",
    [
        f"<html><meta charset=iso-8859-1><h1>Setembro</h1>{html(PESAGENS)}<p>Impresso às 10:00".encode("latin-1"),
        "\n".join(["# Setembro", *("|".join(map(str, x)) for x in [PESAGENS[0], ["---"] * 9, *PESAGENS[1:]])]).encode(),
    ],
)
def test_weighings_in_a_page_or_in_markdown(arquivo):
    assert [p for _, p in ler_modelos(arquivo, Pesagem)] == [p for _, p in ler_modelos(_csv(PESAGENS), Pesagem)]


def _preenchido(mudar):
    campos = [Campo("ipca_pct", "IPCA (%)", "numero"), Campo("custo", "Custo", "numero"), Campo("dia", "Dia", "data")]
    preenchimento = Preenchimento(campos)
    preenchimento.ler_planilha(xlsx([["Campo", "Valor"], ["IPCA (%)", 1], ["Custo", 2], ["Dia", 45910]], mudar))
    return preenchimento.em_dados()


def test_a_template_takes_a_percentage_as_it_shows():
    assert _preenchido(formatada("B2", 0.0487, "0.00%")) == {
        "ipca_pct": D("4.87"),
        "custo": 2,
        "dia": date(2025, 9, 10),
    }


@pytest.mark.parametrize(
    ("mudar", "causa"),
    [
        (formatada("B3", 0.0487, "0%"), "custo: “4,87%” é uma porcentagem"),
        (erro("B2", "#REF!"), "ipca_pct: A célula tem o erro"),
        (linha_oculta(2), "linha 3: A linha está oculta"),
        (mesclada("B2:B3", 1), "mesclada"),
    ],
)
def test_a_template_refuses(mudar, causa):
    with pytest.raises(Recusa, match=causa):
        _preenchido(mudar)
