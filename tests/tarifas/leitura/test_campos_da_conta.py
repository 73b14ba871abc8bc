"""The table fields of a whole bill survive every file and form."""

import json

import pytest

from tarifas.calculo.apresentacao import apresentar
from tarifas.leitura import ler_tabelas
from tarifas.leitura.heranca import herdados, omitidos
from tests.apoio.fabrica import tabela
from tests.apoio.formularios import campos

AGUA = tabela("agua", titulo="Água", periodo="dia", volume_minimo="1000", esgoto_pct="80.5", tarifa_social=True)
TABELAS = [
    AGUA,
    tabela("outra", titulo="Outra", periodo="semana"),
    tabela("esgoto", titulo="Esgoto", esgoto_de="outra"),
    tabela("rede", titulo="Rede", encargo="trcf"),
]


def test_every_published_file_reads_back(f, client):
    slug = f.publicada(f.rascunho(TABELAS)).deliberacao.slug
    for formato, url in client.get(f"/api/v1/deliberacoes/{slug}/").json()["versoes"][0]["arquivos"].items():
        lido = ler_tabelas(client.get(url).getvalue())
        assert [(t.da_conta, t.linhas) for t in lido.tabelas] == [(t.da_conta, t.linhas) for t in TABELAS], formato
        assert not lido.problemas


def test_the_heading_names_the_period():
    assert apresentar(AGUA).cabecalho[1] == "Volume (m³/dia)"


@pytest.mark.parametrize(
    ("cabecalho", "periodo"), [("Volume", "dia"), ("Volume (m³/mês)", "mes"), ("Faixa (m³/semana)", "semana")]
)
def test_pasted_rows_keep_what_they_do_not_state(cabecalho, periodo):
    lido = ler_tabelas(f"{cabecalho}\tTarifa\nAté 10\t3,10\n> 10\t3,00\n".encode())
    nova = lido.tabelas[0].com(**herdados(lido.tabelas[0], omitidos(lido.lidas[0], lido), AGUA))
    assert nova.da_conta == AGUA.com(periodo=periodo).da_conta


def test_a_whole_json_table_inherits_none():
    lido = ler_tabelas(json.dumps(tabela("agua").em_json()).encode())
    assert not herdados(lido.tabelas[0], omitidos(lido.lidas[0], lido), AGUA).keys() & AGUA.da_conta


def test_the_grid_keeps_them_and_changes_them(f, como):
    agua = AGUA.com(casas={"variavel": [2, 3]})
    cliente, versao = como("analista"), f.rascunho([agua])
    url = f"/admin/tarifas/versao/{versao.pk}/tabelas/agua/"
    assert cliente.post(url, campos(cliente.get(url), motivo="Ajuste", periodo="semana")).status_code == 302
    assert versao.ato().tabelas[0] == agua.com(periodo="semana")
