"""An S3 store that hangs, on loopback. The limit is shortened; what is counted is how many times it is waited for."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from portal import ambiente, arquivos
from portal.models import Execucao, Identidade
from tarifas.acoes.documentos import anexar_documento
from tests.apoio import rotas
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto

PRAZO = 0.05


class Mudo(BaseHTTPRequestHandler):
    """Hangs at the server's `etapa`: at `tudo`, at the `transferencia` that follows a HEAD, or amid a `corpo`."""

    def do_HEAD(self):
        etapa = self.server.etapa
        if etapa != "tudo" and (self.command == "HEAD" or etapa == "corpo"):
            self.send_response(404 if "novo" in self.path else 200)
            self.send_header("Content-Length", "100")
            self.send_header("ETag", '"1"')
            self.end_headers()
            if self.command == "HEAD":
                return
        self.server.esperas.append(self.command)
        self.server.fim.wait(30)

    do_GET = do_PUT = do_POST = do_DELETE = do_HEAD

    def log_message(self, *_):
        pass


@pytest.fixture
def emudecer(settings, monkeypatch):
    ambiente_do_s3 = {"AWS_ACCESS_KEY_ID": "teste", "AWS_SECRET_ACCESS_KEY": "teste", "no_proxy": "127.0.0.1"}
    for nome, valor in (ambiente_do_s3 | {"AWS_EC2_METADATA_DISABLED": "true"}).items():
        monkeypatch.setenv(nome, valor)
    monkeypatch.setattr("botocore.retries.standard.ExponentialBackoff.delay_amount", lambda *_: 0)

    @contextmanager
    def servir(etapa="tudo", prazo=PRAZO):
        monkeypatch.setenv("PORTAL_S3_PRAZO", str(prazo))
        with ThreadingHTTPServer(("127.0.0.1", 0), Mudo) as servidor:
            servidor.etapa, servidor.esperas, servidor.fim = etapa, [], threading.Event()
            threading.Thread(target=servidor.serve_forever, args=[0.01], daemon=True).start()
            armazem = ambiente.armazenamento("portal", f"http://127.0.0.1:{servidor.server_port}")
            settings.STORAGES = settings.STORAGES | {"default": armazem}
            try:
                yield servidor.esperas
            finally:
                servidor.fim.set()
                servidor.shutdown()

    return servir


@pytest.mark.parametrize("etapa", ["tudo", "transferencia", "corpo"])
def test_opening_a_file_fails_at_once_after_four_waits_at_most(emudecer, etapa):
    with emudecer(etapa, 0.15) as esperas, pytest.raises(arquivos.ArmazemForaDoAr):
        default_storage.open("publicacoes/a.pdf")
    assert 2 <= len(esperas) <= 4


def test_an_upload_that_hangs_is_tried_twice(emudecer):
    with emudecer("transferencia", 0.15) as esperas, pytest.raises(arquivos.ArmazemForaDoAr):
        default_storage.save("envios/novo", ContentFile(b""))
    assert esperas == ["PUT", "PUT"]


def test_many_files_cost_one_wait_and_the_store_is_then_tried_again(emudecer):
    with emudecer(prazo=0.15) as esperas:
        for numero in range(20):
            with pytest.raises(arquivos.ArmazemForaDoAr, match="não respondeu"):
                arquivos.ler(f"publicacoes/{numero}.pdf", "")
        assert esperas == ["HEAD", "HEAD"]
        threading.Event().wait(0.15)
        with pytest.raises(arquivos.ArmazemForaDoAr):
            arquivos.listar("cadeia")
        assert esperas[2:] == ["GET", "GET"]


@pytest.mark.demorado
def test_every_door_to_the_store_answers_503_and_the_tables_stay_up(f, necta, como, emudecer):
    rotas._auditar()
    auditoria, aprovada, minuta = Execucao.objects.get(tarefa="tarifas.auditar"), f.aprovada(), f.rascunho()
    anexar_documento(f.analista, minuta, "Nota técnica", "nota.txt", rotas.NOTA)
    cliente, publicar = como("administrador"), reverse("admin:ato_passo", args=[aprovada.pk, "publicar"])
    da_publicacao = campos(como("diretor").get(publicar))
    pela_api, visto = reverse("api-minuta-publicar", args=[aprovada.pk]), {"visto": aprovada.ato().resumo()}
    Identidade(pk=1, logotipo="identidade/logotipo.png").save()

    def enviar(rota, *argumentos, conteudo=b"id;tabela;data;volume\n1;teto-gnc;01/10/2025;5\n", **dados):
        url = reverse(rota, args=argumentos)
        arquivo = SimpleUploadedFile("a.csv", conteudo)
        return cliente.post(url, campos(cliente.get(url), **dados) | {"arquivo": arquivo})

    portas = {
        "ato": lambda: cliente.get(reverse("arquivo", args=["arsesp-1712", 2, "pdf"])),
        "logotipo": lambda: cliente.get(reverse("logotipo")),
        "anexo": lambda: cliente.get(reverse("admin:ato_documento", args=[minuta.pk, arquivos.sha256(rotas.NOTA)])),
        "resultado": lambda: cliente.get(reverse("area-resultado", args=[auditoria.pk, "resultado.csv"])),
        "publicar": lambda: como("diretor").post(publicar, da_publicacao),
        "api": lambda: como("diretor").post(pela_api, visto, "application/json"),
        "anexar": lambda: enviar("admin:ato_anexar", minuta.pk, titulo="Planilha"),
        "indice": lambda: enviar("admin:indice_importar", nome="IPCA"),
        "auditar": lambda: enviar("admin:auditar", concessao=necta.pk),
        "importar": lambda: enviar("admin:ato_importar", minuta.pk, conteudo=b"Classe;Volume;Fixo;Variavel\n1;5;1;2\n"),
    }
    with emudecer() as esperas:
        for nome, porta in portas.items():
            esperas.clear()
            resposta = porta()
            assert (nome, resposta.status_code, len(esperas) <= 2) == (nome, 503, True), texto(resposta)
            assert "armazenamento de arquivos" in texto(resposta)
        assert cliente.get("/api/v1/concessoes/necta/tabelas/").status_code == 200
    aprovada.refresh_from_db()
    assert aprovada.estado == "aprovada"


@pytest.mark.parametrize("prazo", ["0", "26", "dez", "nan"])
def test_a_limit_that_would_outlast_the_proxy_s_is_refused(monkeypatch, prazo):
    monkeypatch.setenv("PORTAL_S3_PRAZO", prazo)
    with pytest.raises(ImproperlyConfigured, match="PORTAL_S3_PRAZO"):
        ambiente.armazenamento("portal", "")
