import threading
import time
from datetime import date
from decimal import Decimal as D
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from concessoes.acoes.atualizar_indices import agendar_atualizacoes
from concessoes.indices import servicos
from concessoes.indices.leitura import ler_serie
from concessoes.models import Divergencia, Indice, ValorDeIndice
from portal.calculo.erros import Recusa
from portal.models import Execucao
from tests.apoio.calculos import calcular
from tests.apoio.compartilhado import compartilhado
from tests.apoio.formularios import campos
from tests.apoio.leitura import comando, texto
from tests.apoio.receptor import servindo
from tests.apoio.servidores import autoassinado, porta_fechada


@pytest.mark.parametrize(
    ("arquivo", "meses", "mes", "variacao", "numero"),
    [
        ("ipca.csv", 322, "2026-09", None, "7695.82"),
        ("igpm.csv", 202, "2026-06", "-0.50", None),
        ("ipeadata_igpm_1989-2022.csv", 391, "1989-10", "40.64", None),
        ("sgs189_api_2015-2026-04.csv", 136, "2015-02", "0.27", None),
        ("sgs433_api_2010-2024.csv", 180, "2010-06", "0.00", None),
        ("sgs433_api_1994-2026-07.json", 391, "1994-01", "41.31", None),
        ("sgs433_site_2011-2026.csv", 182, "2026-04", "0.67", None),
        ("sidra1737_api_allvars_last1.json", 1, "2026-09", "0.82", "7695.82"),
        ("sidra1737_api_v2266_last12.json", 12, "2026-09", None, "7695.82"),
        ("sidra1737_site_wide_2012-2022.csv", 127, "2022-09", "-0.29", None),
        ("ibge_ipca_SerieHist_1994-2019.xls", 312, "1999-02", "1.05", "1483.83"),
    ],
)
def test_every_real_layout(arquivo, meses, mes, variacao, numero):
    serie = comando("importar_indice", "Série", compartilhado(f"data/indices/{arquivo}"), "--simular")["serie"]
    assert len(serie) == meses
    assert {"mes": mes, "variacao_pct": variacao, "numero_indice": numero} in serie


@pytest.mark.parametrize(
    ("conteudo", "causa"),
    [
        ('{"erro":{}}', "não há valores"),
        ("<html>", "HTML"),
        ("mes;valor\n01/2022;0,5\n01/2022;0,6", "linha 3.*outro valor"),
        ("mes;valor\n13/2022;0,5", "linha 2"),
        ("mes,valor\n01/2022,0,5", "mais células"),
        ("mes;IGP-M (%)\n01/2022;0,5", "IGPM"),
        ("mes;valor\n01/2022;6000\n02/2022;6001\n03/2022;6002", "números-índice"),
        ("mes;valor\n01/2022;0,0054\n02/2022;0,0101\n03/2022;0,0162", "frações"),
        ("mes;acumulado em 12 meses (%)\n01/2022;10,38", "Não há uma série"),
    ],
)
def test_what_is_not_a_series_is_refused(conteudo, causa):
    with pytest.raises(Recusa, match=causa):
        ler_serie("IPCA", conteudo.encode())


def test_compounding_is_used_only_without_index_numbers_and_says_so():
    variacoes = "0.54 1.01 1.62 1.06 0.47 0.67 -0.68 -0.36 -0.29 0.59 0.41 0.62"
    serie = [{"mes": f"2022-{m:02}", "variacao_pct": v} for m, v in enumerate(variacoes.split(), 1)]
    composto = calcular("indice", indice="IPCA", de="2022-01", ate="2022-12", serie=serie)
    assert (composto["acumulado_pct"], composto["criterio"]) == ("5.78", "variacoes_mensais")
    with pytest.raises(Recusa, match="Falta o IPCA de 03/2022"):
        calcular("indice", indice="IPCA", de="2022-01", ate="2022-12", serie=serie[:2] + serie[3:])


def test_upload_previews_and_a_different_value_waits_for_a_decision(como):
    cliente, url = como("analista"), "/admin/concessoes/indice/importar/"
    arquivo = SimpleUploadedFile("igpm.csv", b"data;valor\n01/01/2010;0,99\n01/12/2009;-0,26\n")
    previa = cliente.post(url, {"nome": "igpm", "arquivo": arquivo})
    assert "Valores novos: 1. Já guardados: 0. Divergentes, à espera de decisão: 1." in texto(previa)
    assert not ValorDeIndice.objects.filter(indice__nome="IGP-M", mes="2009-12-01").exists()
    cliente.post(url, campos(previa)), cliente.post(url, campos(previa))
    divergencia = Divergencia.objects.get()
    assert divergencia.valor.variacao_pct == D("0.63")
    cliente.post(f"/admin/concessoes/divergencia/{divergencia.pk}/decidir/", {"aceitar": 1, "motivo": "Revisto"})
    assert Divergencia.objects.get().valor.variacao_pct == D("0.99")


@pytest.fixture
def respostas(settings, monkeypatch):
    """A loopback server that gives, in order, the (status, body) pairs put in this list."""
    fila = []

    class Replay(BaseHTTPRequestHandler):
        def do_GET(self):
            status, corpo = fila.pop(0)
            if status is None:
                return time.sleep(0.6)
            self.send_response(status)
            self.end_headers()
            return self.wfile.write(corpo)

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(servicos, "ESPERAS", (0, 0))
    with ThreadingHTTPServer(("127.0.0.1", 0), Replay) as servidor:
        threading.Thread(target=servidor.serve_forever, args=[0.02], daemon=True).start()
        settings.PORTAL_URL_SGS = settings.PORTAL_URL_SIDRA = f"http://127.0.0.1:{servidor.server_port}"
        yield fila
        servidor.shutdown()


def _gravadas(*pares):
    return [(s, c if isinstance(c, bytes) else compartilhado(f"data/indices/{c}").read_bytes()) for s, c in pares]


def _sgs():
    return servicos.do_sgs("IPCA", 433, date(2020, 1, 1), date(2021, 1, 1))


def test_the_refresh_is_off_unless_configured_and_survives_a_bad_moment(respostas, settings, trabalhar):
    Indice.objects.filter(nome="IGP-M").update(codigo_sgs=None)
    agendar_atualizacoes()
    assert not Execucao.objects.filter(tarefa="concessoes.atualizar_indice").exists()
    settings.PORTAL_ATUALIZAR_INDICES = True
    respostas += _gravadas((503, b""), (200, "sidra1737_api_v2266_last12.json"), (200, "sgs433_api_1994-2026-07.json"))
    agendar_atualizacoes(), agendar_atualizacoes()
    assert trabalhar(Execucao.objects.get(tarefa="concessoes.atualizar_indice")).estado == "concluida"
    janeiro = ValorDeIndice.objects.get(indice__nome="IPCA", mes="2022-01-01")
    assert (janeiro.variacao_pct, janeiro.numero_indice) == (D("0.54"), D("6153.09"))


def test_the_services_errors(respostas):
    respostas += _gravadas(
        (404, "sgs_erro_404.json"), (200, b'{"erro":{}}'), (200, b'[{"data":"01/01/2020","valor":null}]')
    )
    assert [_sgs(), _sgs(), _sgs()] == [[], [], []]
    respostas += _gravadas((400, "sgs_erro_400.json"), *[(200, "sgs_serie_inexistente_http200_head.html")] * 3)
    for causa in ("Invalid initial date", "HTML"):
        with pytest.raises(Recusa, match=causa):
            _sgs()
    assert not respostas


def test_a_silent_service_times_out(respostas, monkeypatch):
    monkeypatch.setattr(servicos, "PRAZO", 0.2)
    respostas += [(None, b"")] * 3
    with pytest.raises(Recusa, match="não respondeu"):
        _sgs()


VAZIAS = [
    (404, b'{"erro":{"statusCode":404,"detail":"Value(s) not found"}}'),
    (200, b'{"erro":{}}'),
    (200, b"[]"),
    (200, b'[{"data":"01/01/2020","valor":null}]'),
]
PASSAGEIRAS = [
    *((vazia, "sem nenhum valor") for vazia in VAZIAS),
    ((404, b"<html>Not Found</html>"), "erro 404"),
    ((200, b'{"erro":{"statusCode":500,"detail":"Timeout"}}'), "erro 500"),
    ((200, b""), "vazia ou incompleta"),
    ((200, b'[{"data":"01/01/2020","val'), "vazia ou incompleta"),
]


@pytest.mark.parametrize(("resposta", "causa"), PASSAGEIRAS)
def test_a_passing_answer_for_a_long_window_is_tried_again_and_then_named(respostas, resposta, causa):
    janela = ("IPCA", 433, date(2012, 1, 1), date(2021, 1, 1))
    respostas += [resposta, resposta, (200, b'[{"data":"01/01/2020","valor":"0.21"}]'), *[resposta] * 3]
    assert [mes.variacao_pct for mes in servicos.do_sgs(*janela)] == [D("0.21")]
    with pytest.raises(Recusa, match=causa):
        servicos.do_sgs(*janela)
    assert not respostas


def test_a_refresh_that_got_no_value_fails_and_names_each_cause(respostas, settings, trabalhar):
    Indice.objects.exclude(nome="IPCA").update(codigo_sgs=None, consulta_sidra="")
    settings.PORTAL_ATUALIZAR_INDICES = True
    respostas += [(403, b"<html>Request Rejected</html>"), *VAZIAS[:3]]
    agendar_atualizacoes()
    execucao = trabalhar(Execucao.objects.get(tarefa="concessoes.atualizar_indice"))
    sidra, sgs = execucao.mensagem.splitlines()
    assert (execucao.estado, respostas) == ("falhou", [])
    assert sidra.startswith("SIDRA: O acesso ao serviço foi negado (erro 403). Um firewall")
    assert sgs.startswith("SGS: O serviço respondeu sem nenhum valor")


def test_sidra_s_own_reason_is_quoted(respostas):
    respostas.append((400, "Tabela 9: Tabela inválida".encode()))
    with pytest.raises(Recusa, match=r"erro 400\): “Tabela 9: Tabela inválida”"):
        servicos.do_sidra("IPCA", "t/9")


def test_a_failure_to_connect_is_not_called_a_time_out(respostas, settings, tmp_path):
    with servindo(tls=autoassinado(tmp_path)) as seguro:
        for url, causa in (
            (f"https://127.0.0.1:{seguro.server_port}", "certificado TLS vencido, de outro nome ou não confiável"),
            (settings.PORTAL_URL_SGS.replace("http:", "https:"), "não aceitou uma conexão segura"),
        ):
            settings.PORTAL_URL_SGS = url
            with pytest.raises(Recusa, match=causa):
                _sgs()
    with porta_fechada() as settings.PORTAL_URL_SGS, pytest.raises(Recusa, match="recusou a conexão"):
        _sgs()
