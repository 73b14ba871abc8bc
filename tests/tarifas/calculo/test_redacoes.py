"""New wording, as an amending article quotes it, applied to the act that it amends."""

import re
from datetime import date

import pytest

from portal.calculo.erros import Recusa
from tarifas.calculo.ato import Referencia
from tarifas.calculo.consolidacao.modelo import Autoria
from tarifas.calculo.consolidacao.redacoes import escrever_redacoes, ler_redacoes
from tarifas.calculo.consolidacao.texto import Texto
from tarifas.calculo.dispositivos import ler_dispositivos
from tarifas.calculo.efeitos.efeito import Redacao

ALVO = ler_dispositivos("""TÍTULO I
CAPÍTULO I - DAS TARIFAS
Art. 1º Valem as tarifas.
Parágrafo único. Sem tributos.
Art. 2º Compõem a tarifa:
I - o gás:
a) firme:
1. nacional;
2. importado;
II - o transporte.
§ 1º Por mês.
CAPÍTULO II - DO FIM
Art. 3º Entra em vigor hoje.
ANEXO II
Art. 1º Regulamento.""")
POR = Autoria(tipo="redacao", ato=Referencia(slug="p-2", titulo="Portaria AG nº 2"), desde=date(2025, 1, 1))


def alterado(*redacoes):
    texto = Texto(ALVO)
    for redacao in redacoes:
        assert texto.aplicar_todas(ler_redacoes(redacao, texto.dispositivos), POR) == []
    return texto.dispositivos


@pytest.mark.parametrize(
    ("texto", "pares"),
    [
        ("“Art. 1º Valem as “novas” tarifas.” (NR)", [("Art. 1º", "Valem as “novas” tarifas.")]),
        ("Art. 1º Outro\ntexto. (NR)", [("Art. 1º", "Outro texto.")]),
        ('"Art. 2º........\n"........\n"II - o frete.\n"......" (NR)', [("Art. 2º, inciso II", "o frete.")]),
        ("“Art. 2º (...)\nI (...)\na) …\n2. boliviano;\n(...)”.",
         [("Art. 2º, inciso I, alínea a, item 2", "boliviano;")]),
        ("O art. 2º passa a ter esta redação:\n“Art. 2º Soma:\n(...)\n§ 1º (Revogado).”",
         [("Art. 2º", "Soma:"), ("Art. 2º, § 1º", "")]),
        ("ANEXO II\nArt. 1º Outro.", [("Anexo II, Art. 1º", "Outro.")]),
        ("O art. 1º do Anexo II passa a ter esta redação:\n“Art. 1º Outro.”", [("Anexo II, Art. 1º", "Outro.")]),
        ("CAPÍTULO II\nDA VIGÊNCIA", [("Título I, Capítulo II", "DA VIGÊNCIA")]),
    ],
)  # fmt: skip
def test_typed_wording_becomes_pairs(texto, pares):
    redacoes = ler_redacoes(texto, ALVO)
    assert [(r.caminho, r.texto) for r in redacoes] == pares
    assert ler_redacoes(escrever_redacoes(redacoes), ALVO) == redacoes


@pytest.mark.parametrize(
    ("texto", "causa"),
    [
        ("Art. 9º Novo.", "não tem o Art. 9º: a lista termina em “Art. 3º”"),
        ("Art. 4º Novo.", "escreva “(AC)”"),
        ("Art. 7º-A Novo.", "não tem o Art. 7º-A"),
        ("Art. 2º (...)\nIV - novo.", "não tem o Art. 2º, inciso IV"),
        ("Art. 2º (...)\nParágrafo único. Novo.", "não tem o Art. 2º, parágrafo único"),
        ("Art. 8º (...)\nI - novo.", "não tem o Art. 8º."),
        ("Art. 3º (...)\n§ 1º (Revogado)", "não tem o Art. 3º, § 1º"),
        ("II - solto.", "Comece pelo artigo"),
        ("“Art. 1º Aberto.", "não se fecham"),
        ("“Art. 1º Um.”\nArt. 2º Dois.", "fora das aspas"),
        ("Art. 1º ........ tarifas.", "texto inteiro"),
        ("Art. 1º (...)", "todos estão pontilhados"),
    ],
)
def test_what_does_not_fit_the_act_is_refused(texto, causa):
    with pytest.raises(Recusa, match=re.escape(causa)):
        ler_redacoes(texto, ALVO)


def test_added_provisions_take_their_places():
    novos = alterado(
        "Art. 2º-A Um.\nArt. 2º-B Dois.", "Art. 2º (...)\nI-A - a margem;\nIII - os tributos.\n§ 2º Por ano.",
        "Art. 1º (...)\nI - todas.\n§ 2º Com ICMS.", "CAPÍTULO I-A - DO MEIO\nArt. 2º-C Três.", "Art. 4º Fim. (AC)",
    )  # fmt: skip
    assert " ".join(d.marca for d in novos) == (
        "TÍTULO I CAPÍTULO I Art. 1º I – § 1º § 2º Art. 2º I – a) 1. 2. I-A – II – III – § 1º § 2º Art. 2º-A Art. 2º-B "
        "CAPÍTULO I-A Art. 2º-C CAPÍTULO II Art. 3º Art. 4º ANEXO II Art. 1º"
    )
    assert [d.nota for d in novos[3:5]] == ["(Incluído pela Portaria AG nº 2)", "(Renumerado pela Portaria AG nº 2)"]


def test_each_former_wording_is_kept():
    artigo = alterado("Art. 1º Segunda.", "Art. 1º Terceira.")[2]
    assert (artigo.texto, artigo.nota) == ("Terceira.", "(Redação dada pela Portaria AG nº 2)")
    assert [(a.texto, a.autoria) for a in artigo.anteriores] == [("Valem as tarifas.", None), ("Segunda.", POR)]


@pytest.mark.parametrize(
    ("caminho", "marcas"),
    [("Art. 2º, inciso I", "I – a) 1. 2."), ("Título I, Capítulo II", "CAPÍTULO II Art. 3º"), ("Art. 3º", "Art. 3º")],
)
def test_a_revocation_takes_along_what_the_provision_holds(caminho, marcas):
    texto = Texto(ALVO)
    texto.aplicar(Redacao(caminho=caminho), POR)
    revogados = [d for d in texto.dispositivos if d.nota == "(Revogado pela Portaria AG nº 2)"]
    assert " ".join(d.marca for d in revogados) == marcas
    assert all(not d.texto and d.anteriores for d in revogados)
