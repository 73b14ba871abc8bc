"""An amended act, on its page and in the API."""

from datetime import date

import pytest
from django.urls import reverse

from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import editar_texto
from tarifas.acoes.efeitos import atingir
from tarifas.acoes.redacao import escrever_tabelas
from tarifas.acoes.republicar import republicar
from tarifas.admin.efeitos.formularios import CamposDoEfeito
from tarifas.calculo.consolidacao.redacoes import ler_redacoes
from tarifas.calculo.efeitos.efeito import Efeito
from tarifas.models.acervo import acervo, tabelas_em_vigor
from tarifas.models.consolidacao import dispositivos_de
from tests.apoio.fabrica import tabela

ARTIGOS = """CAPÍTULO I - DAS TARIFAS
Art. 1º Valem as tabelas do Anexo 1.
Art. 2º A conta vence:
I - em dez dias, para:
a) residências;
II - em vinte dias, nos outros casos.
Art. 3º Esta Deliberação entra em vigor na data de sua publicação."""
JAN, FEV, MAR, ABR, MAI = (date(2024, mes, 1) for mes in range(1, 6))


@pytest.fixture
def alvo(f):
    return f.do_acervo(JAN, artigos=ARTIGOS, tabelas=[tabela(), tabela("social", titulo="Social")])


def atingido(f, alvo, tipo, dia, redacao="", publicada_em=None, preco="", **efeito):
    ato, publicada_em = alvo.deliberacao, publicada_em or dia
    efeito["dispositivos"] = ler_redacoes(redacao, dispositivos_de(acervo(), ato.slug))
    efeito = Efeito(tipo=tipo, alvo=ato.referencia, **efeito)
    datas = {"data": min(dia, publicada_em), "vigencia_inicio": dia, "acervo_data": publicada_em}
    versao = atingir(f.arquivista, f.concessao, efeito, acervo_diario="DOE", **datas)
    if preco:
        escrever_tabelas(f.arquivista, versao, [tabela(preco=preco)], "Preço", so_estas=True)
    return f.publicada(versao)


def api(client, alvo, **datas):
    return client.get(reverse("api-consolidado", args=[alvo.deliberacao.slug]), datas).json()


def notas(client, alvo, **datas):
    return {d["caminho"]: d["nota"].split()[0] for d in api(client, alvo, **datas)["dispositivos"] if d["nota"]}


def test_the_text_on_a_date_as_known_on_a_date(f, alvo, client):
    redacao = "Art. 2º (...)\nI - (Revogado)\nII - em trinta dias.\nArt. 2º-A Não há multa."
    emenda = atingido(f, alvo, "altera", FEV, redacao, publicada_em=MAR)
    atingido(f, alvo, "altera", ABR, "Art. 2º-A Há multa.")
    assert notas(client, alvo, em=JAN) == notas(client, alvo, em=FEV, conhecido_em=FEV) == {}
    assert notas(client, alvo, em=FEV) == {
        "Art. 2º, inciso I": "(Revogado", "Art. 2º, inciso I, alínea a": "(Revogado",
        "Art. 2º, inciso II": "(Redação", "Art. 2º-A": "(Incluído",
    }  # fmt: skip
    incluido = api(client, alvo)["dispositivos"][-2]
    assert (incluido["texto"], incluido["anteriores"][0]["texto"]) == ("Há multa.", "Não há multa.")

    pagina = client.get(reverse("deliberacao", args=[alvo.deliberacao.slug]), {"em": "15/02/2024"}).text
    original = alvo.publicacao.get_absolute_url()
    assert f"(Redação dada pela {emenda.deliberacao.titulo})" in pagina
    assert all(dito in pagina for dito in ("em trinta dias", "<s>II – em vinte", "a partir de 01/04/2024", original))
    publicado = client.get(original, {"em": "15/02/2024"}).text
    assert ("em trinta dias" in publicado, "Veja o texto consolidado" in publicado) == (False, True)


def test_an_amendment_that_does_not_count_changes_nothing(f, alvo, client):
    emenda = atingido(f, alvo, "altera", FEV, "Art. 2º-A Não há multa.")
    atingido(f, alvo, "altera", FEV, "Art. 2º-A (...)\nParágrafo único. Nem juros.")
    atingido(f, emenda, "suspende", MAR, ate=date(2024, 3, 31))
    assert [len(notas(client, alvo, em=dia)) for dia in (FEV, MAR, ABR)] == [2, 0, 2]
    assert "não foi aplicada. O ato não tem o Art. 2º-A." in api(client, alvo, em=MAR)["avisos"][0]
    atingido(f, emenda, "anula", MAI)
    assert [len(notas(client, alvo, em=FEV, conhecido_em=dia)) for dia in (ABR, MAI)] == [2, 0]
    assert api(client, alvo)["alteracoes"][0]["motivo"] == "Não vale: esse ato foi anulado."

    futura = atingido(f, alvo, "altera", date(2024, 8, 1), "Art. 1º Outro.", publicada_em=MAI)
    f.do_acervo(date(2024, 6, 1), tabelas=[tabela("outra")], revoga=[futura.deliberacao])
    assert notas(client, alvo) == {}


def test_its_tables_are_those_in_force(f, alvo, client):
    emenda = atingido(f, alvo, "altera", FEV, tabelas=["geral"], preco="2.100000")
    atingido(f, emenda, "altera", MAR, tabelas=["geral"], preco="2.200000")
    atingido(f, alvo, "revoga_parte", MAR, tabelas=["social"])
    f.do_acervo(ABR, tabelas=[], revoga=[emenda.deliberacao], artigos="Art. 1º Fica revogada a alteração.")
    atingido(f, alvo, "revoga_parte", MAI, anexos=[1])
    for dia in (JAN, FEV, MAR, ABR, MAI):
        tabelas = api(client, alvo, em=dia)["anexos"][0]["tabelas"]
        em_vigor = {v.tabela.chave: v.tabela.em_json() for v in tabelas_em_vigor(f.concessao, dia)}
        assert {t["chave"]: t["tabela"] for t in tabelas if t["tabela"]} == em_vigor
    pagina = client.get(reverse("deliberacao", args=[alvo.deliberacao.slug]), {"em": MAR}).text
    assert ("2,200000" in pagina, "2,000000" in pagina, "(Revogada pela" in pagina) == (True, False, True)


def test_a_republication_of_what_was_amended_is_flagged(f, alvo, client):
    atingido(f, alvo, "altera", FEV, "Art. 1º Valem outras.")
    nova = republicar(f.diretor, alvo, "Erro.")
    f.publicada(editar_texto(f.analista, nova, "Erro", artigos=ARTIGOS.replace("Valem as", "Publicam-se as")))
    assert "republicado com outro texto em Art. 1º" in api(client, alvo)["avisos"][0]


def test_bad_queries_are_refused(f, alvo, client):
    atingido(f, alvo, "altera", FEV, "Art. 1º Valem outras.")
    rota, pagina = (reverse(nome, args=[alvo.deliberacao.slug]) for nome in ("api-consolidado", "deliberacao"))
    consultas = ("data=2024-01-01", "data=", "em=31/02/2024", "conhecido_em=2023-01-01", "em=")
    assert [client.get(f"{rota}?{consulta}").status_code for consulta in consultas] == [400, 400, 400, 404, 200]
    for consulta in consultas[2:4]:
        resposta = client.get(f"{pagina}?{consulta}")
        assert (resposta.status_code, "Valem" in resposta.text) == (400, False)


def test_an_amendment_is_held_against_the_text_as_earlier_ones_left_it(f, alvo):
    def campos(tipo):
        return CamposDoEfeito(tipo, alvo.deliberacao.slug, "teste")

    def erros(versao):
        return [achado.mensagem for achado in conferir_versao(versao).erros]

    primeira = atingido(f, alvo, "altera", FEV, "Art. 2º (...)\nIII - em um mês, nos feriados.")
    quarto = campos("altera").tirar({"redacao": "Art. 2º (...)\nIV - nunca."})
    assert erros(atingir(f.analista, f.concessao, quarto)) == []
    revogacao = campos("revoga_parte").tirar({"dispositivos": ["Art. 2º, inciso III"]})
    f.publicada(atingir(f.analista, f.concessao, revogacao))
    oferecidos = dict(campos("revoga_parte").campos()["dispositivos"].choices)
    assert "Art. 2º, inciso II" in oferecidos and "Art. 2º, inciso III" not in oferecidos
    assert erros(republicar(f.analista, primeira, "Erro na ementa")) == []
