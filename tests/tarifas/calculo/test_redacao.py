"""The last act's text as a new one. The acts here are invented."""

from dataclasses import replace
from datetime import date
from decimal import Decimal as D
from types import SimpleNamespace

import pytest

from portal.calculo.erros import Recusa
from tarifas.calculo.ato import Referencia
from tarifas.calculo.conferencia import Autos
from tarifas.calculo.conferencia import redacao as regras
from tarifas.calculo.dispositivos import ler_dispositivos
from tarifas.calculo.dizeres.extenso import ler_extenso
from tarifas.calculo.redacao import Origem, Redacao
from tarifas.calculo.redacao.compor import compor
from tarifas.calculo.redacao.extenso import em_palavras
from tarifas.calculo.redacao.fatos import Fatos
from tarifas.calculo.redacao.mescla import mesclar
from tarifas.calculo.redacao.padrao import ler_padrao
from tarifas.calculo.roteiro import Roteiro

VELHA, ULTIMA = "Resolução AGT nº 10, de 2 de maio de 2023", "Resolução AGT nº 20, de 2 de maio de 2024"
ORIGEM = Origem(slug="agt-20", titulo=ULTIMA, sha256="")
FATOS = Fatos(
    "reajuste", "resolucao", "Agência", "AGT", "Águas", "Água", "1", date(2025, 5, 5), date(2025, 7, 1),
    revogados=[ULTIMA], substituidos=[ULTIMA], percentual=D("5.07"), janela=(date(2024, 5, 1), date(2025, 4, 1)),
    proprios=["O percentual do reajuste é de 5,07%."],
)  # fmt: skip
BASE = "Art. 1º As tarifas do anexo ficam reajustadas em 4,10%.\n"


def seguinte(artigos, fatos=FATOS, ementa="Aprova o reajuste de 2024.", considerandos=()):
    ato = SimpleNamespace(
        slug="agt-20", titulo=ULTIMA, especie="resolucao", natureza="reajuste", data=date(2024, 5, 2), data_base=None,
        vigencia_inicio=date(2024, 7, 1), processo="55.001/2024", revoga=[Referencia(slug="agt-10", titulo=VELHA)],
        ementa=ementa, preambulo="O Conselho,", considerandos=considerandos, dispositivos=ler_dispositivos(artigos),
        anexos=["Tarifas"], tabelas=[], signatario="Diretora", concessao=SimpleNamespace(concessionaria="Águas"),
    )  # fmt: skip
    return compor(Redacao(origem=ORIGEM), fatos, ato)


def test_a_typed_act_takes_the_new_figures_dates_and_references():
    molde = (
        "Art. 1º As tarifas fixadas pela {} ficam reajustadas em {}, a partir de 1º de julho de {}, conforme o anexo.\n"
        "§ 1º Usou-se o IPCA acumulado de maio de {} a abril de {}.\n"
        "Art. 2º Observa-se o art. 9º da Lei nº 2.024, de 1º de julho de 2024.\n"
        "Art. 3º Fica revogada a {}.\nArt. 4º Esta Resolução entra em vigor na data de sua publicação."
    )
    nova = seguinte(molde.format(VELHA, "4,10% (quatro inteiros e dez centésimos por cento)", 2024, 2023, 2024, VELHA))
    extenso = "5,07% (cinco inteiros e sete centésimos por cento)"
    assert nova.minuta.artigos == molde.format(ULTIMA, extenso, 2025, 2024, 2025, ULTIMA)
    assert (nova.minuta.ementa, nova.minuta.signatario, nova.herdados) == ("Aprova o reajuste de 2025.", "Diretora", ())


@pytest.mark.parametrize(
    ("frase", "trecho"),
    [
        ("O cálculo está na {}.", "Nota Técnica GT 07/2024"),
        ("Vale o disposto nesta Resolução e na {}.", "Nota Técnica nº 5"),
        ("Os autos são os do {}.", "Processo nº 55.001/2024"),
        ("Responde-se ao {}.", "Ofício AB-12-2024, de 3 de abril de 2024"),
        ("A multa é de {}.", "4,10%"),
        ("O IPCA acumulado foi de {}.", "3,90%"),
        ("A subvenção mensal é de {}.", "R$ 1.000,00 (mil reais)"),
        ("O cadastro vai até {}.", "31 de dezembro de 2024"),
        ("Compensa-se o saldo de {}.", "2023"),
        ("Trata-se do {} do contrato.", "3º reajuste"),
        ("Mantêm-se as regras da {}.", VELHA),
    ],
)
def test_what_cannot_be_rewritten_stays_and_is_noted(frase, trecho):
    nova = seguinte(f"{BASE}Art. 2º {frase.format(trecho)}")
    assert (frase.format(trecho) in nova.minuta.artigos, nova.herdados) == (True, (trecho,))


def test_figures_of_one_role_that_differ_or_a_changed_sign_are_not_guessed():
    assert seguinte(f"{BASE}Art. 2º O esgoto fica reajustado em 6,00%.").herdados == ("4,10%", "6,00%")
    queda = seguinte("Art. 1º As tarifas do anexo têm aumento de 4,10%.", replace(FATOS, percentual=D("-1.00")))
    assert queda.herdados == ("4,10%",)


def test_one_off_provisions_go_and_the_others_are_cited_by_their_new_numbers():
    nova = seguinte(
        f"CAPÍTULO I\nDAS TARIFAS\n{BASE}§ 1º Excepcionalmente, a primeira conta é parcelada.\n§ 2º A conta é mensal.\n"
        "Art. 2º O art. 5º da Resolução AGT nº 3 passa a vigorar com a seguinte redação:\n"
        "“Art. 5º O prazo é outro.” (NR)\n"
        "Art. 3º A conta informa a tarifa.\nArt. 4º Descumprir o art. 3º é infração.\n"
        "Art. 5º Revogam-se o art. 2º da Resolução AGT nº 4 e a Resolução AGT nº 10.\n"
        "Art. 6º Esta Resolução entra em vigor em 1º de julho de 2024.",
        considerandos=["Considerando a necessidade de republicação;"],
    )
    assert nova.minuta.artigos == (
        "CAPÍTULO I\nDAS TARIFAS\nArt. 1º As tarifas do anexo ficam reajustadas em 5,07%.\n"
        "Parágrafo único. A conta é mensal.\nArt. 2º A conta informa a tarifa.\n"
        "Art. 3º Descumprir o art. 2º é infração.\n"
        f"Art. 4º Revoga-se a {ULTIMA}.\nArt. 5º Esta Resolução entra em vigor em 1º de julho de 2025."
    )
    assert (len(nova.omitidos), nova.minuta.considerandos) == (4, ())


def test_a_recalculation_keeps_what_staff_wrote():
    antiga = seguinte(BASE).minuta
    nova = seguinte(BASE, replace(FATOS, percentual=D("6.00"), proprios=[], vigencia=date(2025, 8, 1))).minuta
    meu = "em {} desde {}.\n§ 1º A multa é de 5,07% (Lei nº 1, de 1º de julho de 2025)."
    atual = antiga.com(artigos=antiga.artigos.replace("em 5,07%.", meu.format("5,07% (x por cento)", "01/07/2025")))
    assert mesclar(atual, antiga, nova).artigos == nova.artigos.replace(
        "em 6,00%.", meu.format("6,00% (seis por cento)", "01/08/2025")
    )


@pytest.mark.parametrize(
    "valor", ["0.05", "1.01", "4.10", "11.7312", "100", "101.5", "1897913.77", "2000000", "1.623985"]
)
def test_words_read_back_as_the_figure(valor):
    formas = [(False, False), (False, True), (True, False)]
    assert {ler_extenso(em_palavras(D(valor), *forma)) for forma in formas} == {D(valor)}


@pytest.mark.parametrize(
    ("campo", "texto", "causa"),
    [
        ("preambulo", "{agencia.__class__}", "não existe"),
        ("fecho", "Vale em {vigencia.", "sem par"),
        ("artigos_reajuste", "Sem artigo.", "vem antes"),
    ],
)
def test_a_bad_standard_text_is_refused(campo, texto, causa):
    with pytest.raises(Recusa, match=causa) as recusa:
        ler_padrao({campo: texto})
    assert recusa.value.problemas[0].local == campo


def _achados(regra, redacao, artigos):
    autos = Autos([], ler_dispositivos(artigos), roteiro=Roteiro(etapas=(), redacao=redacao))
    return [achado.dispositivo for achado in regra(autos)]


def test_trecho_do_ato_anterior():
    nova = seguinte(f"{BASE}Art. 2º Ver a Nota Técnica nº 7.")
    assert _achados(regras.trecho_do_ato_anterior, nova, nova.minuta.artigos) == ["Art. 2º"]
    assert _achados(regras.trecho_do_ato_anterior, nova, nova.minuta.artigos.replace("nº 7", "nº 8")) == []


def test_trecho_vencido():
    assert _achados(regras.trecho_vencido, Redacao(vencidos=["4,10%"]), f"{BASE}Art. 2º São 14,10%.") == ["Art. 1º"]


def test_lacuna_no_texto():
    nova = compor(Redacao(padrao={"artigos_reajuste": "Art. 1º Reajuste de {percentual} ({processo})."}), FATOS)
    assert _achados(regras.lacuna_no_texto, nova, nova.minuta.artigos) == ["Art. 1º"]
