import pytest

from portal.calculo.erros import Recusa
from tarifas.leitura import ler
from tarifas.leitura.marcacao import Marca, leitor_de, lembranca_de, localizar

QUADRO = """Quadro de 01/03/2025;;;;;
Quem;Piso;Teto;Cód.;Verão;Inverno
Casas;0;10;771;1,50;1,75
;11;;772;2,50;2,75
Lojas;0;20;773;3,50;3,75
;21;-;774;4,50;4,75
"""
COLUNAS = {0: "segmento", 1: "de", 2: "ate", 3: "ignorar", 4: "variavel", 5: "variavel"}
MARCA = Marca(primeira=2, ultima=5, colunas=COLUNAS, titulo="Gás", periodo="dia", regra="cascata")


def _ler(texto, *marcas):
    return ler(texto.replace(";", "\t").encode(), [leitor_de(marca) for marca in marcas])


def _precos(lido):
    return {t.titulo: [(x.get("ate"), x["variavel"][:4]) for x in t.linhas] for t in lido.tabelas}


def _no_proximo(texto, primeiro=QUADRO, marca=MARCA):
    lembranca = lembranca_de(marca, _ler(primeiro).folhas)
    return localizar(lembranca.ler(lembranca.em_json()), _ler(texto).folhas)


@pytest.mark.parametrize("primeira", [0, 1, 2])
def test_each_price_column_and_segment_is_a_table(primeira):
    lido = _ler(QUADRO, MARCA.com(primeira=primeira))
    assert _precos(lido) == {
        "Gás – Casas – Verão": [("10.00", "1.50"), (None, "2.50")],
        "Gás – Lojas – Verão": [("20.00", "3.50"), (None, "4.50")],
        "Gás – Casas – Inverno": [("10.00", "1.75"), (None, "2.75")],
        "Gás – Lojas – Inverno": [("20.00", "3.75"), (None, "4.75")],
    }
    assert ({(t.periodo, t.regra) for t in lido.tabelas}, lido.problemas) == ({("dia", "cascata")}, [])
    assert [(0, 3, 5) in lida.usadas for lida in lido.lidas] == [False, False, True, False]


def test_lower_limits_under_headings_with_the_period_in_the_header():
    texto = "Desde (m³/dia);Quanto\nCasas;\n0;1,00\n10;2,00\nLojas;\n0;3,00\nMínimo de 5,00;\n"
    marca = Marca(primeira=1, ultima=6, colunas={0: "de", 1: "variavel"})
    lido = _ler(texto, marca)
    assert _precos(lido) == {"Casas": [("10.00", "1.00"), (None, "2.00")], "Lojas": [(None, "3.00")]}
    assert lido.tabelas[0].periodo == "dia"
    assert not any((0, 6, 0) in lida.usadas for lida in lido.lidas)
    assert _no_proximo(texto, texto, marca) == marca.com(ultima=5)


def test_another_kind_of_table_and_a_bad_cell():
    marca = Marca(primeira=1, ultima=2, tipo="pedagio", colunas={0: "praca", 1: "categoria", 2: "avi", 3: "manual"})
    lido = _ler("Onde;Quê;Tag;Cabine\nP1;1;9,50;10,00\n;2;19,00;#REF!\n", marca)
    assert lido.tabelas[0].linhas[1] == {"praca": "P1", "categoria": "2", "manual": None, "avi": "19.00"}
    assert [(falha.linha, falha.coluna) for falha in lido.lidas[0].falhas] == [(1, "manual")]


def test_a_first_row_with_no_number_is_not_taken_for_the_header():
    marca = Marca(primeira=1, ultima=2, colunas={0: "classe", 1: "variavel"})
    assert len(_ler("Quem;Quanto\nSocial;isento\nGeral;2,00\n", marca).lidas[0].falhas) == 1


@pytest.mark.parametrize(
    ("mudancas", "mensagem"),
    [
        ({"ultima": 1}, "antes da primeira"),
        ({"ultima": 60}, "termina na linha"),
        ({"primeira": 0, "ultima": 1}, "nenhum número"),
        ({"colunas": {1: "ate"}}, "o preço"),
        ({"colunas": {1: "ate", 2: "ate", 4: "variavel"}}, "Só uma coluna"),
    ],
)
def test_a_bad_mark_says_why(mudancas, mensagem):
    with pytest.raises(Recusa, match=mensagem):
        _ler(QUADRO, MARCA.com(**mudancas))


def test_the_next_file_may_be_longer_lower_and_further_right():
    linhas = [
        "Ofício;;;;;",
        ";;;;;",
        *QUADRO.replace("2025", "2026").splitlines(),
        "Bares;0;;775;5,50;5,75",
        "Fim;;;;;",
    ]
    achada = _no_proximo("\n".join(f";{linha}" for linha in linhas))
    assert achada == MARCA.com(primeira=4, ultima=8, colunas={j + 1: papel for j, papel in COLUNAS.items()})


@pytest.mark.parametrize(
    "proximo",
    [
        QUADRO.replace("Verão;Inverno", "Inverno;Verão"),
        QUADRO.replace("Teto", "Teto diário"),
        QUADRO.replace("Quadro", "Quadro sem ICMS"),
        QUADRO.replace("\n", ";\n").replace("Inverno;", "Inverno;Outono"),
        QUADRO.replace("\nQuem", "\n;;;;Com ICMS;Com ICMS\nQuem"),
        f"{QUADRO};;;;;\n{QUADRO}",
    ],
)
def test_a_changed_heading_is_another_layout(proximo):
    assert _no_proximo(proximo) is None


def test_tables_under_one_header_are_told_by_title_and_a_total_stays_out():
    casas, lojas = "Casas;\n0 a 5;1,00\n> 5;2,00\n", "Lojas;\n0 a 9;3,00\n> 9;4,00\nSoma;7,00\n"
    marca = Marca(primeira=5, ultima=6, colunas={0: "faixa", 1: "variavel"})
    achada = _no_proximo(f"Degrau;Quanto\n{lojas}{casas}", f"Degrau;Quanto\n{casas}{lojas}", marca)
    assert achada == marca.com(primeira=2, ultima=3)


def test_a_mark_with_no_header_is_not_remembered():
    marca = Marca(primeira=0, ultima=1, colunas={0: "faixa", 1: "variavel"})
    assert lembranca_de(marca, _ler("0 a 5;1,00\n> 5;2,00\n").folhas) is None
