"""An act as its amendments leave it, and the concessions that they reach."""

from datetime import date

from tarifas.calculo.conjunto.alcance import com_reflexos
from tarifas.calculo.consolidacao.ato import consolidar
from tarifas.calculo.consolidacao.redacoes import escrever_redacoes, ler_redacoes
from tarifas.calculo.dispositivos.leitura import ler_dispositivos
from tests.apoio.casos import coluna, faixas, marco, ref, sobre, um_ato
from tests.apoio.dito import dito, recusa, texto

TEXTO = (
    "TÍTULO I\nCAPÍTULO I\nGeral\nArt. 1º Um:\nI - a;\nII - b.\nParágrafo único. Só:\na) c.\n"
    "CAPÍTULO II\nFim\nArt. 2º Dois.\nANEXO II\nArt. 1º Do anexo."
)
ALVO = ler_dispositivos(TEXTO)
A, B = faixas("- 1", chave="a", titulo="A"), faixas("- 1", chave="b", anexo=2)
BASE = um_ato(A, B, artigos=TEXTO, numero=1, anexos=["Um", "Dois"])


def mes(n, dia=1):
    return date(2025, n, dia)


def outro(n, *efeitos, tabelas=(), **campos):
    """Act nº `n`, of the first day of month `n`."""
    return um_ato(*tabelas, **{"numero": n, "dia": mes(n), "efeitos": efeitos, **campos})


def lidas(texto, alvo=ALVO):
    return [f"{r.caminho} = {r.texto}" for r in ler_redacoes(texto.replace("|", "\n"), alvo)]


def emenda(n, texto):
    return outro(n, sobre(BASE, "altera", dispositivos=ler_redacoes(texto.replace("|", "\n"), ALVO)))


def consolidado(*atos, em=date(2025, 12, 1), conhecido_em=date.max):
    marcos = {marco(ato): ato for ato in (BASE, *atos)}
    edicoes = {ato.versao: ato for ato in marcos.values() if ato.slug == BASE.slug}
    return consolidar(BASE.slug, {"alfa": list(marcos)}, edicoes, marcos.get, em, conhecido_em)


def texto_de(*atos):
    return " ".join(f"{d.marca} {d.texto}{d.nota[:7]}" for d in consolidado(*atos).dispositivos)


def test_the_wording_that_an_article_quotes():
    assert lidas("“Art. 1º ... ...|“II - novo.” (NR)|(...)|“Art. 2º (Revogado)”") == [
        "Art. 1º, inciso II = novo.",
        "Art. 2º = ",
    ]
    assert lidas("O art. 1º do Anexo II fica assim: “Art. 1º Novo.”") == ["Anexo II, Art. 1º = Novo."]
    assert lidas("CAPÍTULO II - Outro|Seção I - Nova") == [
        "Título I, Capítulo II = Outro",
        "Título I, Capítulo II, Seção I = Nova",
    ]
    assert lidas("CAPÍTULO I-A - Novo") + lidas("Art. 3º Três. (AC)") + lidas("Art. 1º-A Novo.") + lidas(
        "Art. 1º (...)|§ 2º Novo."
    ) == ["Título I, Capítulo I-A = Novo", "Art. 3º = Três.", "Art. 1º-A = Novo.", "Art. 1º, § 2º = Novo."]
    redacoes = ler_redacoes(
        "CAPÍTULO II - Outro\nArt. 1º (...)\nI - x;\nII - (Revogado)\nParágrafo único. (...)\na) y.", ALVO
    )
    assert (
        escrever_redacoes(redacoes)
        == "TÍTULO I\nCAPÍTULO II – Outro\nArt. 1º (...)\nI – x;\nII – (Revogado)\nParágrafo único. (...)\na) y."
    )


def test_wording_that_does_not_fit_the_act():
    assert (
        recusa(lambda: lidas("Art. 3º Três."))
        == "O ato alterado não tem o Art. 3º. Se ele está sendo acrescentado, escreva “(AC)” ao final."
    )
    assert (
        recusa(lambda: lidas("Art. 4º Quatro. (AC)"))
        == "O ato alterado não tem o Art. 4º: a lista termina em “Art. 2º”."
    )
    assert recusa(lambda: lidas("Art. 4º (...)|§ 1º Novo.")) == "O ato alterado não tem o Art. 4º."
    assert recusa(lambda: lidas("Art. 2º (...)|§ 2º Novo.")) == "O ato alterado não tem o Art. 2º, § 2º."
    assert recusa(lambda: lidas("Art. 2º (...)|§ 1º (Revogado)")) == "O ato alterado não tem o Art. 2º, § 1º."
    assert (
        recusa(lambda: lidas("Art. 1º (...)|Parágrafo único. Novo.", ler_dispositivos("Art. 1º A.\n§ 1º B.")))
        == "O ato alterado não tem o Art. 1º, parágrafo único: a lista termina em “§ 1º”."
    )
    assert recusa(lambda: lidas("Art. 1º A.|Art. 1º B.")) == "Art. 1º aparece mais de uma vez."
    assert (
        recusa(lambda: lidas("I - solto"))
        == "Comece pelo artigo, mesmo que só mude parte dele: “Art. 2º (...)” e, na linha seguinte, o resto."
    )
    assert recusa(lambda: lidas("solto|Art. 1º A.")) == "Linha 1: “solto” vem antes do “Art. 1º”."
    assert recusa(lambda: lidas("Art. 1º (...)")) == "Nenhum dispositivo recebe nova redação: todos estão pontilhados."
    assert (
        recusa(lambda: lidas("Art. 1º ... e o fim."))
        == "Art. 1º: escreva o texto inteiro do dispositivo, sem pontilhado no meio."
    )
    assert (
        recusa(lambda: lidas("Art. 1º Começo ..... fim."))
        == "Art. 1º: escreva o texto inteiro do dispositivo, sem pontilhado no meio."
    )
    assert recusa(lambda: lidas("“Art. 1º Aberto.")) == "As aspas abertas em “Art. 1º Aberto.” não se fecham."
    assert (
        recusa(lambda: lidas("“Art. 1º A.”|sobra|“Art. 2º B.”"))
        == "“sobra” está fora das aspas. Deixe só a nova redação."
    )
    assert (
        recusa(
            lambda: lidas(
                "CAPÍTULO I - X",
                ler_dispositivos("TÍTULO I\nCAPÍTULO I\nArt. 1º A.\nTÍTULO II\nCAPÍTULO I\nArt. 2º B."),
            )
        )
        == "O ato alterado tem mais de um “Capítulo I”. Escreva acima dele o título que o contém."
    )


def test_where_an_added_provision_goes():
    obtido = texto_de(emenda(2, "Art. 1º (...)|III - c.|§ 2º Novo.|Art. 2º (...)|§ 1º P.|Art. 2º (...)|I - i."))
    assert dito(obtido) == texto("""
        TÍTULO I  CAPÍTULO I Geral Art. 1º Um: I – a; II – b. III – c.(Incluí § 1º Só:(Renume a) c. § 2º Novo.(Incluí
          ↳ CAPÍTULO II Fim Art. 2º Dois. I – i.(Incluí § 1º P.(Incluí ANEXO II  Art. 1º Do anexo.
    """)
    assert dito(texto_de(emenda(2, "CAPÍTULO I-A - Novo|Art. 1º-A Dentro.|Art. 2º-A Fora."))) == texto("""
        TÍTULO I  CAPÍTULO I Geral Art. 1º Um: I – a; II – b. Parágrafo único. Só: a) c. CAPÍTULO I-A Novo(Incluí Art.
          ↳ 1º-A Dentro.(Incluí CAPÍTULO II Fim Art. 2º Dois. Art. 2º-A Fora.(Incluí ANEXO II  Art. 1º Do anexo.
    """)
    obtido = texto_de(emenda(2, "Art. 1º (Revogado)"), outro(3, sobre(BASE, "revoga_parte", anexos=[2])))
    assert dito(obtido) == texto("""
        TÍTULO I  CAPÍTULO I Geral Art. 1º (Revoga I – (Revoga II – (Revoga Parágrafo único. (Revoga a) (Revoga
          ↳ CAPÍTULO II Fim Art. 2º Dois. ANEXO II (Revoga Art. 1º (Revoga
    """)


def test_a_provision_keeps_each_wording_that_it_had():
    resultado = consolidado(
        emenda(3, "Art. 2º Terceira."), emenda(2, "Art. 2º Segunda."), emenda(4, "Art. 2º (Revogado)"), em=mes(3)
    )
    (artigo,) = (d for d in resultado.dispositivos if d.caminho == "Art. 2º")
    obtido = (artigo.texto, artigo.nota, [r.texto for r in artigo.anteriores], resultado.conhecido_em, resultado.avisos)
    assert dito(obtido) == texto("""
        - Terceira.
        - (Redação dada pela Deliberação AGT nº 3, de 1º de março de 2025)
        - [Dois.; Segunda.]
        - None
        - []
    """)
    assert dito([(a.desde, a.descricao, a.aplicada, a.motivo) for a in resultado.alteracoes]) == texto("""
        - [01/02/2025; Dá redação a: Art. 2º.; True; '']
        - [01/03/2025; Dá redação a: Art. 2º.; True; '']
        - [01/04/2025; Revoga: Art. 2º.; False; Só vale a partir de 01/04/2025.]
    """)
    assert (
        recusa(lambda: consolidado(conhecido_em=date(2024, 12, 31)))
        == "[NaoEncontrado] conhecido_em: O ato ainda não estava publicado em 31/12/2024."
    )


def test_tables_amended_added_and_revoked():
    def tabelas(*atos):
        return [
            (
                x.numero,
                x.nota[:9],
                [
                    (t.chave, t.tabela and coluna(t.tabela, "variavel")[0], t.nota[:9], bool(t.original))
                    for t in x.tabelas
                ],
            )
            for x in consolidado(*atos).anexos
        ]

    def altera(n, alvo, *chaves):
        return outro(n, sobre(alvo, "altera", tabelas=chaves), tabelas=[faixas(f"- {n}", chave=c) for c in chaves])

    segunda, parte = altera(2, BASE, "b", "c"), outro(4, sobre(BASE, "revoga_parte", anexos=[2], tabelas=["a"]))
    assert dito(tabelas(segunda, altera(3, segunda, "b"))) == texto("""
        - [1; ''; [[a; 1; ''; False]]]
        - [2; ''; [[b; 3; (Redação ; True]]]
        - [None; ''; [[c; 2; (Incluída; False]]]
    """)
    assert (
        dito(tabelas(segunda, outro(3, revoga=[ref(segunda)])))
        == "[[1; ''; [[a; 1; ''; False]]]; [2; ''; [[b; 1; ''; False]]]]"
    )
    assert dito(tabelas(segunda, outro(3, revoga=[ref(segunda), ref(BASE)]))) == texto("""
        - [1; ''; [[a; 1; ''; False]]]
        - [2; ''; [[b; 2; (Redação ; True]]]
        - [None; ''; [[c; 2; (Incluída; False]]]
    """)
    assert (
        dito(tabelas(segunda, outro(3, sobre(segunda, "revoga_parte", tabelas=["b"]))))
        == "[[1; ''; [[a; 1; ''; False]]]; [2; ''; [[b; 1; ''; False]]]; [None; ''; [[c; 2; (Incluída; False]]]]"
    )
    assert (
        dito(tabelas(parte)) == "[[1; ''; [[a; None; (Revogada; True]]]; [2; (Revogado; [[b; None; (Revogada; True]]]]"
    )
    assert [a.descricao for a in consolidado(segunda, parte).alteracoes] == [
        "Altera: tabela “b”; tabela “c”.",
        "Revoga: Anexo 2; tabela “A”.",
    ]
    assert consolidado(segunda).anexos[1].tabelas[0].tabela.anexo == 2


def test_what_the_reader_is_warned_of():
    assert consolidado(em=date(2024, 12, 31)).avisos + consolidado(em=mes(1)).avisos == (
        "Este texto não vale em 31/12/2024: o ato ainda não entrou em vigor.",
    )
    assert dito([consolidado(outro(2, sobre(BASE, tipo))).avisos for tipo in ("anula", "suspende")]) == texto("""
        - [Este texto não vale em 01/12/2025: o ato foi anulado.]
        - [Este texto não vale em 01/12/2025: o ato está suspenso nesta data.]
    """)
    obtido = [consolidado(outro(2, revoga=[ref(BASE)], dia=dia)).avisos for dia in (mes(2), date(2024, 1, 1))]
    assert dito(obtido) == texto("""
        - [Este texto não vale em 01/12/2025: o ato já está revogado.]
        - [Este texto não vale em 01/12/2025: o ato foi revogado antes de entrar em vigor.]
    """)
    segunda = emenda(2, "Art. 2º Nova.")
    assert (
        consolidado(segunda, outro(3, sobre(segunda, "anula"))).alteracoes[0].motivo
        == "Não vale: esse ato foi anulado."
    )
    republicada = BASE.com(versao=2, data=mes(3), dispositivos=ler_dispositivos("Art. 1º Só um."))
    assert dito(consolidado(segunda, republicada).avisos) == texto("""
        - Depois da Deliberação AGT nº 2, de 1º de fevereiro de 2025, este ato foi republicado com outro texto em Art.
          ↳ 2º. A alteração foi aplicada pela numeração: confira-a nos dois atos.
    """)
    obtido = consolidado(emenda(4, "Art. 1º (...)|Parágrafo único. (...)|b) d.|Art. 2º (Revogado)"), republicada).avisos
    assert dito(obtido) == texto("""
        - Uma alteração da Deliberação AGT nº 4, de 1º de abril de 2025 não foi aplicada. O ato não tem o Art. 1º,
          ↳ parágrafo único.
        - Uma alteração da Deliberação AGT nº 4, de 1º de abril de 2025 não foi aplicada. O ato não tem o Art. 2º.
    """)


def test_which_concessions_an_act_reaches():
    def em_beta(ato):
        marcos = [marco(BASE), marco(BASE, concessao="beta"), marco(ato)]
        return [
            (m.revoga, [e.chaves for e in m.efeitos])
            for m in com_reflexos(marcos, {})
            if (m.ato, m.concessao) == (ato.slug, "beta")
        ]

    assert em_beta(outro(2, revoga=[ref(BASE)])) == [((BASE.slug,), [])]
    assert (
        em_beta(outro(2, revoga=[ref(BASE)], tabelas=[A]))
        == em_beta(outro(2, sobre(BASE, "altera", tabelas=["a"]), tabelas=[A]))
        == []
    )
    assert em_beta(outro(2, sobre(BASE, "revoga_parte", tabelas=["a"]))) == [((), [("a",)])]
    assert em_beta(
        outro(2, sobre(BASE, "revoga_parte", tabelas=["a"], anexos=[1]), tabelas=[A], revoga=[ref(BASE)])
    ) == [((), [()])]


def test_a_provision_added_before_the_first_of_its_list():
    """A republication may drop the inciso that an earlier amendment rewrote."""
    base = um_ato(artigos="Art. 1º Um:\nII - b;\nIII - c.", numero=1)
    nova = outro(2, sobre(base, "altera", dispositivos=[{"caminho": "Art. 1º, inciso I", "texto": "a;"}]))
    marcos = {marco(ato): ato for ato in (base, nova)}
    texto_de_hoje = consolidar(base.slug, {"alfa": list(marcos)}, {1: base}, marcos.get, mes(12), date.max)
    assert [d.texto for d in texto_de_hoje.dispositivos] == ["Um:", "a;", "b;", "c."]
