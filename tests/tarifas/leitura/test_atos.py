"""The real files."""

import json

import pytest
from django.core.management import CommandError, call_command

from tests.apoio.compartilhado import caso, compartilhado, contem
from tests.apoio.leitura import comando


def ler(nome):
    return comando("ler_tabelas", compartilhado(f"data/{nome}"))


def conferir(nome, capsys):
    with pytest.raises(CommandError):
        call_command("conferir", compartilhado(f"data/tabelas/{nome}"), "--concessao", "necta")
    return json.loads(capsys.readouterr().out)["achados"]


def test_the_republished_act_gives_its_17_tables():
    lido, esperadas = ler("tabelas/1712-republicada.txt"), caso("1712-republicada")
    assert (contem(lido["tabelas"], esperadas), lido["problemas"]) == (esperadas, [])
    assert lido["tabelas"][0]["inclui"] == ["pis_cofins", "trcf", "interconexao"]


def test_the_original_gives_its_19_and_reports_the_garbled_rows():
    lido, esperadas = ler("tabelas/1712-original.txt"), caso("1712-original")
    esperadas[3]["linhas"][4]["fixo"] = None
    assert contem(lido["tabelas"], esperadas) == esperadas
    assert [p["local"].split(",")[0] for p in lido["problemas"]] == ["linha 87", "linha 88"]
    assert "Seria 3.976,35?" in lido["problemas"][0]["mensagem"]


@pytest.mark.parametrize(
    ("nome", "tabelas", "linhas", "problemas"),
    [
        ("tabelas/gasbrasiliano_delib842_tabelas.csv", 5, 23, 1),
        ("tabelas/caerd_estrutura_tarifaria.csv", 4, 19, 0),
        ("tabelas/copasa_res_arsae96_2017.csv", 3, 18, 0),
        ("aneel/tarifas-homologadas_amostra_11_linhas.csv", 10, 10, 1),
        ("aneel/cpfl_piratininga_2010-2025.csv", 36, 3023, 0),
    ],
)
def test_the_other_files(nome, tabelas, linhas, problemas):
    lido = ler(nome)
    assert (len(lido["tabelas"]), sum(len(t["linhas"]) for t in lido["tabelas"]), len(lido["problemas"])) == (
        tabelas,
        linhas,
        problemas,
    )
    assert {tabela.get("regra") for tabela in lido["tabelas"]} <= {"cascata", None}


def test_the_original_would_have_been_stopped(db, capsys):
    achados = conferir("1712-original.txt", capsys)
    textos = [f"{a['tabela']}: {a['mensagem']}" for a in achados]
    assert any(t.startswith("teto-industrial: Ao passar de 5.000 m³, a fatura salta R$ 1.466,01") for t in textos)
    assert any(t.startswith("teto-gnc: Ao passar de 15.000 m³, a fatura cai R$ 4.767,24") for t in textos)
    assert sum("COMGÁS" in t for t in textos) == 3


def test_the_republished_act_has_these_findings_and_no_others(db, capsys):
    achados = conferir("1712-republicada.txt", capsys)
    assert [(a["regra"], a["tabela"], a["classe"]) for a in achados] == [
        ("anexo-inexistente", None, None),
        ("classe-fora-de-sequencia", "teto-cogeracao", "9"),
        ("classe-fora-de-sequencia", "teto-gnc", "11"),
        ("classe-fora-de-sequencia", "tusd-gnc", "11"),
        ("salto-na-fatura", "teto-comercial", "4"),
        ("leitura-a-confirmar", None, None),
    ]
    assert achados[0]["mensagem"] == "O Art. 5º cita o Anexo 6, que não existe no ato."
    assert "1.000 m³, a fatura cai R$ 115,24" in achados[4]["mensagem"]
