import re

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from concessoes.acoes.declarar import declarar
from concessoes.calculo.declaracao import Declarado
from concessoes.models import Concessao, RegraDeReajuste
from portal.acoes.tokens import criar_token
from tarifas.acoes.comentar import comentar
from tarifas.acoes.editar import editar_texto
from tarifas.models import Versao
from tests.apoio import rotas
from tests.apoio.leitura import texto

INGLES = re.compile(
    r"\b(the|of|and|(?<!If-)None|True|False|Select|Change|Delete|Search|History|Home|Unknown)\b|object \(|\{['\"]"
)
SO_POST = ("area-avisos", "revogar-token", "admin:execucao_repetir", "admin:execucao_dispensar")


def _abrir(cliente, nome, url):
    resposta = cliente.post(url, follow=True) if nome in SO_POST else cliente.get(url, follow=True)
    assert resposta.status_code in (200, 401, 403, 404, 405), url
    barrada = any(destino.startswith(("/entrar/", "/admin/login/")) for destino, _ in resposta.redirect_chain)
    return resposta, resposta.status_code in (200, 405) and not barrada


@pytest.mark.parametrize("papel", sorted(rotas.TODOS, key=str))
def test_every_route_lets_in_exactly_who_it_should(como, papel):
    rotas.povoar()
    cliente, todas, errados = como(papel) if papel else Client(), rotas.enderecos(), []
    assert {nome for nome, _, _ in todas} == set(rotas.nomes())
    for nome, url, quem in todas:
        resposta, entrou = _abrir(cliente, nome, url)
        if entrou != (papel in quem):
            errados.append((url, resposta.status_code))
        if resposta.get("Content-Type", "").startswith("text/html") and resposta.content:
            pagina = resposta.content.decode()
            assert "default-src 'none'" in resposta["Content-Security-Policy"]
            assert not re.search(r"<style|<script(?![^>]*\bsrc=)|\s(style|onclick)=|(src|action)=\"https?:", pagina), (
                url
            )
            errados += [(url, ingles.group()) for ingles in INGLES.finditer(texto(resposta))]
    assert not errados, errados


def _crescer(f, n):
    f.concessao = f.nova_concessao(f"outra-{n}")
    RegraDeReajuste(concessao=f.concessao).save()
    f.publicada(), f.submetida(), f.rascunho()
    User.objects.create_user(f"conta-{n}")
    criar_token(f.administrador, f"Token {n}")
    mes = Declarado(competencia=f"2026-0{n}", faturamento=9, tributos=1, arrecadado_rdo=1000)
    declarar(f.analista, Concessao.objects.get(slug="residuos"), [("", mes)])
    minuta = Versao.objects.get(deliberacao__slug="arsesp-1712", numero=3)
    editar_texto(f.analista, minuta, "Ajuste", processo=str(n))
    comentar(f.revisor, minuta, "Confira.")


def test_query_counts_do_not_grow_with_rows(f, como, trabalhar):
    rotas.povoar()
    cliente = como("administrador")
    urls = [url for nome, url, quem in rotas.enderecos() if "administrador" in quem and not nome.endswith("_delete")]

    def contar():
        trabalhar()
        contagens = {}
        for url in urls:
            cliente.get(url)
            with CaptureQueriesContext(connection) as consultas:
                cliente.get(url)
            contagens[url] = len(consultas)
        return contagens

    _crescer(f, 1)
    antes = contar()
    for n in (2, 3):
        _crescer(f, n)
    assert {url: (antes[url], n) for url, n in contar().items() if n > antes[url]} == {}
    assert antes["/api/v1/concessoes/necta/tabelas/"] == 1
