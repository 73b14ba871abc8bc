"""The rules on an act's text, dates and effects, with what each says."""

from datetime import date
from decimal import Decimal as D

from tarifas.calculo.edicao import Ressalva, montar_edicao
from tarifas.calculo.efeitos.previsao import prever
from tarifas.calculo.roteiro import Roteiro
from tests.apoio.casos import REGULADA, achados, calculo_de, faixas, marco, ref, sobre, um_ato
from tests.apoio.dito import dito, texto

GERAL, OUTRA = faixas("- 10"), faixas("- 1", chave="outra")
VELHO = um_ato(GERAL, OUTRA, numero=1, dia=date(2024, 1, 1), natureza="reajuste")
NOME, MARCOS = "Deliberação AGT nº 1", [marco(VELHO)]
CONHECE = {"marcos": MARCOS, "conhecidos": [ref(VELHO)], "revogaveis": [VELHO.slug], "alvos": {VELHO.slug: VELHO}}


def de(regra, artigos="Art. 1º Nada.", *tabelas, autos=None, **campos):
    return achados(regra, ato=um_ato(*tabelas, artigos=artigos, **campos), **CONHECE | (autos or {}))


def test_a_stale_draft():
    assert achados("base-desatualizada", desatualizado=True, ato=um_ato(calculo=calculo_de())) == [
        "erro, Ato: O rascunho está desatualizado. Seu ato de partida mudou. Refaça o cálculo."
    ]
    assert achados(
        "base-desatualizada", desatualizado=True, impede=False, alteracoes=["Mudou."], ato=um_ato(calculo=calculo_de())
    ) == ["aviso, Ato: O rascunho está desatualizado. Mudou."]
    assert achados("base-desatualizada", desatualizado=True, ato=um_ato()) == [
        "erro, Ato: O rascunho está desatualizado. Seu ato de partida mudou."
    ]


def test_the_articles_against_the_calculation():
    roteiro = Roteiro(etapas=(), artigos=("De 01/2024, 5,00% e 2,00%.",), percentual=D(0))
    assert achados("artigo-difere-do-calculo", artigos="Art. 1º São 5,00%.", roteiro=roteiro) == [
        "aviso, Ato: O cálculo dá 2,00, que os artigos não dizem."
    ]
    assert [
        len(achados("natureza-difere-do-calculo", ato=um_ato(), roteiro=r))
        for r in (roteiro, roteiro.com(percentual=None))
    ] == [1, 0]


def test_a_stated_tariff_is_compared_only_with_a_like_price():
    def dita(valor, preco="8", **campos):
        return achados(
            "valor-difere-das-tabelas", faixas(f"- {preco}", **campos), artigos=f"Art. 1º A tarifa é de R$ {valor}."
        )

    assert dito(dita("9,99")) == texto("""
        - aviso, Art. 1º: O texto dá uma tarifa de R$ 9,99, que não está nas tabelas. O valor mais parecido é R$ 8,00.
    """)
    falam = {"10,00": 1, "10,01": 0, "6,01": 1, "5,99": 0, "1,00": 1, "80,00": 1, "8,00": 0}
    assert {valor: len(dita(valor)) for valor in falam} == falam
    assert [len(dita("8,00", preco)) for preco in ("8.005", "8.006")] == [0, 1]
    assert dita("9,00", acrescimo=1) == dita("8,00", acrescimo=1) == []
    custo = "Art. 1º O custo do gás é de R$ 9,00/m³."
    obtido = achados("valor-difere-das-tabelas", GERAL.com(custo_gas=2), OUTRA.com(acrescimo=3), artigos=custo)
    assert dito(obtido) == texto("""
        - aviso, Art. 1º: O texto dá um custo de R$ 9,00, que não está nas tabelas. O valor mais parecido é R$ 3,00.
    """)
    assert (
        achados("valor-difere-das-tabelas", GERAL.com(custo_gas=2), artigos=f"{custo}\nArt. 2º Eis o custo total.")
        == []
    )


def test_a_stated_change_is_spared_only_if_the_portal_calculated_it():
    def dita(texto="reduzidas em 0,50%", autos=None, **campos):
        autos = {"vigentes": [faixas("- 8")], **(autos or {})}
        return de("mudanca-difere-das-tabelas", f"Art. 1º As tarifas ficam {texto}.", GERAL, autos=autos, **campos)

    assert dito(dita()) == texto("""
        - aviso, Art. 1º: O texto dá uma redução de 0,50%, mas as tabelas mostram outra mudança. Os preços sobem 25%.
    """)
    assert dito(dita("acrescidas de R$ 0,50/m³")) == texto("""
        - aviso, Art. 1º: O texto dá um aumento de R$ 0,50, mas as tabelas mostram outra mudança. Os preços sobem 25%.
    """)
    assert dito(dita("reajustadas em 0,00%")) == texto("""
        - aviso, Art. 1º: O texto dá um aumento de 0,00%, mas as tabelas mostram outra mudança. Os preços sobem 25%.
    """)
    memoria = {"titulo": "Reajuste de -0,504%"}
    assert dita(calculo=calculo_de(GERAL, OUTRA, memoria=memoria)) == []
    assert dita(calculo=calculo_de(faixas("- 9"), memoria=memoria)) and dita(calculo=calculo_de(GERAL))
    roteiros = (Roteiro(etapas=(), artigos=(f"O reajuste é de {pct}%.",)) for pct in ("-0,50", "3,00"))
    assert [len(dita(autos={"roteiro": roteiro}, calculo=calculo_de(GERAL))) for roteiro in roteiros] == [0, 1]


def test_each_piece_of_text_is_named():
    erro = "5% (seis por cento)"
    campos = {"ementa": erro, "preambulo": erro, "considerandos": [erro], "anexos": [erro]}
    obtido = de("extenso-diverge", f"Art. 1º São {erro}.", GERAL.com(titulo=erro, notas=[erro]), **campos)
    assert dito(obtido) == texto("""
        - erro, Tabela geral: O título traz 5 em algarismos e 6 por extenso: “seis por cento”.
        - erro, Tabela geral: A nota 1 traz 5 em algarismos e 6 por extenso: “seis por cento”.
        - erro, Art. 1º: O Art. 1º traz 5 em algarismos e 6 por extenso: “seis por cento”.
        - erro, Ato: A ementa traz 5 em algarismos e 6 por extenso: “seis por cento”.
        - erro, Ato: O título do Anexo 1 traz 5 em algarismos e 6 por extenso: “seis por cento”.
        - erro, Ato: O preâmbulo traz 5 em algarismos e 6 por extenso: “seis por cento”.
        - erro, Ato: O 1º considerando traz 5 em algarismos e 6 por extenso: “seis por cento”.
    """)


def test_what_the_portal_could_not_rewrite():
    origem = {"slug": "", "titulo": "", "sha256": "", "alterado_por": ["Ato 2"]}
    autos = {
        "roteiro": Roteiro.ler(
            {"etapas": [], "redacao": {"origem": origem, "herdados": ["1,00%"], "vencidos": ["2,00%"]}}
        )
    }
    texto_ = "Art. 1º São 1,00%, 2,00% e [informar: ano]."
    assert dito(de("trecho-do-ato-anterior", texto_, GERAL.com(notas=["1,00%"]), autos=autos)) == texto("""
        - aviso, Art. 1º: O Art. 1º repete do ato anterior “1,00%”, que o portal não soube atualizar. Corrija o texto
          ↳ ou justifique.
        - aviso, Ato: O texto vem da redação original de um ato alterado depois por: Ato 2.
    """)
    assert dito(de("trecho-vencido", texto_, autos=autos) + de("lacuna-no-texto", texto_)) == texto("""
        - aviso, Art. 1º: O Art. 1º ainda traz “2,00%”, de antes de o rascunho mudar.
        - erro, Art. 1º: O Art. 1º tem um dado por preencher: [informar: ano].
    """)


def test_annexes_that_are_cited_or_empty():
    tres = {"anexos": ["A", "B", "C"]}
    assert de("tabelas-citadas-ausentes", "Art. 1º Valem as tabelas dos Anexos I e II.", GERAL, **tres) == [
        "aviso, Art. 1º: O texto cita as tabelas do Anexo 2, que não tem nenhuma."
    ]
    assert de("tabelas-citadas-ausentes", "Art. 1º Valem as tabelas anexas.\nArt. 2º E a tabela do Anexo 1.") == [
        "aviso, Art. 1º: O texto cita tabelas em anexo, mas o ato não tem nenhuma tabela."
    ]
    assert de("anexo-vazio", "Art. 1º Valem as tabelas dos Anexos 1 e 2.", GERAL, **tres) == [
        "aviso, Ato: O Anexo 3, “C”, não tem tabelas."
    ]
    assert de("anexo-vazio", **tres) == []
    assert de("anexo-inexistente", "Art. 1º Ver os Anexos 1, 2 e 3.", GERAL, autos={"anexos_das_partes": [2]}) == [
        "erro, Art. 1º: O Art. 1º cita o Anexo 3, que não existe no ato."
    ]


def test_a_malformed_text():
    assert achados("texto-mal-formado", artigos="Art. 1º Passa a ter esta redação:\n“Art. 2º Aberto.") == [
        "aviso, Ato: As aspas abertas no Art. 1º não se fecham. Feche a citação com ”."
    ]


def test_another_concessionaire():
    nomes = {"nomes_proprios": ["Gás", "Gás Sul"], "nomes_alheios": ["Sul", "Beta", "Alfa"]}

    def citam(texto, **autos):
        return de("outra-concessionaria", f"Art. 1º {texto}", autos=nomes | autos)

    assert (
        citam("Da Gás Sul.") == citam("Na área de concessão da empresa.") == citam("Na área de concessão da Gás.") == []
    )
    assert dito(citam("Na área de concessão da XPTO.") + citam("Da Beta.")) == texto("""
        - erro, Art. 1º: O Art. 1º dá a área de concessão como de XPTO, outra concessionária.
        - aviso, Art. 1º: O Art. 1º cita outra concessionária: Beta.
    """)
    antes = um_ato(GERAL.com(titulo="Beta", notas=["Sul"]))
    ressalva = Ressalva(regra="outra-concessionaria", local="", mensagem="Cita a Sul.", justificativa="")
    anterior = montar_edicao(antes, None, ressalvas=(ressalva,))
    assert [len(citam(f"Da {nome}.", anterior=anterior)) for nome in ("Beta", "Alfa", "Sul")] == [0, 0, 1]
    assert citam("Da Beta.", anterior=anterior, nomes_proprios=["Alfa S.A."])


def test_revocations_in_the_text_and_in_the_record():
    revoga, outra = f"Art. 1º Revoga-se a {NOME}.", "Art. 1º Nada.\nArt. 2º Revoga-se a Deliberação nº 7."
    assert dito(de("revogacao-sem-registro", revoga)) == texto("""
        - aviso, Art. 1º: O texto revoga a Deliberação nº 1, mas a revogação não está cadastrada: para o portal, esse
          ↳ ato não seria revogado.
    """)
    obtido = de("revogacao-sem-registro", outra, revoga=[ref(VELHO)]) + de(
        "revogacao-sem-artigo", outra, revoga=[ref(VELHO)]
    )
    assert dito(obtido) == texto("""
        - aviso, Art. 2º: O texto revoga a Deliberação nº 7, mas o cadastro revoga a Deliberação AGT nº 1, de 1º de
          ↳ janeiro de 2024.
    """)
    assert dito(de("revogacao-sem-artigo", outra, revoga=[ref(VELHO), ref(um_ato(numero=2))])[:1]) == texto("""
        - aviso, Art. 2º: O cadastro revoga a Deliberação AGT nº 1, de 1º de janeiro de 2024, mas nenhum artigo diz
          ↳ isso.
    """)
    assert dito(de("revogacao-sem-artigo", revoga=[ref(VELHO)])) == texto("""
        - aviso, Ato: O cadastro revoga a Deliberação AGT nº 1, de 1º de janeiro de 2024, mas nenhum artigo diz isso.
    """)
    assert de("revogacao-sem-registro", revoga, autos={"revogaveis": []}) == []
    assert de("revogacao-sem-registro", revoga, autos={"anterior": um_ato(revoga=[ref(VELHO)])}) == []
    assert dito(de("citacao-com-outra-data", f"Art. 1º Ver a {NOME}/2023 e a {NOME}, de 02/01/2024.")) == texto("""
        - aviso, Art. 1º: O Art. 1º cita a Deliberação nº 1 como de 2023, mas o portal conhece a Deliberação AGT nº 1,
          ↳ de 1º de janeiro de 2024.
        - aviso, Art. 1º: O Art. 1º cita a Deliberação nº 1 como de 02/01/2024, mas o portal conhece a Deliberação AGT
          ↳ nº 1, de 1º de janeiro de 2024.
    """)


def test_thirty_days_of_notice():
    def prazo(data, autos=None, natureza="reajuste", **campos):
        agua = {"concessao": REGULADA | {"setor": "saneamento"}, "natureza": natureza, "data": data}
        return de("publicacao-sem-antecedencia", dia=date(2025, 1, 31), autos=autos, **agua, **campos)

    dia_1, dia_2 = date(2025, 1, 1), date(2025, 1, 2)
    assert (
        prazo(dia_1)
        == prazo(dia_2, natureza="fixacao")
        == prazo(dia_2, {"anterior": um_ato(dia=date(2025, 1, 31))})
        == []
    )
    assert dito(prazo(dia_1, {"hoje": dia_2})) == texto("""
        - aviso, Ato: Para valer em 31/01/2025, o ato tinha de ser publicado até 01/01/2025, 30 dias antes (Lei
          ↳ 11.445/2007, art. 39). Adie a vigência ou justifique; se o ato já foi aprovado, é preciso antes devolvê-lo
          ↳ para ajustes.
    """)
    obtido = prazo(dia_1, {"anterior": um_ato(dia=date(2025, 2, 1))}, acervo={"data": dia_2, "diario": ""})
    assert dito(obtido) == texto("""
        - aviso, Ato: Para valer em 31/01/2025, o ato tinha de ser publicado até 01/01/2025, 30 dias antes (Lei
          ↳ 11.445/2007, art. 39). Saiu em 02/01/2025.
    """)


def test_dates_of_an_act_and_of_its_republication():
    assert de("vigencia-retroativa", data=date(2025, 1, 2)) == [
        "aviso, Ato: A vigência, 01/01/2025, começa antes da data do ato, 02/01/2025."
    ]
    assert de("vigencia-retroativa", autos={"anterior": um_ato(dia=date(2025, 1, 2))}) == [
        "aviso, Ato: A republicação antecipa a vigência para 01/01/2025."
    ]
    assert de("vigencia-retroativa", data=date(2025, 1, 2), autos={"anterior": um_ato()}) == []
    anterior = {"anterior": um_ato(efeitos_desde="2025-02-01")}
    obtido = [
        de("efeitos-alterados", efeitos_desde=dia, autos=anterior) for dia in ("2025-01-31", "2025-02-01", "2025-02-02")
    ]
    assert dito(obtido) == texto("""
        - - aviso, Ato: A versão 1 vale desde 01/02/2025, e a republicação antecipa os efeitos para 31/01/2025: as
          ↳ faturas desse intervalo passam a seguir as tabelas dela.
        - []
        - - aviso, Ato: A republicação vale desde 02/02/2025, mas não adia as tabelas: as da versão 1, que são as
          ↳ mesmas, continuam a valer desde 01/02/2025.
    """)
    assert de("efeitos-alterados", "Art. 1º A", GERAL, efeitos_desde="2025-03-01", autos=anterior) == []
    assert de("efeitos-alterados", dia=date(2025, 3, 1), autos=anterior) == []


def test_an_act_that_overlaps_another():
    def sobreposta(*tabelas, **campos):
        return de("vigencia-sobreposta", "Art. 1º A", *tabelas, **campos)

    assert dito(sobreposta(GERAL, OUTRA)) == texto("""
        - aviso, Ato: O ato substitui todas as tabelas de outro sem revogá-lo: Deliberação AGT nº 1, de 1º de janeiro
          ↳ de 2024.
    """)
    assert dito(sobreposta(GERAL, dia=date(2024, 1, 1))) == texto("""
        - aviso, Ato: Outro ato fixa as mesmas tabelas desde 01/01/2024: Deliberação AGT nº 1, de 1º de janeiro de
          ↳ 2024.
    """)
    assert sobreposta(GERAL) == sobreposta(GERAL, OUTRA, efeitos=[sobre(VELHO, "anula")]) == []
    assert sobreposta(GERAL, OUTRA, autos={"anterior": um_ato()}) == []
    de_outro = sobre(um_ato(numero=2), "altera", tabelas=["geral"])
    assert sobreposta(GERAL, OUTRA, efeitos=[de_outro]) == []


def test_twelve_months_between_reajustes():
    def reajuste(dia, **campos):
        return de("reajuste-antes-de-um-ano", natureza="reajuste", dia=dia, **campos)

    assert reajuste(date(2025, 1, 1)) == reajuste(date(2023, 1, 1)) == []
    assert dito(reajuste(date(2024, 12, 31)) + reajuste(date(2023, 1, 2))) == texto("""
        - aviso, Ato: Há menos de 12 meses entre o início deste reajuste e o reajuste de 01/01/2024 (Deliberação AGT
          ↳ nº 1, de 1º de janeiro de 2024). A Lei 10.192/2001, art. 2º, só o admite se houver 12 meses entre as
          ↳ datas-base.
        - aviso, Ato: Há menos de 12 meses entre o início deste reajuste e o reajuste de 01/01/2024 (Deliberação AGT
          ↳ nº 1, de 1º de janeiro de 2024). A Lei 10.192/2001, art. 2º, só o admite se houver 12 meses entre as
          ↳ datas-base.
    """)
    assert dito(reajuste(date(2025, 1, 1), calculo=calculo_de(estado={"data_base": "2024-12-31"}))) == texto("""
        - erro, Ato: Haveria menos de 12 meses entre as datas-base deste reajuste e do reajuste de 01/01/2024
          ↳ (Deliberação AGT nº 1, de 1º de janeiro de 2024), o que a Lei 10.192/2001, art. 2º, proíbe.
    """)


def test_effects_in_the_text_and_in_the_record():
    suspende = f"Art. 1º Fica suspensa a {NOME}"
    assert dito(de("efeito-sem-registro", f"{suspende}.", efeitos=[sobre(VELHO, "anula")])) == texto("""
        - aviso, Art. 1º: O texto atinge a Deliberação AGT nº 1, de 1º de janeiro de 2024, mas o efeito “Suspende” não
          ↳ está cadastrado: para o portal, nada mudaria nesse ato.
    """)
    obtido = de(
        "efeito-sem-artigo", f"{suspende}.", efeitos=[sobre(VELHO, "anula"), sobre(VELHO, "suspende", ate="2025-03-01")]
    )
    assert dito(obtido) == texto("""
        - aviso, Ato: O cadastro tem o efeito “Anula” sobre a Deliberação AGT nº 1, de 1º de janeiro de 2024, mas
          ↳ nenhum artigo diz isso.
        - aviso, Art. 1º: As datas do artigo não são as do efeito cadastrado: de 01/01/2025 a 01/03/2025, inclusive.
    """)

    def datas(texto, **campos):
        return len(de("efeito-sem-artigo", f"{suspende}, {texto}.", efeitos=[sobre(VELHO, "suspende", **campos)]))

    assert [datas("desde 01/01/2025"), datas("desde 02/01/2025"), datas("desde 02/01/2025", desde="2025-01-02")] == [
        0,
        1,
        0,
    ]
    artigo = f"Art. 1º Fica revogado o art. 1º da {NOME}."
    assert (
        de("efeito-sem-registro", artigo, revoga=[ref(VELHO)])
        == de("efeito-sem-registro", artigo, autos={"marcos": []})
        == []
    )
    emendas = (sobre(VELHO, "altera", dispositivos=[{"caminho": "Art. 1º", "texto": t}]) for t in ("", "Novo."))
    assert [len(de("efeito-sem-registro", artigo, efeitos=[emenda])) for emenda in emendas] == [0, 1]
    obtido = de(
        "efeito-retirado",
        efeitos=[sobre(VELHO, "anula")],
        autos={"anterior": um_ato(efeitos=[sobre(VELHO, "anula"), sobre(VELHO, "suspende")])},
    )
    assert dito(obtido) == texto("""
        - aviso, Ato: A republicação retira o efeito “Suspende” sobre a Deliberação AGT nº 1, de 1º de janeiro de 2024.
    """)


def test_an_effect_on_what_is_not_there():
    parte = sobre(VELHO, "revoga_parte", anexos=[1, 2], tabelas=["geral", "x"], dispositivos=[{"caminho": "Art. 9º"}])
    obtido = de(
        "alvo-inexistente",
        efeitos=[sobre(um_ato(especie="decreto"), "anula"), parte, sobre(VELHO, "altera", tabelas=["y"])],
    )
    assert dito(obtido) == texto("""
        - erro, Ato: O portal não tem publicado o Decreto AGT nº 10, de 1º de janeiro de 2025.
        - erro, Ato: Não existe o Anexo 2 na Deliberação AGT nº 1, de 1º de janeiro de 2024.
        - erro, Ato: Não existe a tabela “x” na Deliberação AGT nº 1, de 1º de janeiro de 2024.
        - erro, Ato: Deliberação AGT nº 1: O ato alterado não tem o Art. 9º.
        - erro, Ato: O ato altera a tabela “y”, mas não traz a nova.
        - aviso, Ato: Não existe a tabela “y” na Deliberação AGT nº 1, de 1º de janeiro de 2024. Ela será acrescentada
          ↳ a esse ato.
    """)
    emenda = marco(um_ato(GERAL.com(chave="x"), numero=2, efeitos=[sobre(VELHO, "altera", tabelas=["x"])]))
    assert (
        de(
            "alvo-inexistente",
            efeitos=[sobre(VELHO, "revoga_parte", tabelas=["x"])],
            autos={"marcos": [*MARCOS, emenda]},
        )
        == []
    )


def depois_de(**campos):
    return {"marcos": [*MARCOS, marco(um_ato(numero=2, dia=date(2024, 6, 1), **campos))]}


def test_an_effect_that_cannot_take_hold():
    def causa(tipo, autos=None, *ato, **campos):
        ditos = de("efeito-inocuo", "Art. 1º A", *ato, efeitos=[sobre(VELHO, tipo, **campos)], autos=autos)
        return [dito.rpartition(": ")[2] for dito in ditos]

    assert causa("suspende", depois_de(efeitos=[sobre(VELHO, "anula")])) == ["esse ato está anulado."]
    assert [causa(tipo, depois_de(revoga=[ref(VELHO)])) for tipo in ("suspende", "anula")] == [
        ["esse ato já está revogado em 01/01/2025."],
        [],
    ]
    assert [
        causa("restabelece", depois_de(efeitos=[sobre(VELHO, "suspende", ate=ate)]))
        for ate in ("2024-12-31", "2025-01-01", None)
    ] == [["esse ato não tem suspensão em 01/01/2025 nem depois."], [], []]
    assert [
        causa("prorroga", depois_de(efeitos=[sobre(VELHO, "prorroga", ate="2025-06-01")]), ate=ate)
        for ate in ("2025-06-01", "2025-06-02")
    ] == [["a vigência já vai até 01/06/2025."], []]
    assert causa("altera", None, GERAL, tabelas=["geral", "outra"]) == [
        "outro ato já substituiu, revogou ou suspendeu “geral”."
    ]
    assert causa("prorroga", ate="2025-06-01") == causa("altera", {"anterior": VELHO}, GERAL, tabelas=["geral"]) == []


def test_days_with_no_table_and_tables_under_a_suspension():
    efeitos = [sobre(VELHO, "suspende", ate="2025-01-31")]
    previsao = prever(MARCOS, marco(um_ato(efeitos=efeitos)))
    assert dito(achados("dia-sem-tabela", previsao=previsao, substituidas=[OUTRA])) == texto("""
        - aviso, Ato: De 01/01/2025 a 31/01/2025, nenhum ato fixará “geral”: não haverá como calcular as faturas
          ↳ desses dias.
    """)
    suspenso = depois_de(efeitos=efeitos)
    assert dito(de("tabelas-sob-suspensao", "Art. 1º A", GERAL, autos=suspenso)) == texto("""
        - aviso, Ato: Em 01/01/2025 há um ato suspenso: Deliberação AGT nº 1, de 1º de janeiro de 2024. As tabelas
          ↳ dele não são o ponto de partida, e não voltam a valer no lugar das de um ato mais recente. Um reajuste
          ↳ calculado agora cobre também os meses dele.
    """)
    assert de("tabelas-sob-suspensao", "Art. 1º A", GERAL, autos=suspenso, revoga=[ref(VELHO)]) == []
    assert de("tabelas-sob-suspensao", "Art. 1º A", GERAL, autos=suspenso | {"anterior": VELHO}) == []
    assert de("tabelas-sob-suspensao", "Art. 1º A", GERAL.com(chave="x"), autos=suspenso) == []
    assert (
        de("tabelas-sob-suspensao", "Art. 1º A", GERAL, autos=depois_de(efeitos=[*efeitos, sobre(VELHO, "anula")]))
        == []
    )
