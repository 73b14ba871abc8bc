"""Whether a line opens a provision or only continues the one above, and where a quotation starts and ends."""

from tarifas.calculo.dispositivos.anexos import numero_do_anexo
from tarifas.calculo.dispositivos.aspas import achar_citacoes, repartir
from tarifas.calculo.dispositivos.leitura import ler_dispositivos, reler, separar
from tarifas.calculo.dispositivos.marcas import de_romano, ler_marca, marca_citada
from tarifas.calculo.dispositivos.modelo import Dispositivo, numerar_artigos
from tarifas.calculo.dispositivos.numeracao import falhas_de_numeracao
from tests.apoio.dito import dito, recusa, texto


def abre(*linhas):
    """The mark of the last line if it opens a provision, after an Art. 1º that starts with the first."""
    com, sem = (separar("Art. 1º " + "\n".join(parte))[0] for parte in (linhas, linhas[:-1]))
    return com[-1].marca if len(com) > len(sem) else None


ABREM = {
    "Fim.|Art. 7º texto solto": "Art. 7º",
    "Vale para|Art. 2º Texto": "Art. 2º",
    "Vale para|art. 2º Texto": "Art. 2º",
    "Vale para|Art. 7º Texto": "Art. 7º",
    "Sem ponto|art. 2º texto solto": "Art. 2º",
    "Sem ponto|Art. 7º texto": "Art. 7º",
    "Sem ponto|art. 7º Texto solto": "Art. 7º",
    "Lista:|I texto": "I –",
    "Fim.|I Texto": "I –",
    "Lista:|I - um;|II texto": "II –",
    "Lista:|I - um,|II Texto": "II –",
    "Lista:|I - um;|III Texto": "III –",
    "Lista:|I - um; e|I Texto": "I –",
    "Lista:|I - da classe|II - texto": "II –",
    "Lista:|I - fixado no|II. texto": "II –",
    "Sem ponto|V - texto": "V –",
    "Lista:|III. texto": "III –",
    "Lista:|I - um;|IV) texto": "IV –",
    "Lista (aberta:|a) texto": "a)",
    "Lista (fechada)|a) texto": "a)",
    "Lista:|a) das letras|b) texto": "b)",
    "Lista,|c) texto": "c)",
    "Sem ponto|z) texto": "z)",
    "Lista:|z) um;|ab) texto": "ab)",
    "Lista:|1. texto": "1.",
    "Lista:|a) um.|1. texto": "1.",
    "Lista:|1. um,|2. texto": "2.",
    "Lista:|1. um;|3. texto": "3.",
    "(...)|X Texto": "X –",
    "(...)|X. texto": "X –",
    "(...)|7. texto": "7.",
    "Fim.|CAPÍTULO II - Do fim.": "CAPÍTULO II",
    "Sem ponto|Seção única": "Seção Única",
    "Sem ponto|ANEXO I": "ANEXO I",
    "Fim.|ANEXO B - Tarifas": "ANEXO B",
    "Fim.|- Art. 2º Texto": "Art. 2º",
    "Fim.|Artigo 10 - Texto": "Art. 10.",
    "Fim.|§ 9º-A Texto": "§ 9º-A",
    "Lista:|a) um:|a.1) texto": "a.1)",
}
CONTINUAM = (
    "Fim.|§ 2º do art. 3º", "Previsto no|Art. 2º Texto", "Vale para|art. 7º Texto", "Vale para|Art. 2º texto",
    "Sem ponto|art. 7º texto", "Sem ponto|Art. 7º texto solto", "Fim.|I texto", "Sem ponto|I texto",
    "Vale para|I Texto", "Da classe|I Texto", "Lista:|I - um;|III texto", "Lista:|I - um;|IV Texto",
    "Lista:|I - um.|III Texto", "Lista:|II - um;|I Texto", "Da classe|I - texto", "Lista:|I - da classe|II. texto",
    "Lista:|I - da classe|V - texto", "Previsto no|V - texto", "Lista:|IV. texto", "Sem ponto|II. texto",
    "Lista:|I - um;|V) texto", "Lista (aberta|a) texto", "Conforme a alínea|a) texto", "Vale para|c) texto",
    "Sem ponto|aa) texto", "Fim.|1. texto", "Lista:|a) um|1. texto", "Lista:|1. um de|2. texto",
    "Lista:|1. da tabela|2. texto", "Lista:|1. um;|4. texto", "(...)|X texto", "Vale para|CAPÍTULO II",
    "Sem ponto|CAPÍTULO II - Do fim.", "Lista:|ANEXO I", "Fim.|Anexo I", "Sem ponto|ANEXO I - Tarifas",
    "Fim.|capítulo II", "Fim.|Parte A", "Fim.|ANEXO Técnico do contrato", "Ver o art.|7. texto",
)  # fmt: skip


def test_lines_that_open_a_provision():
    assert {caso: abre(*caso.split("|")) for caso in ABREM} == ABREM


def test_lines_that_only_continue():
    assert [caso for caso in CONTINUAM if abre(*caso.split("|"))] == []


def caminhos(texto):
    return [d.caminho for d in separar(texto.replace("|", "\n"))[0]]


def test_an_annex_has_articles_of_its_own():
    assert caminhos("Art. 1º Fim:|Anexo II|CAPÍTULO I|Art. 1º A.|ANEXO III|Art. 2º B.") == [
        "Art. 1º",
        "Anexo II",
        "Anexo II, Capítulo I",
        "Anexo II, Art. 1º",
        "Anexo III",
        "Anexo III, Art. 2º",
    ]
    assert caminhos("Art. 1º Fim.|ANEXO I - Tarifas.|art. 1º do contrato|Art. 2º B.") == ["Art. 1º", "Art. 2º"]
    assert caminhos("Art. 1º Fim:|Anexo I|ANEXO II|Art. 1º A.") == ["Art. 1º", "Anexo II", "Anexo II, Art. 1º"]
    assert dito(caminhos("TÍTULO I|CAPÍTULO I|Seção I|Art. 1º A.|CAPÍTULO II|I - solto|Art. 2º B.")) == texto("""
        - Título I
        - Título I, Capítulo I
        - Título I, Capítulo I, Seção I
        - Art. 1º
        - Título I, Capítulo II
        - Art. 2º
    """)
    lidos = separar("CAPÍTULO II\nArt. 1º A.\nANEXO\nANEXO II\nANEXO C\nANEXO 4\nANEXO IX\nArt. 1º B.")[0]
    assert [numero_do_anexo(d) for d in lidos] == [None, None, 1, 2, 3, 4, 9, None]
    assert [d.em_anexo for d in lidos[1:3]] == [False, True]


def test_the_numbers_behind_the_marks():
    assert [de_romano(r) for r in ("II", "IV", "IX", "XL", "LXXX", "XCIX", "CI")] == [2, 4, 9, 40, 80, 99, 101]
    assert [ler_marca(f"{letras}) x").numero for letras in ("a", "z", "aa", "ab", "bb", "ba")] == [
        1,
        26,
        27,
        28,
        28,
        53,
    ]
    obtido = [
        ler_marca(x)
        for x in ("Artigo único. X", "§ único: X", "II-A - X", "b-A) X", "2-B. X", "CAPÍTULO 3-A - X", "PARTE GERAL")
    ]
    assert dito(obtido) == texto("""
        - {nivel: 0, impressa: Artigo único., citada: Artigo único, numero: 0, letra: '', resto: X}
        - {nivel: 1, impressa: Parágrafo único., citada: parágrafo único, numero: 0, letra: '', resto: X}
        - {nivel: 2, impressa: II-A –, citada: inciso II-A, numero: 2, letra: A, resto: X, separador: -}
        - {nivel: 3, impressa: b-A), citada: alínea b-A, numero: 2, letra: A, resto: X}
        - {nivel: 4, impressa: 2-B., citada: item 2-B, numero: 2, letra: B, resto: X}
        - {nivel: -1, impressa: CAPÍTULO 3-A, citada: Capítulo 3-A, numero: 3, letra: A, resto: X}
        - {nivel: -1, impressa: PARTE GERAL, citada: Parte Geral, numero: 0, letra: '', resto: ''}
    """)
    assert [bool(marca_citada(c)) for c in ("item 2", "alínea b", "Art. 1", "x")] == [True, True, False, False]
    assert numerar_artigos("abcdefghij").splitlines()[-2:] == ["Art. 9º i", "Art. 10. j"]


def falhas(texto):
    return [causa for _, causa in falhas_de_numeracao(separar(texto.replace("|", "\n"))[0])]


def test_gaps_in_the_numbering():
    assert falhas("Art. 1º A.|Art. 1º-A B.|Art. 1º-B C.|Art. 2º D.|ANEXO III|Art. 1º E.") == []
    assert falhas("TÍTULO I|CAPÍTULO I|Art. 1º A.|TÍTULO II|CAPÍTULO II|Seção única|Art. 2º B.") == []
    obtido = falhas("CAPÍTULO II|Art. 1º A.|Art. 1º-B B.|Art. 2º-C C.|Parágrafo único. D.|§ 1º E.|§ 1º F.")
    assert dito(obtido) == texto("""
        - A numeração começa em “Capítulo II”.
        - A numeração passa de “Art. 1º” a “Art. 1º-B”.
        - A numeração passa de “Art. 1º-B” a “Art. 2º-C”.
        - A numeração passa de “parágrafo único” a “§ 1º”.
        - Art. 2º-C, § 1º aparece mais de uma vez.
    """)
    saltos = ("jl", "vx", "xz", "ac", "jm")  # k, w and y may be skipped
    assert [len(falhas(f"Art. 1º A:|{a}) x;|{b}) y.")) - (a != "a") for a, b in saltos] == [0, 0, 0, 1, 1]


def test_what_cannot_be_placed():
    obtido = recusa(
        lambda: ler_dispositivos(
            "Solto\n\nCAPÍTULO I\n§ 1º Fora.\n§ 2º do art. 3º\nArt. 1º\nArt. 1º Com a redação:\n"
            "“Art. 5º Aberto.\nArt. 2º Fim."
        )
    )
    assert obtido == texto("""
        Linha 1: “Solto” vem antes do “Art. 1º”.
        Linha 4: “§ 1º Fora.” vem depois de Capítulo I, fora de um artigo.
        Linha 8: as aspas abertas no Art. 1º não se fecham. Feche a citação com ”.
        Art. 1º aparece mais de uma vez.
        Art. 1º está sem texto.
    """)
    solto = Dispositivo(nivel=1, marca="§ 1º", caminho="§ 1º", texto="A.")
    assert reler([solto]) == [solto]


def citados(texto):
    lidos, problemas = separar("Art. 1º " + texto.replace("|", "\n"))
    return [d.texto.replace("\n", "|") for d in lidos] + [str(p)[:8] for p in problemas]


def test_a_quoted_provision_is_not_the_acts_own():
    assert citados("Fica assim:|“Art. 5º Um,|dois.|§ 1º Três do|§ 2º quatro.” (NR)|(...)|Art. 2º Fim.") == [
        "Fica assim:|“Art. 5º Um, dois.|§ 1º Três do § 2º quatro.” (NR)|(...)",
        "Fim.",
    ]
    assert citados("Fica assim:|“Art. 5º Um|“dois.|“§ 1º Três.”|“Art. 6º Outro.”") == [
        "Fica assim:|“Art. 5º Um dois.|“§ 1º Três.”|“Art. 6º Outro.”"
    ]
    assert citados("Fica assim:|“Art. 5º Um|“nome” dois.|§ 1º Três.”") == [
        "Fica assim:|“Art. 5º Um “nome” dois.|§ 1º Três.”"
    ]
    assert citados("Fica assim:|“Art. 5º Um|dois|“nome|longo” três.|§ 1º Quatro.”") == [
        "Fica assim:|“Art. 5º Um dois “nome longo” três.|§ 1º Quatro.”"
    ]
    assert citados("Fica assim:|“Art. 5º Um.|(...)|solto.|(...)|” (NR)") == [
        "Fica assim:|“Art. 5º Um.|(...)|solto.|(...) ” (NR)"
    ]
    assert citados("Fica assim:|“Art. 5º Um.|Art. 2º Fica assim:|“Art. 6º Dois.”") == [
        "Fica assim: “Art. 5º Um.",
        "Fica assim:|“Art. 6º Dois.”",
        "Linha 2:",
    ]
    assert citados("Fica assim:|“Art. 5º Um “nome.|§ 1º Dois.” (NR)|Art. 2º Fim.") == [
        "Fica assim:|“Art. 5º Um “nome.|§ 1º Dois.” (NR)",
        "Fim.",
    ]
    assert citados("Fica assim:|“Art. 5º Um.|Art. 2º Outro “nome.” (NR)") == [
        "Fica assim: “Art. 5º Um.",
        "Outro “nome.” (NR)",
        "Linha 2:",
    ]
    assert citados('Fica assim: "Art. 5º Tubo de 2" e "nome".|§ 1º Dois."|Art. 2º Fim.') == [
        'Fica assim: "Art. 5º Tubo de 2" e "nome".|§ 1º Dois."',
        "Fim.",
    ]
    assert citados("Fica assim: 'Art. 5º Caixa d'água.|§ 1º Dois.'|Art. 2º Fim.") == [
        "Fica assim: 'Art. 5º Caixa d'água.|§ 1º Dois.'",
        "Fim.",
    ]
    assert citados("Inclui o texto em|“Art. 5º Um.”") == ["Inclui o texto em “Art. 5º Um.”"]


def test_a_quoted_name_is_no_passage():
    assert repartir("Troca “Art. 5º Um.” (NR) por “§ 1º Dois” hoje.") == (
        "Troca por hoje.",
        ["“Art. 5º Um.” (NR)", "“§ 1º Dois”"],
    )
    assert repartir("Com a redação: “qualquer coisa”. Fim.") == ("Com a redação: Fim.", ["“qualquer coisa”."])
    assert repartir("Ficam: “II - um”, “III Dois”; e “IV - três”.") == (
        "Ficam: , ; e “IV - três”.",
        ["“II - um”", "“III Dois”"],
    )
    for texto_ in ("O “art. 5º da lei”  vale.", "A classe “II - um”.", "Nomes: “Sul” e “Norte”.", "Nomes: “I e II”."):
        assert repartir(texto_) == (texto_, [])
    assert len(achar_citacoes("\n".join(["“Art. 1º A."] + ["Art. 2º B:\n“Art. 3º C."] * 25))[1]) == 20
