"""What one act does to another: in words, as read from articles, and day by day."""

from datetime import date

import pytest

from tarifas.calculo.anualidade import (
    aniversario_ate,
    base_presumida,
    impedimento,
    intervalo_curto,
    janela,
    proximo_reajuste,
)
from tarifas.calculo.dispositivos import ler_dispositivos
from tarifas.calculo.efeitos.ditos import ditos
from tarifas.calculo.efeitos.dizer import artigos_do_efeito, em_palavras, redigir_artigos, redigir_ementa
from tarifas.calculo.efeitos.previsao import prever
from tarifas.calculo.vigencia import tabelas_vigentes
from tarifas.calculo.vigencia.aneis import reciprocidade
from tarifas.calculo.vigencia.atos import fim_declarado, revogacao, suspensoes
from tarifas.calculo.vigencia.troca import dia_do_efeito, troca
from tests.apoio.casos import faixas, marco, ref, sobre, um_ato
from tests.apoio.dito import dito, recusa, texto


def dia(mes, numero=1, ano=2025):
    return date(ano, mes, numero)


def ato(numero, chaves="", **campos):
    """Act N starts on the first day of month N, and has a table for each letter."""
    return um_ato(*(faixas("- 1", chave=chave) for chave in chaves), numero=numero, **{"dia": dia(numero)} | campos)


UM, DOIS, DECRETO = ato(1, "ab"), ato(2, "a"), ato(1, especie="decreto")
NOVA = [{"caminho": "Art. 2º", "texto": "Novo texto."}]


def test_each_effect_in_words():
    efeitos = [
        sobre(DECRETO, "suspende"),
        sobre(UM, "suspende", desde=dia(4), ate=dia(4)),
        sobre(UM, "restabelece", desde=dia(5)),
        sobre(UM, "prorroga", ate=dia(12, 31)),
        sobre(DECRETO, "anula"),
        sobre(UM, "revoga_parte", tabelas=["a"]),
        sobre(UM, "revoga_parte", anexos=[2], tabelas=["b"], dispositivos=[{"caminho": "Art. 3º"}], desde=dia(6)),
        sobre(UM, "altera", tabelas=["a"]),
        sobre(UM, "altera", tabelas=["a", "b"], dispositivos=NOVA),
    ]
    assert dito(em_palavras(efeitos, dia(3), com_redacao=True)) == texto("""
        - Suspende o Decreto AGT nº 1, de 1º de janeiro de 2025: a partir de 01/03/2025, até que a suspensão seja
          ↳ levantada.
        - Suspende a Deliberação AGT nº 1, de 1º de janeiro de 2025: de 01/04/2025 a 01/04/2025, inclusive.
        - Levanta a suspensão da Deliberação AGT nº 1, de 1º de janeiro de 2025: a partir de 01/05/2025.
        - Prorroga a vigência da Deliberação AGT nº 1, de 1º de janeiro de 2025: até 31/12/2025, inclusive.
        - Anula o Decreto AGT nº 1, de 1º de janeiro de 2025: desde a origem.
        - Revoga em parte a Deliberação AGT nº 1, de 1º de janeiro de 2025: a tabela “a”, a partir de 01/03/2025.
        - Revoga em parte a Deliberação AGT nº 1, de 1º de janeiro de 2025: o Anexo 2, a tabela “b” e o art. 3º, a
          ↳ partir de 01/06/2025.
        - Altera a Deliberação AGT nº 1, de 1º de janeiro de 2025: a tabela “a”, a partir de 01/03/2025.
        - Altera a Deliberação AGT nº 1, de 1º de janeiro de 2025: a tabela “a”, a tabela “b” e o art. 2º, a partir de
          ↳ 01/03/2025.
        - Art. 2º: “Novo texto.”
    """)
    assert len(em_palavras(efeitos, dia(3))) == len(efeitos)
    assert dito([artigo for efeito in efeitos for artigo in artigos_do_efeito(efeito, {"a": "Casas"})]) == texto("""
        - Fica suspenso o Decreto AGT nº 1, de 1º de janeiro de 2025.
        - Fica suspensa, de 1º de abril de 2025 a 1º de abril de 2025, inclusive, a Deliberação AGT nº 1, de 1º de
          ↳ janeiro de 2025.
        - Fica levantada, a partir de 1º de maio de 2025, a suspensão da Deliberação AGT nº 1, de 1º de janeiro de
          ↳ 2025.
        - Fica prorrogada, até 31 de dezembro de 2025, inclusive, a vigência da Deliberação AGT nº 1, de 1º de janeiro
          ↳ de 2025.
        - Fica anulado o Decreto AGT nº 1, de 1º de janeiro de 2025.
        - Fica revogada a tabela “Casas” da Deliberação AGT nº 1, de 1º de janeiro de 2025.
        - Ficam revogados, a partir de 1º de junho de 2025, o Anexo 2, a tabela “b” e o art. 3º da Deliberação AGT nº
          ↳ 1, de 1º de janeiro de 2025.
        - A tabela “Casas” da Deliberação AGT nº 1, de 1º de janeiro de 2025, passa a vigorar na forma do Anexo 1.
        - A Deliberação AGT nº 1, de 1º de janeiro de 2025, passa a vigorar com as seguintes alterações:¶“Art. 2º Novo
          ↳ texto.” (NR)
        - A tabela “Casas” e a tabela “b” da Deliberação AGT nº 1, de 1º de janeiro de 2025, passam a vigorar na forma
          ↳ do Anexo 1.
    """)
    assert dito([redigir_ementa(efeitos[3:5]), redigir_artigos("decreto", ["Texto."], dia(3))]) == texto("""
        - Prorroga a vigência da Deliberação AGT nº 1, de 1º de janeiro de 2025. Anula o Decreto AGT nº 1, de 1º de
          ↳ janeiro de 2025.
        - Art. 1º Texto.¶Art. 2º Este Decreto entra em vigor em 1º de março de 2025.
    """)


def test_an_effect_takes_only_its_own_fields():
    casos = [
        ("anula", {"desde": dia(1)}),
        ("prorroga", {}),
        ("suspende", {"desde": dia(1, 2), "ate": dia(1)}),
        ("altera", {}),
        ("revoga_parte", {}),
        ("altera", {"tabelas": ["a"], "desde": dia(1)}),
        ("revoga_parte", {"dispositivos": NOVA}),
        ("revoga_parte", {"anexos": [0, 1, 999, 1000]}),
    ]
    assert dito([recusa(lambda t=tipo, c=campos: sobre(UM, t, **c)) for tipo, campos in casos]) == texto("""
        - desde: Não cabe no efeito “Anula”.
        - ate: Diga até quando a vigência é prorrogada.
        - ate: O último dia não pode vir antes do primeiro.
        - tabelas: Diga que parte do ato é atingida.
        - tabelas: Diga que parte do ato é atingida.
        - desde: Uma tabela alterada vale desde o início da vigência do ato que a altera.
        - dispositivos: Um dispositivo revogado não tem nova redação.
        - anexos[0]: Deve ser maior ou igual a 1.¶anexos[3]: Deve ser menor ou igual a 999.
    """)


def test_the_effects_that_articles_state():
    artigos = ler_dispositivos(
        texto("""
        Art. 1º Fica suspensa, até 30/06/2025, a Deliberação nº 1, de 01/01/2025, nos termos da Portaria nº 7.
        Art. 2º Ficam revogados:
        I - o Anexo 2 da Deliberação nº 2;
        II - a Deliberação nº 3.
        § 1º O prazo corre da Deliberação nº 4.
        Art. 3º Não fica anulada a Deliberação nº 5.
    """)
    )
    assert dito([(d.tipo, d.dispositivo, [c.numero for c in d.citados], d.datas) for d in ditos(artigos)]) == texto("""
        [[suspende; Art. 1º; [1]; [30/06/2025]]; [revoga_parte; Art. 2º, inciso I; [2]; []]]
    """)


def donos(*atos, em):
    return " ".join(f"{c}{m.ordem_do_ato[1]}" for c, m in tabelas_vigentes(map(marco, atos), em, date.max).items())


def test_an_amended_table_stands_where_the_old_one_stood():
    emenda = ato(3, "ab", efeitos=[sobre(UM, "altera", tabelas=["a", "b"])])
    assert donos(UM, emenda, em=dia(3)) == "a3 b3"
    assert donos(UM, DOIS, emenda, em=dia(3)) == "a2 b3"
    assert donos(UM, emenda, ato(4, efeitos=[sobre(UM, "revoga_parte", tabelas=["a"])]), em=dia(4)) == "b3"
    assert donos(UM, DOIS, ato(4, efeitos=[sobre(DOIS, "revoga_parte", anexos=[1])]), em=dia(4)) == "a1 b1"


def test_a_draft_shows_which_tables_change_on_which_days():
    suspensao = ato(3, "c", efeitos=[sobre(DOIS, "suspende", desde=dia(2, 10), ate=dia(3, 31))])
    trechos = prever([marco(UM), marco(DOIS), marco(ato(5, "d"))], marco(suspensao))
    assert dito(
        {t.quando: [(x.chaves, x.antes and x.antes.ato, x.depois.ato) for x in t.trocas] for t in trechos}
    ) == texto("""
        De 10/02/2025 a 28/02/2025: [[[a]; agt-2; agt-1]]
        De 01/03/2025 a 31/03/2025: [[[a]; agt-2; agt-1]; [[c]; None; agt-3]]
        A partir de 01/04/2025: [[[c]; None; agt-3]]
    """)


def test_suspensions_extensions_and_revocations_of_one_act():
    atos = [
        UM.com(vigencia_fim=dia(6)),
        ato(2, efeitos=[sobre(UM, "suspende")]),
        ato(3, efeitos=[sobre(UM, "restabelece")]),
        ato(4, efeitos=[sobre(UM, "suspende", ate=dia(4, 30)), sobre(UM, "prorroga", ate=dia(7))]),
        ato(5, efeitos=[sobre(UM, "prorroga", ate=dia(8))]),
        ato(6, revoga=[ref(UM)]),
    ]
    marcos = list(map(marco, atos))
    periodos = [(s.desde, s.ate, s.levantada_por and s.levantada_por.marco.ato) for s in suspensoes(marcos, UM.slug)]
    assert periodos == [(dia(2), dia(2, 28), "agt-3"), (dia(4), dia(4, 30), None)]
    assert [fim_declarado(marcos, UM.slug, dia(mes)) for mes in (3, 4, 5)] == [dia(6), dia(7), dia(8)]
    assert revogacao(UM.slug, marcos, dia(1)) == (marcos[5], dia(6))
    marcos.append(marco(ato(7, efeitos=[sobre(atos[5], "suspende")])))
    assert [revogacao(UM.slug, marcos, hoje) for hoje in (dia(6, 30), dia(7))] == [(marcos[5], dia(6)), None]


def test_rings_are_named():
    tres = ato(3, revoga=[ref(DOIS)])
    marcos = list(map(marco, [UM, DOIS.com(revoga=[ref(UM)]), tres, ato(4, efeitos=[sobre(tres, "anula")])]))
    assert dito([reciprocidade(marcos, UM.slug, [f"agt-{n}"]) for n in (2, 3, 4, 9)]) == texto("""
        - Deliberação AGT nº 2, de 1º de fevereiro de 2025, já revoga este ato. Dois atos não podem revogar um ao
          ↳ outro.
        - Deliberação AGT nº 3, de 1º de março de 2025, já revoga este ato, por uma cadeia de revogações. Dois atos
          ↳ não podem revogar um ao outro.
        - Deliberação AGT nº 4, de 1º de abril de 2025, já atinge este ato, por meio de outros. Dois atos não podem
          ↳ ter efeito um sobre o outro.
        - ''
    """)
    assert "já atinge este ato. " in reciprocidade(marcos, tres.slug, [], ["agt-4"])
    assert reciprocidade(marcos, UM.slug, [], ["agt-2"]) == (
        "Deliberação AGT nº 2, de 1º de fevereiro de 2025, já atinge este ato. "
        "Dois atos não podem ter efeito um sobre o outro."
    )


@pytest.mark.parametrize(
    ("campos", "mes"),
    [
        ({}, 3),
        ({"revoga": [ref(ato(6))]}, 6),
        ({"efeitos": [sobre(UM, "anula"), sobre(DOIS, "anula")]}, 1),
        ({"efeitos": [sobre(DOIS, "suspende", desde=dia(1))]}, 2),
        ({"efeitos": [sobre(UM, "revoga_parte", anexos=[1], desde=dia(2))]}, 3),
        ({"chaves": "a", "efeitos": [sobre(UM, "anula")]}, 3),
    ],
)
def test_the_day_on_which_an_act_bites(campos, mes):
    assert dia_do_efeito([marco(UM), marco(DOIS), marco(ato(6))], marco(ato(3, **campos))) == dia(mes)


def test_an_act_is_held_against_the_day_before_whatever_came_after():
    anulacao, mesmo_dia = ato(4, efeitos=[sobre(DOIS, "anula")]), ato(3, "b", dia=dia(2))
    marcos = list(map(marco, [UM, DOIS, mesmo_dia, anulacao]))

    def lados(qual):
        return [
            " ".join(f"{c}{m.ordem_do_ato[1]}" for c, m in sorted(lado.items())) for lado in troca(marcos, qual, dia(2))
        ]

    assert (lados(marcos[1]), lados(marcos[3])) == (["a1 b1", "a2 b1"], ["a2 b3", "a1 b3"])


def test_a_cycle_keeps_its_base_date():
    base = dia(3, ano=2020)
    assert [aniversario_ate(base, d) for d in (dia(3), dia(2, 28), base, dia(1, ano=2020))] == [
        dia(3),
        dia(3, ano=2024),
        base,
        dia(1, ano=2020),
    ]
    assert [base_presumida(d, base) for d in (dia(1, 31), dia(2))] == [dia(3, ano=2024), dia(2)]
    tardio, revisao = [marco(ato(9, "a", natureza="reajuste"))], [marco(ato(9, "a", natureza="revisao"))]
    assert (proximo_reajuste(tardio, base), proximo_reajuste([], base)) == (dia(3, ano=2026), None)
    dias = dia(3, ano=2024), dia(3, 2, 2024), dia(3), dia(2, 28, 2026), dia(3, ano=2026)
    assert [bool(impedimento(tardio, d, base)) for d in dias] == [False, True, True, True, False]
    assert [bool(impedimento(revisao, d, base)) for d in dias] == [False, False, True, True, False]
    assert dito([impedimento(tardio, dia(3), base), intervalo_curto(revisao, dia(3, ano=2026))]) == texto("""
        - Haveria menos de 12 meses entre as datas-base deste reajuste e do reajuste de 01/03/2025 (Deliberação AGT nº
          ↳ 9, de 1º de setembro de 2025), o que a Lei 10.192/2001, art. 2º, proíbe.
        - Há menos de 12 meses entre o início deste reajuste e a revisão de 01/09/2025 (Deliberação AGT nº 9, de 1º de
          ↳ setembro de 2025). A Lei 10.192/2001, art. 2º, só o admite se houver 12 meses entre as datas-base.
    """)


def test_the_window_of_the_index():
    assert janela(dia(7, 15), 2, None, None) == (dia(6, ano=2024), dia(5))
    assert [janela(dia(7), 3, dia(1), dia(ultimo)) for ultimo in (3, 5, 8)] == [(dia(1), dia(m)) for m in (4, 5, 6)]


def test_with_only_updates_the_first_one_opens_the_cycle():
    atualizacoes = [marco(ato(2, "a")), marco(ato(9, "a"))]
    assert proximo_reajuste(atualizacoes, dia(3, ano=2020)) == dia(3)


def test_a_suspended_reajuste_holds_its_cycle_unless_it_is_annulled_too():
    reajuste = ato(3, "a", natureza="reajuste")
    suspenso = [marco(a) for a in (ato(1, "a"), reajuste, ato(4, efeitos=[sobre(reajuste, "suspende")]))]
    anulado = [*suspenso, marco(ato(5, efeitos=[sobre(reajuste, "anula")]))]
    assert [proximo_reajuste(m, dia(3, ano=2020)) for m in (suspenso, anulado)] == [dia(3, ano=2026), dia(3)]


def test_a_suspension_is_one_period_whatever_else_changes_during_it():
    atos = UM, ato(2, efeitos=[sobre(UM, "suspende", ate=dia(6, 30))]), ato(3, "c"), ato(4, "d")
    assert [(s.desde, s.ate) for s in suspensoes([marco(a) for a in atos], UM.slug)] == [(dia(2), dia(6, 30))]


def test_each_effect_as_an_article():
    decreto, novo = um_ato(especie="decreto"), [{"caminho": "Art. 1º", "texto": "X."}, {"caminho": "Art. 2º"}]
    efeitos = [
        sobre(decreto, "anula"), sobre(UM, "suspende"), sobre(decreto, "suspende", desde=dia(2), ate=dia(2)),
        sobre(UM, "restabelece", desde=dia(3)), sobre(UM, "prorroga", ate=dia(4)),
        sobre(UM, "revoga_parte", tabelas=["a"]), sobre(UM, "revoga_parte", anexos=[1], tabelas=["a"]),
        sobre(UM, "altera", tabelas=["a"]), sobre(UM, "altera", tabelas=["a", "b"], dispositivos=novo),
    ]  # fmt: skip
    assert dito(em_palavras(efeitos, dia(5))) == texto("""
        - Anula o Decreto AGT nº 10, de 1º de janeiro de 2025: desde a origem.
        - Suspende a Deliberação AGT nº 1, de 1º de janeiro de 2025: a partir de 01/05/2025, até que a suspensão seja
          ↳ levantada.
        - Suspende o Decreto AGT nº 10, de 1º de janeiro de 2025: de 01/02/2025 a 01/02/2025, inclusive.
        - Levanta a suspensão da Deliberação AGT nº 1, de 1º de janeiro de 2025: a partir de 01/03/2025.
        - Prorroga a vigência da Deliberação AGT nº 1, de 1º de janeiro de 2025: até 01/04/2025, inclusive.
        - Revoga em parte a Deliberação AGT nº 1, de 1º de janeiro de 2025: a tabela “a”, a partir de 01/05/2025.
        - Revoga em parte a Deliberação AGT nº 1, de 1º de janeiro de 2025: o Anexo 1 e a tabela “a”, a partir de
          ↳ 01/05/2025.
        - Altera a Deliberação AGT nº 1, de 1º de janeiro de 2025: a tabela “a”, a partir de 01/05/2025.
        - Altera a Deliberação AGT nº 1, de 1º de janeiro de 2025: a tabela “a”, a tabela “b”, o art. 1º e o art. 2º,
          ↳ a partir de 01/05/2025.
    """)
    assert em_palavras(efeitos[-1:], dia(5), com_redacao=True)[1:] == ["Art. 1º: “X.”"]
    assert dito([artigo for efeito in efeitos for artigo in artigos_do_efeito(efeito, {"a": "Água"})]) == texto("""
        - Fica anulado o Decreto AGT nº 10, de 1º de janeiro de 2025.
        - Fica suspensa a Deliberação AGT nº 1, de 1º de janeiro de 2025.
        - Fica suspenso, de 1º de fevereiro de 2025 a 1º de fevereiro de 2025, inclusive, o Decreto AGT nº 10, de 1º
          ↳ de janeiro de 2025.
        - Fica levantada, a partir de 1º de março de 2025, a suspensão da Deliberação AGT nº 1, de 1º de janeiro de
          ↳ 2025.
        - Fica prorrogada, até 1º de abril de 2025, inclusive, a vigência da Deliberação AGT nº 1, de 1º de janeiro de
          ↳ 2025.
        - Fica revogada a tabela “Água” da Deliberação AGT nº 1, de 1º de janeiro de 2025.
        - Ficam revogados o Anexo 1 e a tabela “Água” da Deliberação AGT nº 1, de 1º de janeiro de 2025.
        - A tabela “Água” da Deliberação AGT nº 1, de 1º de janeiro de 2025, passa a vigorar na forma do Anexo 1.
        - A Deliberação AGT nº 1, de 1º de janeiro de 2025, passa a vigorar com as seguintes alterações:¶“Art. 1º
          ↳ X.¶Art. 2º (Revogado)” (NR)
        - A tabela “Água” e a tabela “b” da Deliberação AGT nº 1, de 1º de janeiro de 2025, passam a vigorar na forma
          ↳ do Anexo 1.
    """)
    assert (
        redigir_artigos("decreto", ["A."], dia(1))
        == "Art. 1º A.\nArt. 2º Este Decreto entra em vigor em 1º de janeiro de 2025."
    )


def test_suspensions_past_and_to_come():
    atos = (
        UM,
        ato(2, efeitos=[sobre(UM, "suspende", ate=dia(3))]),
        ato(4, efeitos=[sobre(UM, "suspende")]),
        ato(5, efeitos=[sobre(UM, "restabelece")]),
        ato(6, efeitos=[sobre(UM, "suspende", ate=date.max)]),
    )
    marcos = list(map(marco, atos))
    obtido = [
        (s.por.marco.ato, s.desde, s.ate, s.levantada_por and s.levantada_por.marco.ato)
        for s in suspensoes(marcos, UM.slug)
    ]
    assert dito(obtido) == texto("""
        - [agt-2; 01/02/2025; 01/03/2025; None]
        - [agt-4; 01/04/2025; 30/04/2025; agt-5]
        - [agt-6; 01/06/2025; None; None]
    """)
    assert [t.quando for t in prever(marcos[:3], marcos[3])] + [t.quando for t in prever(marcos[:1], marcos[1])] == [
        "A partir de 01/05/2025",
        "De 01/02/2025 a 01/03/2025",
    ]
    assert (
        dito(
            [
                dia_do_efeito(marcos, m)
                for m in (
                    *marcos[:2],
                    marco(ato(7, efeitos=[sobre(UM, "anula")])),
                    marco(ato(7, efeitos=[sobre(UM, "suspende", desde=dia(8))])),
                    marco(ato(7, revoga=[ref(UM)], dia=date(2024, 1, 1))),
                )
            ]
        )
        == "[01/01/2025; 01/02/2025; 01/01/2025; 01/08/2025; 01/01/2025]"
    )


def test_the_stated_end_and_who_revokes():
    base = marco(UM.com(vigencia_fim=dia(6)))
    prorrogas = [marco(ato(n, efeitos=[sobre(UM, "prorroga", ate=dia(n + 6))])) for n in (2, 3, 4)]
    assert [fim_declarado(m, UM.slug) for m in ([], [base], [base, *prorrogas])] == [None, dia(6), dia(10)]
    revogador = ato(2, revoga=[ref(UM)])
    marcos = [marco(revogador), marco(revogador.com(versao=2, revoga=[], efeitos_desde=dia(5)))]
    assert [revogacao(UM.slug, marcos, hoje) for hoje in (dia(4, 30), dia(5))] == [(marcos[0], dia(2)), None]
