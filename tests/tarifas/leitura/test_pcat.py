import io
import json
import re
import zipfile
from decimal import Decimal
from functools import cache

import pytest
from django.core.management import call_command

from portal.calculo.erros import Recusa
from tarifas.calculo.energia.processo import calcular_processo
from tarifas.calculo.energia.processo_entrada import EntradaProcesso
from tarifas.leitura.aneel_pcat import Pcat, divergencias, ler_pcat
from tarifas.leitura.aneel_pcat.pasta import Pasta
from tests.apoio.compartilhado import compartilhado

CEDRAP, B1 = "pcat_cedrap", "B1, Convencional, Residencial, Residencial, MWh"
DEMORADAS = {
    "ceb_2020": "0.27",
    "ceee_2022": "5.68",
    "celg_2021": "16.45",
    "celpe_2022": "14.15",
    "cerbranorte_2022": "5.07",
    "cercos_2022": "22.06",
    "cersad_2022": "10.45",
}


def arquivo(nome):
    return compartilhado(f"data/aneel/{nome}.xlsx")


@cache
def recalculada(nome):
    pcat = ler_pcat(arquivo(nome).read_bytes())
    return pcat, calcular_processo(pcat.entrada)


def trocar(parte, mudar):
    saida = io.BytesIO()
    with zipfile.ZipFile(arquivo(CEDRAP)) as antes, zipfile.ZipFile(saida, "w") as depois:
        for nome in antes.namelist():
            depois.writestr(nome, mudar(antes.read(nome).decode()) if nome == parte else antes.read(nome))
    return saida.getvalue()


def com_celula(aba, celula, miolo, tipo=""):
    _, parte = Pasta(arquivo(CEDRAP).read_bytes()).partes[aba.lower()]
    nova = f'<c r="{celula}"{tipo}>{miolo}</c>'
    return trocar(parte, lambda xml: re.sub(f'<c r="{celula}".*?</c>', nova, xml, count=1))


def tarifa(processo, nome):
    return next(x for x in processo.tarifas if x.linha == nome)


@pytest.mark.parametrize(
    ("nome", "efeito"),
    [
        (CEDRAP, "26.52"),
        ("pcat/pcat_cooperalianca_2022", "15.26"),
        *(pytest.param(f"pcat/pcat_{n}", efeito, marks=pytest.mark.demorado) for n, efeito in DEMORADAS.items()),
    ],
)
def test_every_tariff_effect_and_subsidy_agrees(nome, efeito):
    pcat, processo = recalculada(nome)
    assert (divergencias(pcat, processo), pcat.avisos, processo.efeito_medio_pct) == ([], (), Decimal(efeito))
    assert {x.chave for x in pcat.publicado if x.campo == "tusd"} == {x.linha for x in processo.tarifas}
    for x in processo.tarifas:
        assert abs(sum(p.aplicacao for p in x.componentes) - x.tusd - x.te) < Decimal("0.0101")


def test_the_workbooks_rounded_branca_reference_gives_its_economic_tariff():
    assert tarifa(recalculada(CEDRAP)[1], "B3, Branca, Intermediário, MWh").tusd_economica == Decimal("1649.34")


def test_rows_are_named_as_in_aneels_archive():
    nome = "B4, Convencional, Iluminação pública, Iluminação pública – B4a, MWh"
    assert tarifa(recalculada(CEDRAP)[1], nome).tusd == Decimal("400.01")


def test_lei_14299_gives_the_subvention():
    assert recalculada("pcat/pcat_cooperalianca_2022")[1].subvencao == Decimal("13489537.68")


def test_a_changed_cost_moves_the_tariffs_and_diverges():
    pcat = ler_pcat(com_celula("CUSTOS", "D36", "<v>15380574.87438</v>"))  # twice the cost of energy
    processo = calcular_processo(pcat.entrada)
    assert (tarifa(processo, B1).te, tarifa(processo, B1).tusd) == (Decimal("487.46"), Decimal("727.29"))
    achadas = {x.local: (x.planilha, x.portal) for x in divergencias(pcat, processo)}
    assert achadas[f"aba TABELAS REH, célula S9 (TE de aplicação: {B1})"] == (Decimal("266.47"), Decimal("487.46"))
    assert all(any(f"aba {aba}" in local for local in achadas) for aba in ("EFEITO", "SUBSIDIO"))


def test_a_changed_result_diverges_and_moves_nothing():
    pcat = ler_pcat(com_celula("TABELAS REH", "R9", "<v>727.3</v>"))
    original, processo = recalculada(CEDRAP)
    assert pcat.entrada == original.entrada
    assert [(x.planilha, x.portal) for x in divergencias(pcat, processo)] == [(Decimal("727.30"), Decimal("727.29"))]


def test_a_changed_market_reaches_the_subsidies():
    pcat, antes = recalculada(CEDRAP)
    dobradas = [x.com(mercado_tusd=x.mercado_tusd * 2, mercado_te=x.mercado_te * 2) for x in pcat.entrada.linhas]
    depois = calcular_processo(pcat.entrada.com(linhas=dobradas))
    assert (tarifa(depois, B1).tusd, depois.subsidios) == (Decimal("363.64"), antes.subsidios)


def test_it_survives_json_and_starts_the_next_process():
    pcat, processo = recalculada(CEDRAP)
    assert Pcat.ler(json.loads(pcat.model_dump_json())) == pcat
    assert divergencias(pcat, processo.em_json()) == []
    assert calcular_processo(EntradaProcesso.ler(processo.estado)).efeito_medio_pct == 0


def test_a_missing_sheet_is_named():
    with pytest.raises(Recusa, match="Falta a aba “TR TUSD”"):
        ler_pcat(trocar("xl/workbook.xml", lambda xml: xml.replace('name="TR TUSD"', 'name="Outra"')))


@pytest.mark.parametrize(("aba", "celula"), [("TUSD BF", "Q7"), ("EFEITO", "Z2"), ("TABELAS REH", "R9")])
def test_an_unknown_formula_is_named(aba, celula):
    (aviso,) = ler_pcat(com_celula(aba, celula, "<f>MAX('TUSD BE'!AM20,3)</f><v>1</v>")).avisos[:1]
    assert f"aba {aba}, célula {celula}" in aviso


def test_an_input_with_an_error_is_not_taken_as_zero():
    with pytest.raises(Recusa, match="aba CUSTOS, célula D36"):
        ler_pcat(com_celula("CUSTOS", "D36", "<v>#REF!</v>", ' t="e"'))


@pytest.mark.parametrize("conteudo", [b"", b"a;b", b"PK\x03\x04 cortado"])
def test_other_files_are_refused(conteudo):
    with pytest.raises(Recusa):
        ler_pcat(conteudo)


def test_the_command():
    call_command("recalcular_pcat", str(arquivo(CEDRAP)), stdout=(saida := io.StringIO()))
    resposta = json.loads(saida.getvalue())
    assert (resposta["efeito_medio_pct"], resposta["divergencias"]) == ("26.52", [])
    assert resposta["tarifas"][0].items() >= {"modalidade": "Azul", "posto": "Ponta", "tusd": "100.27"}.items()
