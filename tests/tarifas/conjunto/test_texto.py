from tarifas.calculo.conjunto.texto import Texto, reunir
from tarifas.calculo.dispositivos import escrever, ler_dispositivos

PRIMEIRO = """Art. 1º Reajusta em 4%.
Art. 2º Revoga-se a Deliberação nº 1.
Art. 3º Esta Deliberação entra em vigor em 1º de maio de 2025."""


def _reunir(segundo):
    return escrever(reunir([Texto("Norte", ler_dispositivos(PRIMEIRO), 0), Texto("Sul", ler_dispositivos(segundo), 2)]))


def test_each_concession_gets_a_chapter_and_its_own_citations_follow():
    assert _reunir(
        """Art. 1º Reajusta em 5%, pelo art. 2º, § 1º, da Lei nº 10.192 e pelo Anexo 1 do Contrato.
Art. 2º As tabelas dos Anexos 1 e 2 desta Deliberação seguem o art. 1º e o Anexo I.
Parágrafo único. Vale o art. 2º, caput, desta Deliberação.
Art. 3º Revoga-se a Deliberação nº 1.
Art. 4º Esta Deliberação entra em vigor em 1º de maio de 2025."""
    ).splitlines() == [
        "CAPÍTULO I",
        "NORTE",
        "Art. 1º Reajusta em 4%.",
        "CAPÍTULO II",
        "SUL",
        "Art. 2º Reajusta em 5%, pelo art. 2º, § 1º, da Lei nº 10.192 e pelo Anexo 1 do Contrato.",
        "Art. 3º As tabelas dos Anexos 3 e 4 desta Deliberação seguem o art. 2º e o Anexo III.",
        "Parágrafo único. Vale o art. 3º, caput, desta Deliberação.",
        "CAPÍTULO III",
        "DISPOSIÇÕES FINAIS",
        "Art. 4º Revoga-se a Deliberação nº 1.",
        "Art. 5º Esta Deliberação entra em vigor em 1º de maio de 2025.",
    ]


def test_a_part_that_says_nothing_leaves_the_text_as_typed():
    assert _reunir("Art. 1º Esta Deliberação entra em vigor em 2 de maio de 2025.") == PRIMEIRO
