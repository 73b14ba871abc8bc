"""Lei Complementar 95/1998, as people type it and as a PDF wraps it."""

import random
import textwrap

import pytest

from portal.calculo.erros import Recusa
from tarifas.calculo.dispositivos import escrever, ler_dispositivos, sem_citacoes
from tarifas.calculo.dispositivos.numeracao import falhas_de_numeracao

ALTERA = "Art. 1º O art. 5º da Portaria nº 9 passa a vigorar com a seguinte redação:"
FIM = "Art. 2º Esta Portaria entra em vigor na data de sua publicação."
COMPLETO = """TÍTULO I
DAS TARIFAS
CAPÍTULO I - DO CÁLCULO
Seção I
Do custo do gás
Art. 1º As tarifas, nos termos do art. 5º da Lei nº 1.712 e do § 2º do art. 3º do Capítulo II do contrato, incluem:
I Custo do gás, dado no Anexo I desta Portaria e nos incisos I, II e III da cláusula 2. Ele é revisto todo ano;
II Transporte, em 220 V ou a 20 C de temperatura, conforme a Tabela 2. Compreende:
a) a parcela fixa (ver alínea b) do contrato), que soma:
1. a reserva da classe 2. Ela é mensal;
2. a entrada; e
b) a parcela variável.
Parágrafo único. Vale o previsto no § 1º. O resto segue o Anexo II. Nada mais muda.
CAPÍTULO II
DAS ALTERAÇÕES
Seção I Das redações
Subseção Única
Art. 1º-A O art. 7º da Portaria nº 9 passa a vigorar com a seguinte redação:
“Art. 7º O chamado “custo total” segue o art. 2º da Lei nº 8.987 e abrange:
I - o gás;
(...)
§ 2º Fica revogada a Portaria nº 3.” (NR)
Art. 2º Esta Portaria entra em vigor na data de sua publicação.
ANEXO II
REGULAMENTO
CAPÍTULO I
Artigo único. O regulamento vale para todos."""


def ler(texto):
    lidos = ler_dispositivos(texto)
    assert ler_dispositivos("\n".join(map(str, lidos))) == lidos
    return lidos


def caminhos(texto):
    return [d.caminho for d in ler(texto)]


def test_a_whole_act():
    lidos = ler(COMPLETO)
    assert [(d.nivel, d.caminho) for d in lidos] == [
        (-1, "Título I"), (-1, "Título I, Capítulo I"), (-1, "Título I, Capítulo I, Seção I"), (0, "Art. 1º"),
        (2, "Art. 1º, inciso I"), (2, "Art. 1º, inciso II"), (3, "Art. 1º, inciso II, alínea a"),
        (4, "Art. 1º, inciso II, alínea a, item 1"), (4, "Art. 1º, inciso II, alínea a, item 2"),
        (3, "Art. 1º, inciso II, alínea b"), (1, "Art. 1º, parágrafo único"), (-1, "Título I, Capítulo II"),
        (-1, "Título I, Capítulo II, Seção I"), (-1, "Título I, Capítulo II, Seção I, Subseção Única"),
        (0, "Art. 1º-A"), (0, "Art. 2º"), (-1, "Anexo II"), (-1, "Anexo II, Capítulo I"), (0, "Anexo II, Artigo único"),
    ]  # fmt: skip
    assert [d.texto for d in lidos[:3]] == ["DAS TARIFAS", "DO CÁLCULO", "Do custo do gás"]
    assert lidos[14].citados[1:] == ["I - o gás;", "(...)", "§ 2º Fica revogada a Portaria nº 3.” (NR)"]
    assert list(falhas_de_numeracao(lidos)) == []


def test_where_the_lines_wrap_changes_nothing():
    certos = ler(COMPLETO)
    for largura in range(24, 120):
        linhas = (textwrap.fill(linha, largura, break_on_hyphens=False) for linha in COMPLETO.splitlines())
        assert ler("\n".join(linhas)) == certos, largura


@pytest.mark.parametrize(
    "seguinte",
    ["art. 5º da Lei nº 1.", "Art. 2º da Lei nº 1.", "§ 1º do art. 3º.", "parágrafo único do art. 3º.",
     "1.712, de 2025.", "2. Outra frase.", "1. Outra frase.", "V do contrato.", "C.N.P.J. 1.", "I e II.",
     "Capítulo II da Lei.", "art. 9º, inciso I.", "Anexo II.", "Seção II.", "kg) por mês."],
)  # fmt: skip
def test_a_wrapped_line_is_no_provision(seguinte):
    assert [d.texto for d in ler(f"Art. 1º Vale o que diz\n{seguinte}")] == [f"Vale o que diz {seguinte}"]


def test_a_list_of_annexes_stays_in_its_article():
    assert caminhos(f"Art. 1º Aprovam-se:\nANEXO I – Tarifas.\nANEXO II – Margens.\n{FIM}") == ["Art. 1º", "Art. 2º"]


@pytest.mark.parametrize("depois", [["aa", "ab", "ac"], ["aa", "bb", "cc"]])
def test_alineas_go_past_z(depois):
    letras = [*"abcdefghijklmnopqrstuvwxyz", *depois]
    lidos = ler("Art. 1º São:\nI – estes:\n" + "\n".join(f"{letra}) praça;" for letra in letras))
    assert [d.marca for d in lidos[2:]] == [f"{letra})" for letra in letras]
    assert list(falhas_de_numeracao(lidos)) == []


@pytest.mark.parametrize("aspas", ["“”", '""', "«»", "‘’"])
@pytest.mark.parametrize("fecho", ["", " (NR)", ".", "(NR)."])
@pytest.mark.parametrize("estilo", ["<{}\n{}\n{}\n{}\n{}>", "<{}\n<{}\n<{}\n<{}\n<{}>", "<{}>\n<{}>\n<{}>\n<{}>\n<{}>"])
def test_quoted_provisions_stay_in_the_one_that_quotes_them(aspas, fecho, estilo):
    linhas = ("Art. 5º ..........", "I – o <gás> em tubo;", "..........", "§ 2º Custa R$ 9,00.", "Art. 2º Outro.")
    citacao = estilo.format(*linhas).replace("<", aspas[0]).replace(">", aspas[1]) + fecho
    primeiro, segundo = ler(f"{ALTERA}\n{citacao}\n{FIM}")
    assert (str(primeiro), str(segundo)) == (f"{ALTERA}\n{citacao}", FIM)
    assert escrever(sem_citacoes([primeiro])) == ALTERA


def test_a_quotation_may_open_on_the_line_that_announces_it_and_sit_in_an_inciso():
    texto = f'Art. 1º Mudam:\nI – o art. 5º: "Art. 5º Tubos de 2" em:\nI – aço."\n(NR)\nII – o art. 6º.\n{FIM}'
    assert caminhos(texto) == ["Art. 1º", "Art. 1º, inciso I", "Art. 1º, inciso II", "Art. 2º"]


@pytest.mark.parametrize("depois", [FIM, "Art. 2º O art. 6º passa a ter esta redação:\n“Art. 6º Outro.” (NR)"])
def test_an_unclosed_quote_is_named(depois):
    with pytest.raises(Recusa, match=r"Linha 2: as aspas abertas no Art\. 1º não se fecham"):
        ler_dispositivos(f"{ALTERA}\n“Art. 5º Novo texto.\n{depois}")


@pytest.mark.parametrize(
    ("texto", "falha"),
    [
        ("Art. 1º Um.\nArt. 3º Três.", ("Art. 3º", "A numeração passa de “Art. 1º” a “Art. 3º”.")),
        ("Art. 1º São:\nI Um;\nIII Três.", ("Art. 1º, inciso III", "A numeração passa de “inciso I” a “inciso III”.")),
        ("Art. 1º Um.\n§ 2º Dois.", ("Art. 1º, § 2º", "A numeração começa em “§ 2º”.")),
        ("CAPÍTULO II\nArt. 1º Um.", ("Capítulo II", "A numeração começa em “Capítulo II”.")),
    ],
)
def test_a_gap_is_found(texto, falha):
    assert list(falhas_de_numeracao(ler(texto))) == [falha]


def test_no_word_is_lost_whatever_the_order_of_the_lines():
    sorteio, linhas = random.Random(95), COMPLETO.splitlines()
    for _ in range(300):
        texto = "\n".join(["Art. 90. Início.", *sorteio.sample(linhas, 8)])
        try:
            lidos = ler(texto)
        except Recusa:
            continue
        assert all(linha.split()[-1].lower() in escrever(lidos).lower() for linha in texto.splitlines())
