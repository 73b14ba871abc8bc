import pytest
from django.core.management import CommandError

from tests.apoio.planilhas import aba_oculta, coluna_oculta, erro, formatada, html, linha_oculta, mesclada, xlsx

FATURAS = [["id", "tabela", "data", "volume", "cobrado"], *([n, "teto-industrial", 45931, 20000, 1] for n in (1, 2, 3))]
VALOR = "70319,24"
PASSAGENS = "placa;praça;sentido;instante;categoria;pagamento;observação\n"


@pytest.mark.parametrize(
    ("mudar", "causa"),
    [
        (erro("E3", "#REF!"), "cobrado: A célula tem o erro “#REF!”"),
        (erro("A3", ""), "id: A célula tem uma fórmula sem resultado"),
        (formatada("D3", 0.0487, "0.00%"), "volume: “4,87%” é uma porcentagem"),
        (linha_oculta(2), "A linha está oculta"),
        (mesclada("D3:E3", 5), "A célula de “volume” está mesclada"),
    ],
)
def test_a_bad_cell_rejects_its_bill(rodar, mudar, causa):
    _, linhas, rejeitadas = rodar("faturar", "necta", xlsx(FATURAS, mudar))
    assert [(x["id"], x["data"], x["valor"]) for x in linhas] == [(n, "01/10/2025", VALOR) for n in "13"]
    assert [(x["linha"], x["causa"][: len(causa)]) for x in rejeitadas] == [("3", causa)]


@pytest.mark.parametrize("mudar", [aba_oculta, coluna_oculta(3)])
def test_a_hidden_sheet_or_column_stops_the_file(rodar, mudar):
    with pytest.raises(CommandError, match="está oculta e tem dados"):
        rodar("faturar", "necta", xlsx(FATURAS, mudar))


def test_a_rate_formatted_as_a_percentage_is_that_rate(rodar):
    arquivo = xlsx([[*FATURAS[0], "icms_pct"], FATURAS[1]], formatada("F2", 0.2, "0%"))
    assert [x["valor"] for x in rodar("faturar", "necta", arquivo)[1]] == ["87899,05"]  # 70.319,24 ÷ 0,8


def test_an_xls_that_is_a_page(rodar):
    arquivo = html([FATURAS[0], [1, "teto-industrial", "01/10/2025", "20.000,00", ""]])
    assert [x["valor"] for x in rodar("faturar", "necta", arquivo)[1]] == [VALOR]


def test_a_stray_byte_garbles_nothing_else_and_rejects_only_where_it_is_read(rodar, blocos):
    linhas = [("ABC1D23", "pátio"), ("ABC1D23", "pátio ~"), ("ABC~1D23", "pátio"), ("#N/D", "pátio")]
    texto = PASSAGENS + "".join(f"{p};Pirangi;N;01/10/2025 08:00;1;manual;{nota}\n" for p, nota in linhas)
    _, aceitas, rejeitadas = rodar("tarifar_passagens", "noroeste", texto.encode().replace(b"~", b"\xe9"))
    assert [x["observação"] for x in aceitas] == ["pátio", "pátio \ufffd"]
    assert [x["linha"] for x in rejeitadas] == ["4", "5"]
    assert "caractere ilegível" in rejeitadas[0]["causa"]


def test_one_month_first_date_stops_the_whole_file(rodar, blocos, tmp_path):
    dias = ["10/11/2025"] * 5 + ["10/25/2025"]
    texto = PASSAGENS + "".join(f"ABC1D23;Pirangi;N;{dia} 08:00;1;avi;\n" for dia in dias)
    with pytest.raises(CommandError, match=r"linha 7, instante: “10/25/2025 08:00” tem o mês antes do dia"):
        rodar("tarifar_passagens", "noroeste", texto)
    assert not (tmp_path / "saida.csv").exists()
