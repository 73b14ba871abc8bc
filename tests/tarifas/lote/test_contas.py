"""`faturar` on whole bills, through the command."""

import io
from datetime import date
from decimal import Decimal as D

import openpyxl
import pytest
from django.core.management import CommandError

from concessoes.models import Parametro
from tests.apoio.fabrica import tabela

CONTAS = """id;tabela;leitura_anterior;leitura_atual;volume;economias;fator_correcao;PIS/Cofins (%);ICMS (%)
1;geral;11/12/2020;10/01/2021;10;;;;
2;geral;01/01/2021;31/01/2021;10;;1.021;;
3;geral;01/01/2021;31/01/2021;10;3;1,5;9.25;18
;;;;;;;;
4;geral;01/06/2020;01/07/2020;999999999999;;1,000000000000001;;
"""


def _valores(linhas):
    return [linha["valor"] for linha in linhas]


def test_whole_bills_across_a_change_of_table_and_their_rejects(f, rodar, blocos):
    f.do_acervo(date(2020, 1, 1))
    f.do_acervo(date(2021, 1, 1), tabelas=[tabela(preco="3"), tabela("cheia", inclui=["icms"])])
    ruins = {
        "geral;20/12/2019;20/01/2020;1;;;;": "leitura_anterior: O período da conta tem dias sem tabela",
        "geral;20/02/2020;20/01/2020;1;;;;": "leitura_atual: Deve ser posterior",
        "geral;;20/01/2020;1;;;;": "leitura_anterior: Informe as datas das duas leituras",
        "geral;;;1;;;;": "data: Informe a data",
        "geral;1234;20/02/2020;1;;;;": "leitura_anterior: ",
        ";01/01/2021;31/01/2021;1;;;;": "tabela: Falta a chave",
        "cheia;01/01/2021;31/01/2021;1;;;;18": "icms_pct: Os valores desta tabela já incluem o ICMS",
        "geral;01/01/2021;31/01/2021;1;0;;;": "economias: ",
        "geral;01/01/2021;31/01/2021;1;1,5;;;": "economias: “1,5” não é um número inteiro",
        "geral;01/01/2021;31/01/2021;1;;0;;": "fator_correcao: “0” não é um número maior que zero",
        "geral;01/01/2021;31/01/2021;1;;1,0,2;;": "fator_correcao: ",
        "geral;01/01/2021;31/01/2021;1;;;;100": "icms_pct: ",
    }
    _, linhas, rejeitadas = rodar("faturar", "teste", CONTAS + "".join(f"9;{ruim}\n" for ruim in ruins))
    # 20 days at 2 and 10 at 3; 10,21 × 3; 45 ÷ 0,9075 ÷ 0,82
    assert _valores(linhas) == ["23,33", "30,63", "60,47", "1999999999998,00"]
    assert (linhas[1]["fator_correcao"], linhas[2]["pis_cofins_pct"]) == ("1,021", "9,25")
    for rejeitada, causa in zip(rejeitadas, ruins.values(), strict=True):
        assert rejeitada["causa"].startswith(causa)


def test_a_charge_on_every_segment_enters_only_a_whole_bill(rodar):
    simples, original = "id;tabela;data;volume\n1;teto-industrial;01/10/2025;20000", ("--conhecido-em", "16/09/2025")
    completa = simples.replace("volume", "volume;economias")
    assert _valores(rodar("faturar", "necta", simples, *original)[1]) == ["71215,62"]
    assert _valores(rodar("faturar", "necta", completa, *original)[1]) == ["71437,42"]  # + 20.000 × 0,011090
    (linha,) = rodar("faturar", "necta", completa, "--impacto", "arsesp-1712")[1]
    assert (linha["valor_anterior"], linha["valor"]) == ("71437,42", "70319,24")


def test_a_tables_own_rules_hold_in_any_file_and_the_contract_sets_the_discount(f, rodar):
    agua = tabela(volume_minimo="5", esgoto_pct="80", tarifa_social=True)
    f.do_acervo(date(2020, 1, 1), tabelas=[agua, tabela("loja"), tabela("loja-esgoto", "1", esgoto_de="loja")])
    simples = "id;tabela;data;volume\n1;geral;01/02/2020;2\n2;loja;01/02/2020;2"
    assert _valores(rodar("faturar", "teste", simples)[1]) == ["18,00", "6,00"]
    Parametro.objects.create(
        concessao=f.concessao, nome="tarifa_social_pct", valor=D(25), vigente_desde=date(2020, 3, 1)
    )
    contas = (
        "id;tabela;data;volume;tarifa_social;sem_esgoto\n"
        "1;geral;01/02/2020;10;sim;\n2;geral;01/03/2020;10;Sim;sim\n3;loja;01/02/2020;2;não;sim\n4;loja;01/02/2020;2;sim;"
    )
    _, linhas, rejeitadas = rodar("faturar", "teste", contas)
    assert _valores(linhas) == ["18,00", "15,00", "4,00"]
    assert rejeitadas[0]["causa"].startswith("tarifa_social: ")


def test_a_column_that_is_not_a_field_is_copied_and_named(rodar):
    conteudo = "id;tabela;data;volume;ICMS (R$);fator_corecao\n1;teto-gnc;01/10/2025;1;12;2"
    resumo, linhas, _ = rodar("faturar", "necta", conteudo)
    assert (_valores(linhas), resumo["colunas_ignoradas"]) == (["3,07"], ["ICMS (R$)", "fator_corecao"])


def test_a_file_needs_one_of_the_two_dates(rodar):
    with pytest.raises(CommandError, match="Falta no cabeçalho: data"):
        rodar("faturar", "necta", "id;tabela;volume;economias\n1;teto-gnc;1;1")


def test_a_spreadsheets_typed_cells_and_a_rate_formatted_as_a_percentage(rodar):
    livro, conta = openpyxl.Workbook(), ["teto-industrial", date(2025, 9, 15), date(2025, 10, 15), 10000, 2.0, False]
    livro.active.append(
        ["id", "tabela", "leitura_anterior", "leitura_atual", "volume", "fator_correcao", "sem_esgoto", "icms_pct"]
    )
    livro.active.append([1, *conta, 20])
    livro.active.append([2, *conta, 0.2])
    livro.save(arquivo := io.BytesIO())
    _, linhas, rejeitadas = rodar("faturar", "necta", arquivo.getvalue())
    assert _valores(linhas) == ["87899,05"]  # 70.319,24 ÷ 0,8
    assert rejeitadas[0]["causa"].startswith("icms_pct: “0,2” parece uma célula em formato de porcentagem")
