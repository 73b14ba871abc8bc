"""A table's one form, its cells as people type them, and the act that holds it."""

from datetime import date
from decimal import Decimal as D

import pytest

from tarifas.calculo.ato import Gazeta
from tarifas.calculo.busca import numero_buscado, radicais
from tarifas.calculo.cadeia import codigo_de, ler_codigo
from tarifas.calculo.conjunto.compor import compor, ementa_de
from tarifas.calculo.conjunto.marcas import desmarcar, marcar
from tarifas.calculo.edicao import Ressalva, montar_edicao
from tarifas.calculo.faixas import e_faixa, ler_faixa, manda_acrescer
from tarifas.calculo.grade import ler_grade
from tarifas.calculo.minuta import redigir_artigos
from tarifas.calculo.reajuste.repassadas import ler_repassadas
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import FAIXAS
from tests.apoio.casos import REGULADA, achados, calcular, calculo_de, coluna, faixas, lista, registros, um_ato
from tests.apoio.dito import dito, recusa, texto

BETA = REGULADA | {"slug": "beta", "nome": "Beta"}


def test_what_a_table_cannot_be():
    erradas = [
        lambda: lista(periodo="dia"),
        lambda: faixas(regra="por_classe", periodo="dia"),
        lambda: lista(volume_minimo=1),
        lambda: faixas(esgoto_de="geral"),
        lambda: faixas(esgoto_de="agua", encargo="trcf"),
        lambda: faixas(esgoto_pct=1, encargo="trcf"),
        lambda: faixas(anexo=0),
        lambda: faixas(anexo=1000),
        lambda: faixas(chave="a" * 81),
        lambda: faixas("- 1", casas={"variavel": [13]}),
        lambda: faixas("- 1", casas={"variavel": [-1]}),
        lambda: faixas(repassadas={"Perdas": 1, "perdas": 2}),
        lambda: faixas(repassadas={"a=b": 1}),
        lambda: Tabela.ler({"linhas": [{"classe": 1.5}]}),
        lambda: ler_repassadas("Perdas = "),
    ]
    assert dito(map(recusa, erradas)) == texto("""
        - periodo: Só uma tabela de faixas de volume tem limites por dia ou por semana.
        - periodo: Só uma tabela de faixas de volume tem limites por dia ou por semana.
        - volume_minimo: Só vale para tabelas de faixas.
        - esgoto_de: Informe a chave da tabela de água, não a desta.
        - encargo: Uma tabela de esgoto não pode ser também um encargo.
        - esgoto_pct: O percentual de esgoto fica na tabela de água.
        - anexo: Deve ser maior ou igual a 1.
        - anexo: Deve ser menor ou igual a 999.
        - chave: Use no máximo 80 caracteres.
        - casas: Use de 0 a 12 casas.
        - casas: Use de 0 a 12 casas.
        - repassadas: A parcela “perdas” aparece mais de uma vez.
        - repassadas.a=b.[key]: Dê à parcela um nome sem “;”, “=” nem “·”.
        - linhas[0].classe: Deve ser um texto.
        - Escreva cada parcela com seu valor, como em “Interconexão = 0,011090; Perdas = 0,004000”.
    """)
    assert faixas("1 1", "- 1", casas={"variavel": [0, 12], "fixo": [3]}, anexo=999).casas == {"variavel": (0, 12)}
    assert faixas("- 1", casas={"variavel": [6]}).casas == {}


def test_a_linear_reajuste_keeps_each_prices_places():
    linhas = registros("classe ate variavel fixo", "1 5 1.1 -", "2 10 1.111 0", "3 - 1.1111111 10")
    proposta = calcular(
        "reajuste-linear", tabelas=[{"regra": "cascata", "custo_gas": 1, "linhas": linhas}], reajuste_pct=5
    )
    assert coluna(proposta.tabelas[0], "variavel") == "1.160000 1.167000 1.166667"
    assert dito(proposta.memoria) == texto("""
        Reajuste linear das tarifas:
          - Fator de reajuste: 1 + reajuste = 1 + 5% = 1,05 [Cláusula de reajuste do contrato]
          - tabela:
              - Valor | Anterior | Calculado | Publicado
              - Termo variável, classe 1 | 1,1 | 1,155 | 1,16
              - Termo variável, classe 2 | 1,111 | 1,16655 | 1,167
              - Termo fixo, classe 3 | 10 | 10,5 | 10,50
              - Termo variável, classe 3 | 1,1111111 | 1,166666655 | 1,166667
              - Cada preço × 1,05, com as casas com que foi publicado: meio para cima.
          - Há tabelas com custos repassados, e este método os reajusta com o resto do preço.
          - O reajuste seguinte parte dos valores sem arredondamento.
    """)
    assert "ficaria negativo" in recusa(lambda: calcular("reajuste-linear", tabelas=[faixas("- -0.5")], reajuste_pct=5))


@pytest.mark.parametrize(
    ("escrita", "de", "ate"),
    [
        ("Até 6 m³", None, 6),
        ("6", None, 6),
        ("de 7 a 10", 7, 10),
        ("acima de 10", 10, None),
        ("11 ou mais", 11, None),
        ("Único", None, None),
        ("", None, None),
    ],
)
def test_a_band_as_people_write_it(escrita, de, ate):
    assert (ler_faixa(escrita).de, ler_faixa(escrita).ate) == (de, ate)


def test_what_looks_like_a_band():
    assert [e_faixa(t, escrita=True) for t in ("", "m³", "10", "1-10", "até 10")] == [False, False, False, True, True]
    assert [manda_acrescer([n]) for n in ("Acrescido do gás.", "Acrescido do ICMS.", "Inclui o gás.")] == [
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(
    ("inicio", "regra"),
    [
        ("9,99", "faixas-sobrepostas"),
        ("10", ""),
        ("10,01", ""),
        ("10,02", "faixas-com-lacuna"),
        ("11", ""),
        ("12", "faixas-com-lacuna"),
    ],
)
def test_a_band_starts_at_the_limit_before_it_or_one_step_above(inicio, regra):
    celulas = [{"classe": "1", "ate": D(10)}, {"classe": "2", "ate": f"{inicio} a 20"}]
    assert [(f.linha, f.regra) for f in ler_grade(FAIXAS, celulas).falhas] == [(1, regra)] * bool(regra)


def test_an_unreadable_cell_is_left_empty_and_named():
    celulas = [{"classe": "1.0", "ate": "2 a 5", "variavel": "x"}, {"ate": "muito", "variavel": "1.000,5"}]
    assert dito(ler_grade(FAIXAS, celulas)) == texto("""
        linhas:
          - {classe: 1, ate: 5, fixo: None, variavel: None}
          - {classe: None, ate: None, fixo: None, variavel: 1000.5}
        falhas:
          - linha: 0
            coluna: ate
            mensagem: Há uma lacuna: a faixa começa em 2 e a anterior termina em 0.
            regra: faixas-com-lacuna
          - {linha: 0, coluna: variavel, mensagem: “x” não é um número válido.}
          - {linha: 1, coluna: classe, mensagem: Preencha a coluna “Classe”.}
          - linha: 1
            coluna: ate
            mensagem: “muito” não é uma faixa; escreva como “Até 6,00”, “6,01 a 100,00” ou “> 100,00”.
    """)


def test_the_checks_of_sewage():
    agua, esgoto = faixas("- 1", chave="agua"), faixas("- 1", chave="esgoto", esgoto_de="agua")
    assert [len(achados("esgoto-incomum", agua.com(esgoto_pct=p))) for p in ("19.9", 20, 150, "150.1")] == [1, 0, 0, 1]
    assert achados("esgoto-sem-agua", esgoto, vigentes=[agua]) == achados("esgoto-em-dobro", agua, esgoto) == []
    com_tudo = agua.com(esgoto_pct=80, volume_minimo=5, tarifa_social=True)
    assert achados("esgoto-em-dobro", lista("A 1"), vigentes=[com_tudo, esgoto]) == []
    ditos = [
        *achados("esgoto-sem-agua", esgoto),
        *achados("esgoto-sem-agua", ato=um_ato(esgoto, agua.com(esgoto_de="outra"))),
        *achados("esgoto-em-dobro", esgoto, vigentes=[com_tudo]),
        *achados("esgoto-em-dobro", com_tudo, vigentes=[esgoto]),
        *achados("parte-da-conta-perdida", ato=um_ato(agua, esgoto), vigentes=[com_tudo]),
    ]
    assert dito(ditos) == texto("""
        - aviso, Tabela esgoto: Não há tabela de água “agua”: este esgoto nunca seria cobrado.
        - erro, Tabela esgoto: Não há tabela de água “agua”: este esgoto nunca seria cobrado.
        - erro, Tabela agua: Não há tabela de água “outra”: este esgoto nunca seria cobrado.
        - erro, Tabela esgoto: O esgoto seria cobrado duas vezes: 80% de “agua” e a tabela “esgoto”.
        - erro, Tabela agua: O esgoto seria cobrado duas vezes: 80% de “agua” e a tabela “esgoto”.
        - aviso, Tabela agua: A tabela em vigor tem volume mínimo, e esta não tem.
        - aviso, Tabela agua: A tabela em vigor tem tarifa social, e esta não tem.
    """)


def test_the_short_text_of_a_new_act():
    artigos = redigir_artigos("decreto", "Alfa S.A.", 2, ["Decreto nº 1", "Portaria nº 2"], date(2025, 1, 1), ["Um."])
    assert artigos == texto("""
        Art. 1º Um.
        Art. 2º Ficam publicadas as tabelas dos Anexos 1 e 2 deste Decreto, a serem aplicadas por Alfa S.A.
        Art. 3º Revogam-se o Decreto nº 1 e a Portaria nº 2.
        Art. 4º Este Decreto entra em vigor em 1º de janeiro de 2025.
    """)
    assert redigir_artigos("portaria", "Alfa", 1, [], date(2025, 1, 1)) == texto("""
        Art. 1º Ficam publicadas as tabelas do Anexo 1 desta Portaria, a serem aplicadas por Alfa.
        Art. 2º Esta Portaria entra em vigor em 1º de janeiro de 2025.
    """)


def test_the_notice_of_a_republication():
    gazetas = [Gazeta(data=date(2025, 1, 9), diario=diario) for diario in ("", "DOE", "DOE de 02/01/2025 e 03/01/2025")]
    assert dito([(gazeta.citacao(), gazeta.origem()) for gazeta in gazetas]) == texto("""
        - [Portal Tarifário, em 09/01/2025; em 09/01/2025]
        - [DOE, em 09/01/2025; em 09/01/2025 (DOE)]
        - [DOE de 02/01/2025 e 03/01/2025; em 03/01/2025 (DOE de 02/01/2025 e 03/01/2025)]
    """)
    primeira = montar_edicao(um_ato(), None, gazetas[1])
    segunda = um_ato(versao=2, motivo_republicacao="Erro.", retificacao=True, efeitos_desde=date(2025, 2, 1))
    assert primeira.aviso_de_republicacao() == ""
    assert montar_edicao(segunda, primeira).aviso_de_republicacao() == texto("""
        Retificação por incorreção no texto publicado em 09/01/2025 (DOE). Motivo: Erro. A correção produz efeitos
          ↳ desde 01/02/2025.
    """)


def test_words_numbers_and_codes_that_people_type():
    assert radicais("As Termoelétricas do nº 1.712") == radicais("termoeletrica 1712") == {"termoel", "1712"}
    assert [numero_buscado(t) for t in ("nº 1.712", "1712 gás", "123456789")] == [1712, None, None]
    assert codigo_de("0123456789abcdef" * 4) == "0123-4567-89AB-CDEF-0123"
    assert ler_codigo("oI23 4567-89ab.CDEF-0l23") == "0123456789abcdef0123"


def test_two_concessions_in_one_act():
    fecho = "Esta Deliberação entra em vigor hoje."
    seus = "Art. 1º Vale o Anexo 1.\nArt. 2º Vale o art. 1º, e não o art. 1º da Lei.\n"
    seus += f"Art. 3º Revoga-se a Portaria nº 1.\nArt. 4º {fecho}"
    alfa = um_ato(faixas("- 1"), artigos=seus, considerandos=["a"], calculo=calculo_de())
    beta = um_ato(
        faixas("- 2"), artigos=f"{seus}\nANEXO I\nArt. 1º Vale o Anexo I.", concessao=BETA, considerandos=["a", "b"]
    )
    ato = compor(alfa, [(beta, "")])
    assert dito([map(str, ato.dispositivos), ato.considerandos, [m.titulo for m in ato.memorias]]) == texto("""
        - - CAPÍTULO I¶ALFA
          - Art. 1º Vale o Anexo 1.
          - Art. 2º Vale o art. 1º, e não o art. 1º da Lei.
          - CAPÍTULO II¶BETA
          - Art. 3º Vale o Anexo 2.
          - Art. 4º Vale o art. 3º, e não o art. 1º da Lei.
          - CAPÍTULO III¶DISPOSIÇÕES FINAIS
          - Art. 5º Revoga-se a Portaria nº 1.
          - Art. 6º Esta Deliberação entra em vigor hoje.
          - ANEXO II
          - Art. 1º Vale o Anexo II.
        - [a; b]
        - [Cálculo – Alfa]
    """)
    assert dito({titulo: [t.chave for t in tabelas] for titulo, tabelas in ato.por_anexo()}) == texto("""
        {Anexo 1 – Tarifas – Alfa: [alfa-geral], Anexo 2 – Tarifas – Beta: [beta-geral]}
    """)
    assert [[t.anexo for t in ato.de(slug).tabelas] for slug in ("alfa", "beta", "gama")] == [[1], [2], []]
    ressalvas = [
        Ressalva(regra="", local=f"{nome}: geral", mensagem=nome, justificativa="") for nome in ("Alfa", "Beta")
    ]
    assert montar_edicao(ato, None, None, ressalvas).de("beta").ressalvas == (ressalvas[1].com(local="geral"),)
    assert compor(alfa, [(um_ato(artigos=f"Art. 1º {fecho}", concessao=BETA), "")]).dispositivos == alfa.dispositivos
    assert dito([ementa_de(["Alfa"], True), ementa_de(["Alfa", "Beta"], False)]) == texto("""
        - Dispõe sobre o reajuste anual das tarifas da concessão Alfa.
        - Dispõe sobre as tarifas das concessões Alfa e Beta.
    """)


def test_joined_articles_are_numbered_on_and_chapters_go_under_titles():
    artigos = "CAPÍTULO I\nGERAL\n" + "\n".join(f"Art. {n}º Ver os arts. 4º e 5º." for n in range(1, 6))
    ato = compor(um_ato(artigos=artigos), [(um_ato(artigos=artigos, concessao=BETA), "")])
    assert ato.dispositivos[0].marca == "TÍTULO I"
    assert list(map(str, ato.dispositivos[-2:])) == ["Art. 9º Ver os arts. 9º e 10.", "Art. 10. Ver os arts. 9º e 10."]


def test_a_table_marked_with_its_concession_reads_back():
    tabela = faixas("- 1", titulo="Esgoto", esgoto_de="agua")
    assert desmarcar(marcada := marcar(tabela, "beta", "Beta"), "beta", "Beta") == tabela
    assert (marcada.esgoto_de, desmarcar(marcada, "beta", "Gama")) == ("beta-agua", marcada)
    assert len(marcar(faixas(chave="a" * 80), "beta", "Beta").chave) == 80
