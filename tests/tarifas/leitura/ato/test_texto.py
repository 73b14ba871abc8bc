"""Acts typed or pasted. All are illustrative."""

from datetime import date

import pytest

from tarifas.leitura import ler
from tarifas.leitura.ato import AtoCitado
from tarifas.leitura.ato.epigrafe import ler_epigrafe

TABELA = "Faixa;Tarifa (R$/m³)\n0 a 10;2,50\nacima de 10;4,50"
ATO = f"""AGÊNCIA REGULADORA DE EXEMPLO
RESOLUÇÃO ARX-SP Nº 45/2025,
DE 1º DE MARÇO DE 2025
Voto
Ementa: Dispõe sobre as tarifas de água; e dá outras providências. (Processo nº 12.345/2025)
A DIRETORIA DA AGÊNCIA, no uso das suas atribuições,
CONSIDERANDO:
Que a lei define as diretrizes;
Que o prestador pediu reajuste, conforme o
art. 5º da Resolução nº 3,
R E S O L V E:
CAPÍTULO I
DAS TARIFAS
Art. 1º - Reajustar as tarifas em 5,00%; o equilí-
brio econômico-
financeiro é mantido nos termos do
Página 1 de 2
AGÊNCIA REGULADORA DE EXEMPLO
§ 2º do art. 3º da Lei nº 1.
Parágrafo único. O reajuste será aplicado 30 (trinta) dias após a publicação.
Art. 2º As tarifas são as seguintes, cobradas em cascata:
Residencial
{TABELA}
Nota: os valores não incluem ICMS.
§ 1º O valor mínimo é de R$ 25,00; sem desconto.
Art. 3º O art. 4º da Resolução nº 12, de 2020, passa a vigorar com a seguinte redação:
"Art. 4º Fica revogada a Resolução nº 9; as tarifas valem a partir de 1º de maio de 2020.
§ 1º Texto novo." (NR)
Art. 4º Esta Resolução entra em vigor na data de sua publicação, revogada a Resolução nº 30, de 01/03/2024.
Cidade/SP, 1º de março de 2025.
NOME DO TITULAR
Diretor Geral
ANEXO I
PREÇOS DOS SERVIÇOS
Comercial
{TABELA}
ANEXO II - REGULAMENTO
Art. 1º As tarifas de religação valem a partir de 5 de junho de 2025.
Documento assinado eletronicamente por Nome do Titular, Diretor, em 01/03/2025, às 10:00, conforme
horário oficial de Brasília.
Publicado no DOM de 05/03/2025.
"""


def ato_de(*artigos, depois=""):
    numerados = "\n".join(f"Art. {n}º {texto}" for n, texto in enumerate(artigos, 1))
    return ler(f"RESOLUÇÃO ARX Nº 7, DE 3 DE MARÇO DE 2025\n{numerados}\n{depois}".encode()).ato


def test_every_part_of_an_act_is_read():
    lido = ler(ATO.encode())
    ato = lido.ato
    assert (ato.especie, ato.sigla, ato.numero, ato.data) == ("resolucao", "ARX-SP", 45, date(2025, 3, 1))
    assert (ato.ementa, ato.processo) == ("Dispõe sobre as tarifas de água; e dá outras providências.", "12.345/2025")
    assert ato.preambulo == "A DIRETORIA DA AGÊNCIA, no uso das suas atribuições,"
    assert ato.considerandos == (
        "Considerando que a lei define as diretrizes;",
        "Considerando que o prestador pediu reajuste, conforme o art. 5º da Resolução nº 3,",
    )
    assert [d.caminho for d in ato.dispositivos] == [
        "Capítulo I", "Art. 1º", "Art. 1º, parágrafo único", "Art. 2º", "Art. 2º, § 1º", "Art. 3º", "Art. 4º",
        "Anexo II", "Anexo II, Art. 1º",
    ]  # fmt: skip
    assert ato.dispositivos[1].texto == (
        "Reajustar as tarifas em 5,00%; o equilíbrio econômico-financeiro é mantido nos termos do § 2º do art. 3º da "
        "Lei nº 1."
    )
    assert (ato.signatario, ato.anexos) == ("NOME DO TITULAR, Diretor Geral", ("PREÇOS DOS SERVIÇOS", "REGULAMENTO"))
    assert (ato.diario, ato.data_do_diario, ato.vigencia_inicio) == ("DOM", date(2025, 3, 5), date(2025, 4, 4))
    assert ato.revoga == (AtoCitado("resolucao", "ARX-SP", 30, date(2024, 3, 1)),)
    assert [(t.chave, t.regra, len(t.notas)) for t in lido.tabelas] == [
        ("residencial", "cascata", 1),
        ("comercial", "cascata", 0),
    ]
    assert ([s.texto for s in ato.sobras], lido.sobras, lido.problemas) == (["Voto"], [], [])


@pytest.mark.parametrize(
    ("texto", "lida"),
    [
        ("Portaria AGX n° 7, de 9.9.2025", ("portaria", "AGX", 7, date(2025, 9, 9))),
        ("DELIBERAÇÃO AGX N.º 1.712 DE 09/09/2025 (*)", ("deliberacao", "AGX", 1712, date(2025, 9, 9))),
        ("Resolução Homologatória nº 12, de 1° de março de 2025.", ("reh", "", 12, date(2025, 3, 1))),
        ("RESOLUÇÃO NORMATIVA Nº 0251/2024 - CR", ("resolucao", "CR", 251, None)),
        ("Decreto Municipal nº 1.234 de 15 de Dezembro de 2025", ("decreto", "", 1234, date(2025, 12, 15))),
        ("RESOLUÇÃO Nº XX, DE XX DE MARÇO DE 2025", ("resolucao", "", 0, None)),
        ("Resolução nº 5, de 31 de fevereiro de 2025", ("resolucao", "", 5, None)),
    ],
)
def test_the_epigrafe(texto, lida):
    assert ler_epigrafe(texto) == AtoCitado(*lida)


NA_PUBLICACAO = "Esta Resolução entra em vigor na data de sua publicação."


@pytest.mark.parametrize(
    ("artigos", "inicio", "fim"),
    [
        (["Esta Resolução entrará em vigor em 10 de abril de 2025."], "2025-04-10", None),
        (["Esta Resolução entra em vigor a partir de zero hora do dia 22/03/2025."], "2025-03-22", None),
        (["Esta Resolução entra em vigor à 0h00 do dia 22/03/2025."], "2025-03-22", None),
        (["Esta Resolução entra em vigor hoje, produzindo efeitos a partir de 1.4.2025."], "2025-04-01", None),
        ([NA_PUBLICACAO[:-1] + ", retroagindo seus efeitos a 1º de janeiro de 2025."], "2025-01-01", None),
        ([NA_PUBLICACAO[:-1] + ", com efeitos financeiros em 1º de maio de 2025."], "2025-05-01", None),
        (["As tarifas valem no período de 1º de abril a 31 de dezembro de 2025."], "2025-04-01", "2025-12-31"),
        (["As tarifas vigoram de 01/04/2025 a 31/03/2026.", NA_PUBLICACAO], "2025-04-01", "2026-03-31"),
        (["Aplicam-se aos volumes consumidos a partir de 01/05/2025 até 30/04/2026."], "2025-05-01", "2026-04-30"),
        (
            ["As tarifas passam a vigorar em 2 de maio de 2025.", "As tarifas valem até 01/05/2026."],
            "2025-05-02",
            "2026-05-01",
        ),
        (
            ["Reajustar as tarifas pelo IPCA do período de 01/01/2024 a 31/12/2024, a partir de 01/04/2025."],
            "2025-04-01",
            None,
        ),
        (
            ["Reajustar as tarifas vigentes desde 01/04/2024.", "Esta Resolução entra em vigor em 01/04/2025."],
            "2025-04-01",
            None,
        ),
        (
            ["Reajustar as tarifas em vigor em 01/04/2024.", "Esta Resolução entra em vigor em 01/04/2025."],
            "2025-04-01",
            None,
        ),
        (["Reajustar as tarifas fixadas a partir de 01/04/2024 pela Resolução nº 2.", NA_PUBLICACAO], None, None),
        (["Fica revogada, a partir de 01/06/2025, a tabela da Resolução nº 2.", NA_PUBLICACAO], None, None),
        (
            ["As tarifas aplicam-se 30 dias após a publicação.", "Esta Resolução entra em vigor em 03/03/2025."],
            None,
            None,
        ),
        (["As tarifas valem a partir do ciclo de abril.", "Esta Resolução entra em vigor em 03/03/2025."], None, None),
        ([NA_PUBLICACAO], None, None),
    ],
)
def test_the_day_from_which_the_tariffs_apply(artigos, inicio, fim):
    ato = ato_de(*artigos)
    assert [dia and dia.isoformat() for dia in (ato.vigencia_inicio, ato.vigencia_fim)] == [inicio, fim]
    assert any("Informe-o" in aviso.mensagem for aviso in ato.avisos) == (inicio is None)


@pytest.mark.parametrize(
    ("prazo", "dia"),
    [
        ("na data de sua publicação", date(2025, 3, 5)),
        ("após decorridos quarenta e cinco dias de sua publicação", date(2025, 4, 19)),
        ("10 dias úteis após a sua publicação", None),
        ("no primeiro dia do mês seguinte ao de sua publicação", None),
    ],
)
def test_a_term_is_counted_from_the_gazette(prazo, dia):
    ato = ato_de(f"Esta Resolução entra em vigor {prazo}.", depois="Publicado no DOE de 5 de março de 2025.")
    assert ato.vigencia_inicio == dia


def test_two_days_for_the_tariffs_are_both_named():
    ato = ato_de("As tarifas valem a partir de 01/04/2025.", "A tarifa social vale a partir de 01/07/2025.")
    assert ato.vigencia_inicio == date(2025, 4, 1)
    assert "01/07/2025 (Art. 2º)" in ato.avisos[0].mensagem


@pytest.mark.parametrize(
    ("texto", "numeros", "avisa"),
    [
        (
            "Ficam revogadas:\nI - a Portaria nº 80;\nII - o art. 3º da Portaria nº 81; e\nIII - a Portaria nº 82.",
            [80, 82],
            True,
        ),
        ("Ficam revogadas as Resoluções nº 1 e nº 2.", [1, 2], False),
        ("Revogar o Anexo I da Resolução nº 1.", [], True),
        ("Fica revogada a Resolução nº 1, exceto o seu art. 2º.", [], True),
        ("Manter a Resolução nº 1, cujo art. 2º foi revogado pela Resolução nº 2.", [], False),
    ],
)
def test_only_whole_revocations_are_taken(texto, numeros, avisa):
    ato = ato_de(texto)
    assert [citado.numero for citado in ato.revoga] == numeros
    assert any("revogação" in aviso.mensagem for aviso in ato.avisos) == avisa


def test_a_republication_gives_the_corrected_act():
    errata = f"Republicada por erro material.\nOnde se lê:\n{TABELA.replace('2,50', '9,99')}\nLeia-se:\n{TABELA}\n"
    lido = ler((errata + ATO).encode())
    assert (lido.ato.republicacao, lido.ato.motivo_republicacao) == (True, "Republicado por erro material.")
    assert (lido.tabelas, lido.ato.artigos) == (ler(ATO.encode()).tabelas, ler(ATO.encode()).ato.artigos)
    assert lido.ato.vigencia_inicio is None  # the term runs from the first publication


def test_a_bare_retificacao_is_named_and_its_wrong_figures_are_not_read():
    errada = TABELA.replace("2,50", "9,99")
    lido = ler(f"Na Resolução ARX nº 12, de 3 de março de 2025,\nOnde se lê:\n{errada}\nLeia-se:\n{TABELA}".encode())
    assert (lido.ato.retificacao, lido.ato.numero) == (True, 12)
    assert [str(tabela.linhas[0]["variavel"]) for tabela in lido.tabelas] == ["2.500000"]
    assert "é uma retificação" in lido.problemas[0].mensagem


def test_a_second_act_in_the_file_is_a_problem():
    lido = ler(f"{ATO}PORTARIA Nº 9, DE 4 DE MARÇO DE 2025\nArt. 1º Outro assunto.".encode())
    assert "traz outro ato" in lido.problemas[0].mensagem
    assert "Outro assunto" not in lido.ato.artigos


def test_a_despacho_without_articles():
    ato = ler(
        "Publicado em: 04/08/2022 | Edição: 50\nÓrgão: Agência\nDESPACHO Nº 21, DE 2 DE AGOSTO DE 2022\nA DIRETORA DA "
        "AGÊNCIA – ARX decide suspender os efeitos da Resolução nº 3.\nNOME DA TITULAR".encode()
    ).ato
    assert (ato.numero, ato.sigla, ato.signatario, ato.data_do_diario) == (
        21,
        "ARX",
        "NOME DA TITULAR",
        date(2022, 8, 4),
    )
    assert any("uma suspensão" in aviso.mensagem for aviso in ato.avisos)


def test_a_page_leaves_out_struck_text_and_says_so():
    ato = ler(
        "<html><h1>Portaria nº 7, de 9.9.2025</h1><p>O PRESIDENTE, considerando:<ol><li>a) o contrato;"
        "<li>b) a nota;</ol>"
        "<p>RESOLVE<p>Art. 1<sup>o</sup> Fixar as<br>tarifas.<p><s>Art. 2º Antigo.</s><p>Art. 2<s>º</s> Novo:"
        "<ol type=I><li>um;<li><p>dois.</ol>".encode()
    ).ato
    assert ato.considerandos == ("Considerando o contrato;", "Considerando a nota;")
    assert ato.artigos == "Art. 1º Fixar as tarifas.\nArt. 2º Novo:\nI) um;\nII) dois."
    assert "riscado" in ato.avisos[-1].mensagem


def test_tables_under_an_acts_name_are_no_act():
    assert ler(f"Resolução ARX nº 12, de 3 de março de 2025\n{TABELA}\nArt. 5º da Lei nº 1.".encode()).ato is None


def test_an_unreadable_byte_is_named():
    ato = ler(ATO.encode().replace(b"sem desconto", b"sem d\xffsconto")).ato
    assert "caractere ilegível" in ato.avisos[-1].mensagem
