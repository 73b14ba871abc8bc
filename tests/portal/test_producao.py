import json
import secrets
import sys
from urllib.request import Request, urlopen

import pytest

from tests.apoio.instalacao import esperar, porta_livre

pytestmark = pytest.mark.processos
PRODUCAO = {"PORTAL_PRODUCAO": "1", "PORTAL_URL": "https://tarifas.example.org", "PORTAL_PROXIES": "1"}


def _servidor(instalacao, porta):
    return instalacao.lancar(
        [sys.executable, "-m", "gunicorn", "portal.wsgi", "--preload", f"-b127.0.0.1:{porta}", "--no-control-socket"]
    )


def test_production_starts_only_with_a_strong_key_and_no_example_accounts(instalacao):
    for fraca in ("", "segredo", "a" * 80, "abcdefghijklmnop" * 4):
        instalacao.ambiente |= PRODUCAO | {"PORTAL_SECRET_KEY": fraca}
        assert instalacao.manage("verificar", certo=False).stderr.startswith("Configuração inválida: em produção")
    instalacao.ambiente["PORTAL_SECRET_KEY"] = secrets.token_urlsafe(64)
    instalacao.sql("UPDATE auth_user SET username = 'chefia' WHERE username = 'diretor'")
    for processo in (_servidor(instalacao, porta_livre()), instalacao.worker(), instalacao.celery("beat")):
        assert processo.wait(90) != 0
        assert "contas de exemplo ativas" in processo.registro.read_text()
    assert "chefia" in instalacao.manage("check", "--deploy", certo=False).stderr

    assert "senha: " in instalacao.manage("preparar", "--desativar-exemplos", "--administrador", "ti").stdout
    assert "no issues" in instalacao.manage("check", "--deploy", "--fail-level", "WARNING").stdout
    servidor = _servidor(instalacao, porta := porta_livre())
    esperar(lambda: "Booting worker" in servidor.registro.read_text())
    cabecalhos = urlopen(Request(f"http://127.0.0.1:{porta}/entrar/", headers={"X-Forwarded-Proto": "https"})).headers
    assert "; Secure" in cabecalhos["Set-Cookie"]
    assert "max-age=31536000" in cabecalhos["Strict-Transport-Security"]
    linha = next(json.loads(x) for x in servidor.registro.read_text().splitlines() if "portal.requisicoes" in x)
    assert (linha["caminho"], linha["status"], linha["requisicao"]) == ("/entrar/", 200, cabecalhos["X-Request-ID"])
    saude = json.load(urlopen(f"http://127.0.0.1:{porta}/saude/"))
    assert (saude["banco"], saude["fila"]) == ("ok", "ok")
