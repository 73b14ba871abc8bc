import io
from decimal import Decimal as D

import pytest
import xlsxwriter
from django.core.files.uploadedfile import SimpleUploadedFile

from concessoes.indices.leitura import abrir, ler_serie
from concessoes.models import ValorDeIndice
from portal.calculo.erros import Recusa
from tests.apoio.compartilhado import compartilhado
from tests.apoio.formularios import campos
from tests.apoio.leitura import comando, texto

CERTO = [("2024-01", "0.42"), ("2024-02", "0.83")]


def variacoes(conteudo, nome="IPCA"):
    return [(f"{m.mes:%Y-%m}", str(m.variacao_pct)) for m in ler_serie(nome, conteudo)]


@pytest.mark.parametrize(
    "linhas",
    [
        "Ano;Mês;Variação (%);;|;;Em 12 meses;No mês;No ano|2024;jan;4,51;0,42;0,42|;fev;4,50;0,83;1,25",
        "Mês;Ano;Taxa|1;2024;0,42|2;2024;0,83",
        "IPCA de 2024|Mês;%|Janeiro;0,42|Fevereiro;0,83|Acumulado;1,25",
        "Mês;%|2024;|Janeiro;0,42|Fevereiro;0,83",
        "Ano;Jan;Fev;Mar;Acumulado|2024;0,42;0,83;-;1,25",
        "IPCA mensal|Mês;2023;2024|Jan;;0,42|Fev;;0,83",
        ";2024;|;jan;fev|No mês;0,42;0,83|12 meses;4,51;4,50",
        "Índice;jan/24;fev/24|IGP-M;0,07;-0,52|IPCA;0,42;0,83",
        ";jan/24;;fev/24;|;Mensal;No ano;Mensal;No ano|Brasil;0,42;0,42;0,83;1,25",
        "Data;IGP-M;;IPCA;|;% mês;% 12m;% mês;% 12m|01/2024;0,07;-3,32;0,42;4,51|02/2024;-0,52;-3,76;0,83;4,50",
        "Data;Valor|45292;0,42%|45323;0,83%",
        "Mês;IPCA;Mês;IPCA|01/2024;0,42;02/2024;0,83",
        "Variação mensal|Mês;Valor|01/2024;0,42|02/2024;0,83|Acumulado no ano|Mês;Valor|01/2024;0,42|02/2024;1,25",
        "Série;Período;Valor|INPC;202401;0,57|IPCA;202401;0,42|INPC;202402;0,81|IPCA;202402;0,83",
        "01/2024;0,42|02/2024;0,83",
    ],
)
def test_layouts(linhas):
    assert variacoes(linhas.replace("|", "\n").encode()) == CERTO


@pytest.mark.parametrize(
    ("linhas", "causa"),
    [
        ("Mês;Índice;Acumulado no ano|01/2024;0,42;0,42|02/2024;0,83;1,25", "parecem variações"),
        ("Data;10844 - IPCA - Serviços - Var. % mensal|11/2025;0,60", "10844.*433"),
        ("Data;IPCA - Núcleo (%)|11/2025;0,60", "variante"),
        ("INPC|Mês;Variação|11/2025;0,60", "INPC"),
        ("mes;valor|01-2021;4.56|02-2021;5.20|03-2021;6.10", "acumulados"),
        ("mes;valor|01/2024;0,42|02/2024;1,25|03/2024;1,42|04/2024;1,80", "acumulados"),
        ("IPCA acumulado em 12 meses|Mês;%|01/2024;4,51", "acumulado"),
        ("Ano;Mês;%|2023;dez;0,56|;jan;0,42", "linha 3.*Falta o ano"),
        ("mes;valor|01/2024;0,42|02/2024;#REF!", "linha 3"),
        ("mes;A (%);B (%)|01/2024;0,42;0,5", "mais de uma série"),
    ],
)
def test_another_measure_or_series_is_refused(linhas, causa):
    with pytest.raises(Recusa, match=causa):
        ler_serie("IPCA", linhas.replace("|", "\n").encode())


@pytest.mark.parametrize("caso", [".tsv", "-b.csv", "-d.csv"])
def test_the_worked_layouts(caso):
    conteudo = compartilhado(f"cases/leitura/14-leiaute-de-indice{caso}").read_bytes()
    assert variacoes(conteudo) == [*CERTO, ("2024-03", "0.16")]


def test_percent_cells_are_read_as_shown_and_hidden_ones_are_named():
    with xlsxwriter.Workbook(saida := io.BytesIO()) as livro:
        aba, pct = livro.add_worksheet(), livro.add_format({"num_format": "0.00%"})
        aba.write_column(0, 0, ["Mês", 45292, 45323, 45352])
        aba.write_column(0, 1, ["Variação", 0.0042, 0.0083, 0.0487], pct)
        aba.set_row(3, options={"hidden": True})
    assert variacoes(saida.getvalue()) == CERTO
    assert "“4,87%” na linha 4 (oculta)" in abrir("IPCA", saida.getvalue()).sobras[0].mensagem


def test_the_command_names_every_column_and_takes_a_choice(tmp_path):
    (arquivo := tmp_path / "a.csv").write_text("Mês;Índice;No ano\n01/2024;0,42;0,42\n02/2024;0,83;1,25\nTotal;1,25;")
    lido = comando("importar_indice", "IPCA", arquivo, "--simular", "--coluna", "1=variacao_pct")
    assert [(m["mes"], m["variacao_pct"]) for m in lido["serie"]] == CERTO
    assert [(c["titulo"], c["medida"]) for c in lido["colunas"]] == [("Índice", "variacao_pct"), ("No ano", None)]
    assert "“1,25” na linha 4" in lido["sobras"][0]["mensagem"]


def test_a_series_with_workings_below_it():
    leitura = abrir("IGP-M", compartilhado("data/indices/igpm_numero_indice_1989-2019.xlsx").read_bytes())
    serie = leitura.serie()
    assert (len(serie), serie[0].numero_indice, serie[-1].numero_indice) == (357, D("0.0000308619"), D("713.747"))
    assert len(leitura.sobras) == 9


def test_staff_choose_the_column_and_see_it_before_it_is_stored(como):
    cliente, url = como("analista"), "/admin/concessoes/indice/importar/"
    arquivo = SimpleUploadedFile("a.csv", b"mes;A (%);B (%)\n01/2024;0,42;0,50")
    previa = cliente.post(url, {"nome": "Novo", "arquivo": arquivo})
    assert "mais de uma série" in texto(previa)
    for a, b in (("variacao_pct", ""), ("", "variacao_pct")):
        previa = cliente.post(url, campos(previa) | {"coluna-1": a, "coluna-2": b})
        assert "Leitura: variação no mês (%)" in texto(previa)
    cliente.post(url, campos(previa))
    assert ValorDeIndice.objects.get(indice__nome="Novo").variacao_pct == D("0.50")
