"""What outside programs see of an installation: its schema, commands, routes and answers."""

from django.conf import settings
from django.core.management import get_commands, load_command_class
from django.test import Client
from django.urls import get_resolver


def _pedir(url):
    resposta = Client(headers={"host": settings.ALLOWED_HOSTS[0]}).get(url)
    assert resposta.status_code == 200, url
    return resposta.json()


def respostas(urls):
    return {url: _pedir(url) for url in urls}


def _consultas():
    """Only those whose answer does not change with the day."""
    yield (todas := "/api/v1/publicacoes/")
    for p in _pedir(todas)["results"]:
        yield (versao := f"/api/v1/deliberacoes/{p['deliberacao']}/versoes/{p['versao']}/")
        inicio = _pedir(versao)["vigencia_inicio"]
        yield f"/api/v1/concessoes/{p['concessao']}/tabelas/?em={inicio}&conhecido_em={p['publicada_em']}"
        if p["versao"] > 1:
            yield f"{versao}errata/"


def esquema():
    return _pedir("/api/v1/schema/")


def comandos():
    """Each command's positional arguments in order, and its flags."""
    nossos = {nome: app for nome, app in get_commands().items() if app in ("portal", "concessoes", "tarifas")}
    acoes = {nome: load_command_class(app, nome).create_parser("", nome)._actions for nome, app in nossos.items()}
    return {
        nome: {"exige": [a.dest for a in lista if a.required], "aceita": [o for a in lista for o in a.option_strings]}
        for nome, lista in acoes.items()
    }


def rotas(padroes=None, prefixo="/"):
    for padrao in get_resolver().url_patterns if padroes is None else padroes:
        if not hasattr(padrao, "url_patterns"):
            yield f"{prefixo}{padrao.pattern}"
        elif padrao.namespace != "admin":
            yield from rotas(padrao.url_patterns, f"{prefixo}{padrao.pattern}")


def retratar():
    return {
        "openapi": esquema(),
        "interface": {"comandos": comandos(), "rotas": list(rotas())},
        "respostas": respostas(_consultas()),
    }
