"""A draft's words from the last act's. That one is of May 2024 and gave 4,10%; this one gives 5,07% from July 2025."""

from dataclasses import replace
from datetime import date
from decimal import Decimal as D

import pytest

from tarifas.calculo.redacao import Minuta, Origem, Redacao
from tarifas.calculo.redacao.compor import compor
from tarifas.calculo.redacao.fatos import DoSetor, Fatos, de_exemplo
from tarifas.calculo.redacao.mescla import adiar_fecho, mesclar, mesclar_artigos, moveis, trocas_entre
from tarifas.calculo.redacao.padrao import ler_padrao, preencher, valores
from tarifas.calculo.redacao.passageiros import inciso, sem_passageiros
from tarifas.calculo.redacao.trechos import trechos
from tarifas.calculo.redacao.valores import com_sentido
from tarifas.calculo.roteiro.artigos import trocar_revogacao
from tests.apoio.casos import faixas, ref, um_ato
from tests.apoio.dito import dito, recusa, texto

VELHO = um_ato(numero=5, dia=date(2023, 5, 2))
ULTIMO = "Deliberação AGT nº 10, de 2 de maio de 2024"
FATOS = Fatos(
    "reajuste", "deliberacao", "Agência", "AGT", "Alfa S.A.", "Alfa", "Contrato 1", date(2025, 5, 5), date(2025, 7, 1),
    substituidos=[ULTIMO], percentual=D("5.07"), janela=(date(2024, 5, 1), date(2025, 4, 1)), ementa="Do cálculo.",
    tabelas=[faixas("- 2.2 11", anexo=2, titulo="Casas")], anexos=["A", "B"],
)  # fmt: skip
FECHO = "Esta Deliberação entra em vigor em 1º de julho de 2024."


def seguinte(artigos, ato=None, proprios=(), **fatos):
    campos = {"natureza": "reajuste", "data": date(2024, 5, 2), "dia": date(2024, 7, 1), "revoga": [ref(VELHO)]}
    anterior = um_ato(faixas("- 2 10"), artigos=artigos, **campos | (ato or {}))
    origem = Origem(slug=anterior.slug, titulo=anterior.titulo, sha256="", proprios=proprios)
    return compor(Redacao(origem=origem), replace(FATOS, **fatos), anterior)


def frase(escrita, ato=None, **fatos):
    """What one considerando becomes. A star marks one that staff are asked to check."""
    nova = seguinte(f"Art. 1º Vale o anexo.\nArt. 2º {FECHO}", {"considerandos": [escrita]} | (ato or {}), **fatos)
    return nova.minuta.considerandos[0] + "*" * bool(nova.herdados)


@pytest.mark.parametrize(
    ("antes", "depois"),
    [
        ("o reajuste de 4,10%", "o reajuste de 5,07%"),
        ("as tarifas sobem em 4,10%", "as tarifas sobem em 5,07%"),
        ("o reajuste de 4,10% sobre as tarifas base", "o reajuste de 5,07% sobre as tarifas base"),
        ("o reajuste pelo IPCA acumulado em 4,10%", "o reajuste pelo IPCA acumulado em 5,07%"),
        ("o reajuste pelo IPCA de 4,10%", "*"),
        ("o reajuste de 4,10% na categoria rural", "*"),
        ("o reajuste supera 4,10%", "*"),
        ("o efeito médio de 4,10%", "*"),
        ("a redução das tarifas em 4,10%", "*"),
        ("a tarifa de R$ 10,00", "a tarifa de R$ 11,00"),
        ("a tarifa de R$ 9,00", "*"),
        ("a multa de R$ 10,00", "*"),
        ("a vigência a partir de 01/07/2024", "a vigência a partir de 01/07/2025"),
        ("a vigência até 30 de junho de 2025", "a vigência até 30 de junho de 2026"),
        ("a reunião havida em 01/07/2024", "*"),
        ("a assinatura em 31/12/2018", ""),
        ("a assinatura em 01/01/2019", "*"),
        ("o IPCA de 05/2023 a 04/2024", "o IPCA de 05/2024 a 04/2025"),
        ("as obras de 05/2023 a 04/2024", "*"),
        ("as obras de 05/2013 a 04/2014", ""),
        ("o exercício 2023/2024", "o exercício 2024/2025"),
        ("o exercício de 2025", "o exercício de 2026"),
        ("o exercício de 2022", "*"),
        ("a revisão do ano de 2024", "*"),
        ("a tabela do Anexo 1", "a tabela do Anexo 2"),
        ("a tabela Casas, do Anexo 7", "a tabela Casas, do Anexo 2"),
        ("a tabela Lojas, do Anexo 7", "*"),
        ("os Anexos 1 e 2", "*"),
        ("o Anexo 1 do contrato, e o Anexo IV", ""),
        (f"as tarifas fixadas pela {VELHO.titulo}", f"as tarifas fixadas pela {ULTIMO}"),
        ("as tarifas fixadas pela Deliberação AGT nº 3", "*"),
        ("as tarifas fixadas pela Portaria nº 3", ""),
        ("a Deliberação AGT nº 3", ""),
        ("a Deliberação AGT nº 3, anteriormente em vigor", "*"),
        ("o Despacho nº 3", "*"),
        ("o sítio www.agt.example/2024", ""),
    ],
)
def test_what_each_passage_becomes(antes, depois):
    assert frase(antes) == (antes + depois if depois in ("", "*") else depois)


def test_passages_under_other_facts():
    queda, adiado = {"percentual": D("-1.00")}, {"data_base": date(2025, 6, 1)}
    assert frase("a redução das tarifas em 4,10%", **queda) == "a redução das tarifas em 1,00%"
    assert frase("o reajuste de 4,10%", **queda) == "o reajuste de -1,00%"
    assert frase("o aumento das tarifas em 4,10%", percentual=D(0)) == "o aumento das tarifas em 0,00%"
    assert frase("a redução das tarifas em 4,10%", percentual=D(0)).endswith("*")
    assert frase("o reajuste de 4,10% das tarifas base", da_base=D(3)) == "o reajuste de 3,00% das tarifas base"
    assert frase("a vigência até 30/06/2025", **adiado).endswith("2025*")
    assert frase("o exercício de 2024", vigencia=date(2025, 1, 1), data_base=date(2024, 12, 1)) == "o exercício de 2024"
    assert frase("o exercício de 2024", vigencia=date(2024, 12, 31)) == "o exercício de 2024*"
    assert frase("o Processo nº 55/2024", {"processo": "55/2024"}, processo="SEI 66/2025") == "o Processo nº 66/2025"
    assert frase("o Processo nº 77/2024", {"processo": "55/2024"}, processo="66/2025").endswith("77/2024*")
    assert frase("as tarifas fixadas pela Deliberação AGT nº 3", {"revoga": []}).endswith(ULTIMO)
    assert frase(f"as tarifas fixadas pela {VELHO.titulo}", substituidos=[ULTIMO, "Portaria nº 1"]).endswith("2023*")
    assert frase("o pedido da Alfa S.A.", concessionaria="Beta S.A.") == "o pedido da Beta S.A."


@pytest.mark.parametrize(
    ("ementa", "natureza", "fatos", "nova"),
    [
        ("Atualiza as tarifas.", "atualizacao", {}, "Atualiza as tarifas."),
        ("Atualiza as tarifas.", "atualizacao", {"tipo": "revisao"}, "Do cálculo."),
        ("Atualiza o custo do gás.", "atualizacao", {}, "Do cálculo."),
        ("Revê as tarifas.", "revisao", {}, "Do cálculo."),
        ("Dispõe sobre o reajuste anual das tarifas de Alfa.", "reajuste", {}, "Do cálculo."),
        ("Reajusta as tarifas (texto republicado).", "reajuste", {}, "Reajusta as tarifas."),
        (f"Reajusta e revoga a {VELHO.titulo}.", "reajuste", {}, "Reajusta."),
        (f"Reajusta e revoga a {VELHO.titulo}.", "reajuste", {"revogados": [ULTIMO]}, f"Reajusta e revoga a {ULTIMO}."),
    ],
)
def test_the_ementa_stays_only_if_it_describes_this_act(ementa, natureza, fatos, nova):
    assert seguinte(f"Art. 1º {FECHO}", {"ementa": ementa, "natureza": natureza}, **fatos).minuta.ementa == nova


def resultado(nova):
    return dito([nova.minuta.artigos.splitlines(), nova.omitidos, nova.herdados])


def test_articles_that_go_and_the_numbers_of_those_that_stay():
    artigos = texto(f"""
        Art. 1º O percentual é de 4,10%.
        Art. 2º Ficam publicadas as tabelas do Anexo 1 desta Deliberação, a serem aplicadas por Alfa.
        Art. 3º O prazo fica, excepcionalmente, suspenso.
        Art. 4º A conta, prevista no Anexo 2, é mensal, conforme os arts. 1º e 2º.
        § 1º Paga-se uma única vez.
        § 2º Vale o § 1º.
        Art. 5º Observam-se o art. 1º, o art. 4º, o art. 3º e o art. 4º da Lei nº 1.
        Art. 6º Fica revogada a {VELHO.titulo}.
        CAPÍTULO II
        DISPOSIÇÕES TRANSITÓRIAS
        Art. 7º O cadastro é refeito.
        Art. 8º {FECHO}
        ANEXO I
        Art. 1º Aplicam-se o art. 4º deste Anexo e o art. 4º desta Deliberação.
    """)
    nova = seguinte(artigos, proprios=["O percentual é de 4,10%."], revogados=[ULTIMO])
    assert resultado(nova) == texto("""
        - - Art. 1º Ficam publicadas as tabelas dos Anexos 1 e 2 desta Deliberação, a serem aplicadas por Alfa S.A.
          - Art. 2º A conta é mensal, conforme os arts. 1º e 2º.
          - Parágrafo único. Vale o § 1º.
          - Art. 3º Observam-se o art. 1º, o art. 2º, o art. 3º e o art. 4º da Lei nº 1.
          - Art. 4º Fica revogada a Deliberação AGT nº 10, de 2 de maio de 2024.
          - Art. 5º Esta Deliberação entra em vigor em 1º de julho de 2025.
          - ANEXO I
          - Art. 1º Aplicam-se o art. 4º deste Anexo e o art. 2º desta Deliberação.
        - - Art. 3º O prazo fica, excepcionalmente, suspenso.
          - Art. 4º, § 1º Paga-se uma única vez.
          - Art. 4º: “prevista no Anexo 2”, anexo que aquele ato não tinha.
          - Art. 7º O cadastro é refeito.
        - [arts. 1º; art. 1º; art. 3º; § 1º]
    """)


def com_o_calculo(artigos, antigos, novos, **fatos):
    anterior = um_ato(artigos=artigos, natureza="reajuste", dia=date(2024, 7, 1))
    origem = Origem(slug="", titulo="", sha256="", proprios=antigos)
    return resultado(compor(Redacao(origem=origem), replace(FATOS, proprios=novos, **fatos), anterior))


def test_the_calculations_articles_are_added_only_where_the_text_lacks_their_figures():
    antigos, novos = (
        ["O percentual é de 4,10%.", "A base é 1,50."],
        ["O percentual é de 5,07%.", "A base é 1,60.", "Sem cifras."],
    )
    artigos = (
        f"Art. 1º {antigos[0]}\nArt. 2º O anexo parte de 1,50, e a multa é 1,50, como no art. 1º.\nArt. 3º {FECHO}"
    )
    assert com_o_calculo(artigos, antigos, novos) == texto("""
        - - Art. 1º O percentual é de 5,07%.
          - Art. 2º Sem cifras.
          - Art. 3º O anexo parte de 1,60, e a multa é 1,50, como no art. 1º.
          - Art. 4º Esta Deliberação entra em vigor em 1º de julho de 2025.
        - []
        - [1,50]
    """)
    de_outro_tipo = "Art. 1º Fica aprovado o reajuste.\nArt. 2º Revogam-se a Portaria nº 1 e a Portaria nº 2."
    assert com_o_calculo(de_outro_tipo, [], [], tipo="atualizacao", revogados=["Decreto nº 1"]) == texto("""
        - - Art. 1º Ficam publicadas as tabelas dos Anexos 1 e 2 desta Deliberação, a serem aplicadas por Alfa S.A.
          - Art. 2º Revoga-se o Decreto nº 1.
          - Art. 3º Esta Deliberação entra em vigor em 1º de julho de 2025.
        - [Art. 1º Fica aprovado o reajuste.; Art. 2º Revogam-se a Portaria nº 1 e a Portaria nº 2.]
        - []
    """)


@pytest.mark.parametrize(
    ("artigo", "serve", "sempre", "dito_agora", "omitido"),
    [
        ("O custo, por ora, é 1,00.", True, True, "O custo, por ora, é 2,00.", False),
        ("O custo, por ora, é 1,00.", False, True, "O custo é 2,00.", True),
        ("O custo é 1,00.", False, True, "O custo é 2,00.", False),
        ("Nada consta.", True, True, "O custo é 2,00.", False),
        ("Nada consta.", True, False, "", False),
    ],
)
def test_the_article_that_a_sector_always_has(artigo, serve, sempre, dito_agora, omitido):
    def adaptar(corpo):
        return corpo.replace("1,00", "2,00") if serve or "custo" not in corpo else None

    setor = DoSetor("O custo é 2,00.", lambda corpo: "custo" in corpo, adaptar, sempre)
    nova = seguinte(f"Art. 1º {artigo}", do_setor=setor)
    assert [a[8:] for a in nova.minuta.artigos.splitlines() if "custo" in a] == [dito_agora] * bool(dito_agora)
    assert bool(nova.omitidos) == omitido


def test_what_stays_of_an_article_is_renumbered():
    corpo = (
        "São:\nI - um:\na) excepcionalmente, x;\nb) y:\n1. uma única vez;\n2. z;\n"
        "II - convalida-se:\na) w;\nIII - três."
    )
    assert dito(sem_passageiros(corpo)) == texto("""
        - São:¶I – um:¶a) y:¶1. z;¶II – três.
        - [a) excepcionalmente, x;; 1. uma única vez;; II – convalida-se:]
    """)
    paragrafos = "\n".join(f"§ {n}º Texto." for n in range(2, 10))
    longo = sem_passageiros(f"Caput.\n§ 1º Convalida-se.\n{paragrafos}\n§ 10. Texto.\n§ 11. Fim.")[0]
    assert longo.splitlines()[-2:] == ["§ 9º Texto.", "§ 10. Fim."]
    assert [inciso(n) for n in (4, 19, 40, 99, 100, 114)] == ["IV –", "XIX –", "XL –", "XCIX –", "C –", "CXIV –"]


def test_the_agencys_standard_texts():
    assert dito(valores(de_exemplo("Agência", "AGT", date(2025, 1, 31)))) == texto("""
        agencia: Agência
        sigla: AGT
        concessionaria: Concessionária Exemplo S.A.
        concessao: Concessão Exemplo
        contrato: Contrato nº 1
        processo: 0001.000123
        assunto: Dispõe sobre as tarifas de Concessionária Exemplo S.A.
        este_ato: esta Deliberação
        Este_ato: Esta Deliberação
        deste_ato: desta Deliberação
        dos_anexos: do Anexo 1
        ato_anterior: Deliberação AGT nº 100, de 1º de fevereiro de 2024
        data: 31 de janeiro de 2025
        vigencia: 1º de março de 2025
        ano: 2025
        percentual: 4,87%
        percentual_por_extenso: quatro inteiros e oitenta e sete centésimos por cento
        percentual_da_base: 4,87%
        efeito_medio: ''
        periodo_do_indice: 01/2024 a 12/2024
    """)
    fatos = replace(
        FATOS, especie="decreto", da_base=D(3), proprios=["O efeito médio é de -2,50%."], revogados=[ULTIMO]
    )
    padrao = {"artigos_reajuste": "Art. 1º {percentual_da_base} e {efeito_medio}, {processo}, por {concessionaria}."}
    assert compor(Redacao(padrao=padrao), fatos).minuta.artigos == texto("""
        Art. 1º 3,00% e -2,50%, [informar: número do processo], por Alfa S.A.
        Art. 2º Revoga-se a Deliberação AGT nº 10, de 2 de maio de 2024.
        Art. 3º Este Decreto entra em vigor em 1º de julho de 2025.
    """)
    padrao = {"artigos_reajuste": "Art. 1º Vale o anexo.\nArt. 2º Vale o art. 1º.\nANEXO I\nArt. 1º Texto."}
    assert compor(Redacao(padrao=padrao), fatos).minuta.artigos == texto("""
        Art. 1º Vale o anexo.
        Art. 2º Vale o art. 1º.
        Art. 3º O efeito médio é de -2,50%.
        Art. 4º Revoga-se a Deliberação AGT nº 10, de 2 de maio de 2024.
        Art. 5º Este Decreto entra em vigor em 1º de julho de 2025.
        ANEXO I
        Art. 1º Texto.
    """)
    sem_percentual = preencher({"fecho": "{percentual_por_extenso}..."}, replace(FATOS, percentual=None))
    assert sem_percentual["fecho"] == "[informar: percentual do reajuste, por extenso]..."


def test_a_standard_text_is_checked_when_it_is_saved():
    textos = {
        "preambulo": "A  {agencia},\n",
        "signatario": " ",
        "ementa_revisao": "{assunto}",
        "considerandos": "a\n\nb",
    }
    assert ler_padrao(textos) == {"preambulo": "A {agencia},", "considerandos": "a\nb"}
    errados = [
        {"rodape": "a"},
        {"preambulo": "{sorte} {"},
        {"fecho": "Art. 9º Fim."},
        {"artigos_revisao": "Sem artigo."},
    ]
    assert dito([recusa(lambda e=e: ler_padrao(e)) for e in errados]) == texto("""
        - rodape: Campo desconhecido.
        - preambulo: O marcador “{sorte}” não existe. Use os da lista desta página.¶preambulo: Há uma chave sem par.
          ↳ Um marcador se escreve assim: {vigencia}.
        - fecho: Escreva o artigo sem o número, que o portal lhe dá.
        - artigos_revisao: Linha 1: “Sem artigo.” vem antes do “Art. 1º”.
    """)


def test_a_new_calculation_changes_only_the_figures_of_what_staff_wrote():
    antiga = Minuta(
        ementa="Reajusta em 4,10%.", considerandos=["o IPCA de 05/2023 a 04/2024", "o outro"], anexos=["Ano de 2024"],
        artigos=f"Art. 1º Sobem 4,10%, conforme a Portaria nº 1.\nArt. 2º {FECHO}",
    )  # fmt: skip
    nova = Minuta(
        ementa="Sobe 5,07%.", considerandos=["um novo motivo", "o IPCA de 05/2024 a 04/2025"], anexos=["Ano de 2025"],
        artigos=f"Art. 1º Sobem 5,07%, conforme a Portaria nº 2.\nArt. 2º {FECHO.replace('2024', '2025')}",
    )  # fmt: skip
    meu = (
        "São 4,10% (quatro vírgula dez por cento) desde 01/07/2024, com 04/2024 e a Portaria nº 1; a multa é de 4,10%."
    )
    atual = antiga.com(
        preambulo=meu, anexos=["Ano de 2024", "Meu"], artigos=f"{antiga.artigos}\nArt. 3º Revoga-se a Portaria nº 1."
    )
    assert dito(mesclar(atual, antiga, nova)) == texto("""
        ementa: Sobe 5,07%.
        preambulo: São 5,07% (cinco vírgula zero sete por cento) desde 01/07/2025, com 04/2025 e a Portaria nº 1; a
          ↳ multa é de 4,10%.
        considerandos: [um novo motivo; o IPCA de 05/2024 a 04/2025]
        artigos: Art. 1º Sobem 5,07%, conforme a Portaria nº 2.¶Art. 2º Esta Deliberação entra em vigor em 1º de julho
          ↳ de 2025.¶Art. 3º Revoga-se a Portaria nº 2.
        anexos: [Ano de 2025; Meu]
    """)
    assert moveis(antiga.com(preambulo="[informar: sigla]")) == [
        "4,10%",
        "05/2023 a 04/2024",
        "4,10%",
        "1º de julho de 2024",
        "2024",
    ]
    assert trocas_entre(["Um é 1,00.", "Outro, bem diverso: 1,00."], ["Um é 2,00.", "Outro, bem diverso: 3,00."]) == {}


def test_a_new_article_takes_its_place_among_edited_ones():
    antigo, revoga = "Art. 1º As tarifas sobem 4,10%.\nArt. 2º Fim.", "Revoga-se a Portaria nº 1."
    novo = f"Art. 1º As tarifas sobem 5,07%.\nArt. 2º {revoga}\nArt. 3º Fim."
    atual = "CAPÍTULO I\nDE 4,10%\nArt. 1º Meu.\nArt. 2º As tarifas já sobem 4,10%.\nArt. 3º Fim."
    assert mesclar_artigos(atual, antigo, novo) == texto("""
        CAPÍTULO I
        DE 5,07%
        Art. 1º Meu.
        Art. 2º As tarifas já sobem 5,07%.
        Art. 3º Revoga-se a Portaria nº 1.
        Art. 4º Fim.
    """)
    assert "Revoga-se" not in mesclar_artigos(atual.replace("Meu.", "Fica revogada a Portaria nº 1."), antigo, novo)
    assert mesclar_artigos(antigo.replace("2º", "1º-A"), antigo, antigo).endswith("Art. 1º-A Fim.")
    assert trocar_revogacao(antigo, "", revoga) == novo.replace("5,07", "4,10")
    assert trocar_revogacao(novo, revoga, "") == antigo.replace("4,10", "5,07")
    datados = f"Art. 1º Desde 01/07/2024.\nArt. 1º-A {FECHO}"
    assert adiar_fecho(datados, date(2024, 7, 1), date(2024, 8, 1)) == datados.replace("julho", "agosto")


def test_what_is_kept_of_the_last_act_and_what_is_not_touched():
    artigos = f"Art. 1º Valem as tarifas do Anexo 1.\nArt. 2º {FECHO}"
    nova = seguinte(artigos, {"preambulo": "A Diretoria,"})
    assert (nova.minuta.preambulo, nova.omitidos) == ("A Diretoria,", ())
    antiga, outra = Minuta(ementa="Sobe 4,10%."), Minuta(ementa="Sobe 5,07%.")
    meu = antiga.com(preambulo="Foram 3,00% no ano passado e são 4,10% neste.")
    assert mesclar(meu, antiga, outra).preambulo == "Foram 3,00% no ano passado e são 5,07% neste."


def test_a_figure_whose_words_give_its_sign_is_recognised():
    frases = "um aumento de 4,10%", "uma redução de 4,10%", "um índice de 4,10%"
    assert [com_sentido(trechos(escrita, "percentual")[0]) for escrita in frases] == [True, True, False]
