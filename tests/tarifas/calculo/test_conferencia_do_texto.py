"""The rules that hold the text against the record, each under its name."""

from datetime import date, timedelta
from decimal import Decimal as D

import pytest

from concessoes.models import Concessao
from portal.calculo.erros import Recusa
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.devolver import devolver
from tarifas.acoes.publicar import publicar
from tarifas.calculo.ato import Gazeta, Referencia
from tarifas.calculo.conferencia import Autos, conferir
from tarifas.calculo.dispositivos import ler_dispositivos, separar
from tarifas.calculo.dizeres.extenso import ler_extenso
from tarifas.calculo.dizeres.revogacoes import revogados
from tarifas.models import Versao
from tests.apoio.fabrica import tabela

CONHECIDA = Referencia(slug="agt-1710", titulo="Deliberação AGT nº 1.710, de 5 de setembro de 2025")
PRECOS = ("9.123456", "7.654321", "6.246813", "5.135792", "4.975310")


def artigo(texto):
    return ler_dispositivos(f"Art. 1º {texto}")


def achados(regra, texto, *tabelas, **autos):
    return [a for a in conferir(Autos(tabelas, artigo(texto), **autos)) if a.regra == regra]


def movida(fator="1", soma="0", **campos):
    precos = [str(round(D(preco) * D(fator) + D(soma), 6)) for preco in PRECOS]
    linhas = [{"classe": str(n), "ate": n * 10 if n < 5 else None, "variavel": p} for n, p in enumerate(precos, 1)]
    return tabela(linhas=linhas, **campos)


@pytest.mark.parametrize(
    ("texto", "numeros"),
    [
        ("Fica revogada a Resolução Homologatória nº 3.015, de 15 de março de 2022.", [3015]),
        ("Revogam-se as Deliberações AGT nº 1 e nº 2.", [1, 2]),
        ("Revogam-se as Portarias nºs 1/2020, 2/2021 e 3, de 1º de maio de 2022, e o Decreto 4.", [1, 2, 3, 4]),
        ("Ficam revogados:\nI – a Portaria nº 1;\nII – o art. 2º da Portaria nº 2; e\nIII – o Despacho n° 3.", [1, 3]),
        ("Revogam-se as disposições em contrário, em especial a Resolução Arsae-MG 154.", [154]),
        ("Este Decreto entra em vigor hoje, revogado o Decreto nº 7.", [7]),
        ("A Portaria nº 9, de 2 de maio de 2020, fica revogada.", [9]),
        ("Revoga-se a Portaria nº 1, que altera a Portaria nº 2.", [1]),
        ("Revoga-se a Portaria nº 1, mantida a Portaria nº 2.", [1]),
        ("Revogam-se as disposições em contrário.", []),
        ("Revogam-se os arts. 1º e 2º das Portarias nº 1 e nº 2.", []),
        ("Ficam revogados os seguintes dispositivos da Portaria nº 1:\nI – o art. 2º.", []),
        ("Revogar o Anexo I da Resolução Arsae-MG 154, de 28 de junho de 2021 e manter a Resolução 158.", []),
        ("Manter a Resolução 96/2017, à exceção do art. 1º, que foi revogado pela Resolução 111/2018.", []),
        ("Este ato não revoga a Portaria nº 1.", []),
    ],
)
def test_the_acts_that_an_article_revokes_whole(texto, numeros):
    assert [r.citacao.numero for r in revogados(artigo(texto)) if r.inteiro] == numeros


def test_revogacao_sem_registro(f):
    ato, texto, regra = f.rascunho().ato(), "Revoga-se a Deliberação AGT nº 1.710.", "revogacao-sem-registro"
    assert [a.dispositivo for a in achados(regra, texto, ato=ato)] == ["Art. 1º"]
    assert achados(regra, texto, ato=ato.com(revoga=[CONHECIDA])) == achados(regra, texto) == []
    assert achados(regra, texto, ato=ato, conhecidos=[CONHECIDA]) == []  # another concession's
    assert achados(regra, texto, ato=ato, conhecidos=[CONHECIDA], revogaveis={CONHECIDA.slug})
    (trocada,) = achados(regra, "Revoga-se a Deliberação nº 1.701.", ato=ato.com(revoga=[CONHECIDA]))
    assert trocada.mensagem == f"O texto revoga a Deliberação nº 1.701, mas o cadastro revoga a {CONHECIDA.titulo}."


def test_revogacao_sem_artigo(f):
    ato = f.rascunho().ato().com(revoga=[CONHECIDA])
    for texto, quantos in (
        ("Fixa as tarifas.", 1),
        ("Revoga-se o art. 2º da Deliberação nº 1.710.", 1),
        ("Revoga-se o Anexo da Deliberação nº 1.710.", 0),
        (f"Revoga-se a {CONHECIDA.titulo}.", 0),
    ):
        assert len(achados("revogacao-sem-artigo", texto, ato=ato)) == quantos, texto


def test_tabelas_citadas_ausentes():
    regra, anexos = "tabelas-citadas-ausentes", {1: "A", 2: "B"}
    assert achados(regra, "Ficam publicadas as tabelas do Anexo 1 desta Deliberação.")
    assert not achados(regra, "Ficam mantidas as tabelas dos Anexos 1 e 2 da Deliberação nº 3.")
    assert not achados(regra, "Valem as tabelas do Anexo 1.", tabela(), anexos=anexos)
    (vazio,) = achados(regra, "Valem as tabelas dos Anexos I e II.", tabela(), anexos=anexos)
    assert (vazio.dispositivo, "Anexo 2" in vazio.mensagem) == ("Art. 1º", True)


@pytest.mark.parametrize(
    ("texto", "fator", "soma", "avisa"),
    [
        ("Fica aprovado o reajuste de 4,87%.", "1.0487", "0", False),
        ("Fica aprovado o reajuste de 4,9%.", "1.0487", "0", False),
        ("Fica aprovado o reajuste de 4,90%.", "1.0487", "0", True),
        ("Fica aprovado o reajuste de 4,88%.", "1.0487", "0", True),
        ("Fica aprovado o reajuste de 4,87%.", "1", "0", False),  # the file is the act in force
        ("As tarifas ficam reajustadas em 4,78% (quatro vírgula setenta e oito por cento).", "1.0487", "0", True),
        ("O percentual do reajuste anual, apurado de 01/2025 a 12/2025, é de 4,78%.", "1.0487", "0", True),
        ("As tarifas ficam reduzidas em 4,87%.", "1.0487", "0", True),
        ("As tarifas ficam reduzidas em 4,87%.", "0.9513", "0", False),
        ("O reajuste é de -4,87%.", "0.9513", "0", False),
        ("As margens ficam reajustadas em 4,87%.", "1.0487", "-0.1", False),
        ("As margens ficam reajustadas em 4,97%.", "1.0487", "-0.1", True),
        ("O reajuste é de 4,87%, que é o IPCA acumulado de 5,37% menos o fator X de 0,5%.", "1.0487", "0", False),
        ("O reajuste é de 5,37%, que é o IPCA acumulado de 5,37% menos o fator X de 0,5%.", "1.0487", "0", True),
        ("As tarifas são reajustadas pelo IPCA, de 5,37%, menos o fator X, de 0,5%.", "1.0487", "0", False),
        ("O IPCA acumulado no período do reajuste é de 5,37%.", "1.0487", "0", False),
        ("A revisão tarifária adota o WACC de 8,27%.", "1.0487", "0", False),
        ("Usuários de tag têm redução de 5% na tarifa.", "1.0487", "0", False),
        ("A tarifa de esgoto tem acréscimo de 80% sobre a de água.", "1.0487", "0", False),
        ("As tarifas ficam reajustadas, pela variação do IPCA, em 4,78%.", "1.0487", "0", True),
        ("Fica aprovada a redução de R$ 0,051200/m³.", "1", "-0.0521", True),
        ("As tarifas ficam, em média, reajustadas em 8,10%.", "1.0487", "0", False),
        ("A tarifa social tem redução de 50%, e o atraso, acréscimo de 2%. O ICMS é de 12%.", "1.0487", "0", False),
        ("As tarifas têm redução de R$ 0,052100/m³.", "1", "-0.0521", False),
        ("As tarifas têm redução de R$ 0,05/m³.", "1", "-0.0521", False),
        ("As tarifas têm redução de R$ 0,051200/m³.", "1", "-0.0521", True),
        ("As tarifas têm redução de R$ 0,052100/m³.", "1", "0.0521", True),
        ("A tarifa fica reajustada de R$ 9,12 para R$ 9,57.", "1.0487", "0", False),
    ],
)
def test_mudanca_difere_das_tabelas(texto, fator, soma, avisa):
    autos = {"vigentes": [movida()]}
    assert bool(achados("mudanca-difere-das-tabelas", texto, movida(fator, soma), **autos)) == avisa


def test_a_draft_that_states_a_reajuste_and_moves_no_price(f):
    autos = {"vigentes": [movida()], "ato": f.rascunho().ato()}
    assert achados("mudanca-difere-das-tabelas", "O reajuste é de 4,87%.", movida(), **autos)


@pytest.mark.parametrize(
    ("texto", "avisa"),
    [
        ("A tarifa da classe 1 passa a ser de R$ 9,12/m³.", False),
        ("A tarifa da classe 1 passa a ser de R$ 9,21/m³.", True),
        ("A tarifa fica reajustada de R$ 8,70 para R$ 9,12.", False),
        ("A tarifa fica reajustada de R$ 8,70 para R$ 9,13.", True),
        ("A tarifa média é de R$ 7,00/m³, e a multa, de R$ 9,00.", False),
        ("O custo do gás contido nas tarifas é de R$ 2,170128/m³.", False),
        ("O custo do gás contido nas tarifas é de R$ 2,170182/m³.", True),
        ("O custo do gás, sem tributos, é de R$ 1,969608/m³.", False),
    ],
)
def test_valor_difere_das_tabelas(texto, avisa):
    assert bool(achados("valor-difere-das-tabelas", texto, movida(custo_gas="2.170128"))) == avisa


@pytest.mark.parametrize(
    ("extenso", "valor"),
    [
        ("mil trezentos e doze reais e doze centavos", "1312.12"),
        ("um milhão, oitocentos e noventa e sete mil, novecentos e treze reais e sete centavos", "1897913.07"),
        ("dois milhões de reais", "2000000"),
        ("quatro inteiros e oitenta e sete centésimos por cento", "4.87"),
        ("quatro e oitenta e sete centésimos por cento", "4.87"),
        ("quatro vírgula vinte e dois por cento negativos", "4.22"),
        ("zero vírgula zero cinco por cento", "0.05"),
        ("um inteiro e duzentos e doze décimos de milésimo por cento", "1.0212"),
        ("cinquenta e dois mil e cem milionésimos de real por metro cúbico", "0.0521"),
        ("dois e meio por cento", "2.5"),
        ("cem por cento", "100"),
        ("um terço", None),
        ("duas tabelas", None),
        ("por cento", None),
    ],
)
def test_numbers_in_words(extenso, valor):
    assert ler_extenso(extenso) == (valor and D(valor))


def test_extenso_diverge():
    assert not achados("extenso-diverge", "Em 30 (trinta) dias, R$ 1.012,10 (mil e doze reais e dez centavos).")
    assert not achados("extenso-diverge", "Por 2 anos (vinte e quatro meses), desde o ano de 2025 (doze meses).")
    for errado in ("Em 30 (vinte) dias.", "No prazo de 30 (vinte dias).", "R$ 2,10/m³ (dois reais por metro cúbico)."):
        assert achados("extenso-diverge", errado), errado
    (achado,) = achados("extenso-diverge", "Sobe 4,78% (quatro vírgula oitenta e sete por cento).")
    assert (achado.gravidade, achado.dispositivo) == ("erro", "Art. 1º")
    assert "4,78 em algarismos e 4,87 por extenso" in achado.mensagem


@pytest.mark.parametrize(
    ("citada", "avisa"),
    [
        ("Deliberação nº 1.710, de 05 de setembro de 2025", False),
        ("Deliberação nº 1.710, de 6 de setembro de 2025", True),
        ("Deliberação Agt n° 1710, de 05/09/2024", True),
        ("Deliberação nº 1.710/25", False),
        ("Deliberação AGT nº 1.710/2024", True),
        ("Deliberação CSPE nº 1.710/2024", False),
        ("Portaria nº 1.710/2024", False),
    ],
)
def test_citacao_com_outra_data(citada, avisa):
    assert bool(achados("citacao-com-outra-data", f"Vale a {citada}.", conhecidos=[CONHECIDA])) == avisa


def test_publicacao_sem_antecedencia(f):
    def avisos(ato, dia):
        return [a.id for a in achados("publicacao-sem-antecedencia", "Vale.", ato=ato, hoje=date(2025, 6, dia))]

    outro = f.rascunho().ato().com(natureza="reajuste", data=date(2025, 5, 1), vigencia_inicio=date(2025, 7, 1))
    ato = outro.com(concessao=outro.concessao.com(setor="saneamento"))
    assert avisos(ato, 1) == avisos(outro, 2) == avisos(ato.com(natureza="fixacao"), 2) == []
    assert avisos(ato, 2) == avisos(ato, 20) != []
    assert avisos(ato.com(data=date(2025, 6, 2)), 1)
    assert [len(avisos(ato.com(acervo=Gazeta(data=date(2025, 6, d), diario="DO")), 20)) for d in (1, 2)] == [0, 1]


def test_an_act_approved_in_time_and_published_late_goes_back(f, monkeypatch):
    f.concessao = f.nova_concessao("agua", "saneamento")
    hoje = f.concessao.hoje()
    versao = f.aprovada(f.rascunho(natureza="revisao", vigencia_inicio=hoje + timedelta(30)))
    monkeypatch.setattr(Concessao, "hoje", lambda _: hoje + timedelta(1))
    with pytest.raises(Recusa, match="devolvê-lo para ajustes"):
        publicar(f.diretor, versao, "DOE nº 1")
    publicada = f.publicada(devolver(f.revisor, versao, "Perdeu o prazo."))
    assert [r["regra"] for r in publicada.ressalvas] == ["publicacao-sem-antecedencia"]


def test_the_example_acts_raise_none_of_these(db):
    regras = {nome[5:].replace("_", "-") for nome in globals() if nome.startswith("test_")}
    achadas = [(str(v), a) for v in Versao.objects.all() for a in conferir_versao(v).achados if a.regra in regras]
    assert achadas == []


def test_numeracao_fora_de_sequencia():
    assert not achados("numeracao-fora-de-sequencia", "Um.\nArt. 1º-A Outro:\n“Art. 9º Citado.”\nArt. 2º Dois.")
    assert [a.dispositivo for a in achados("numeracao-fora-de-sequencia", "Um.\nArt. 3º Três.")] == ["Art. 3º"]


def test_texto_mal_formado():
    lidos = separar("Art. 1º Vale esta redação:\n“Art. 5º Aberto.")[0]
    assert [a.mensagem for a in conferir(Autos((), lidos)) if a.regra == "texto-mal-formado"] == [
        "As aspas abertas no Art. 1º não se fecham. Feche a citação com ”."
    ]


@pytest.mark.parametrize(
    "dito",
    [
        "Fica revogada a Deliberação AGT nº 1.710.",
        "As tarifas ficam reajustadas em 9,99%.",
        "Valem as tabelas do Anexo 7.",
        "Esta Deliberação entra em vigor em 1º de maio de 2020.",
        "O custo total do gás é de R$ 9,999999/m³.",
    ],
)
def test_what_an_act_quotes_is_not_what_it_says(f, dito):
    ato, tabelas = f.rascunho().ato(), [movida("1.05", custo_gas="2.000000")]

    def regras(texto):
        autos = Autos(tabelas, artigo(texto), {1: "Tarifas"}, ato=ato, vigentes=[movida()])
        return {achado.regra for achado in conferir(autos)}

    anuncio = "O art. 5º passa a ter a seguinte redação:"
    assert regras(f"{anuncio}\n“Art. 5º {dito}” (NR)") == regras(anuncio)
    assert regras(dito) - regras(anuncio)
