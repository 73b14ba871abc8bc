import re
from datetime import timedelta
from unittest import mock

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from concessoes.models import Concessao
from portal.acoes.agendar import repetir
from portal.acoes.envios import apagar_vencidos
from portal.models import Envio, Execucao
from tarifas.models import Versao
from tests.apoio.instalacao import esperar, matar
from tests.apoio.leitura import texto
from tests.tarifas.lote.test_faturas import FATURAS


def _passagens(quantas):
    linhas = (
        f"P{n % 97};Monte Alto;N;2025-09-{n * 7 % 30 + 1:02} {n % 24:02}:{n % 59:02}:00;{1 if n % 50 else 99};avi"
        for n in range(quantas)
    )
    return "placa;praca;sentido;instante;categoria;pagamento\n" + "\n".join(linhas)


@pytest.fixture
def auditar(como, trabalhar):
    def _auditar(url, conteudo, **campos):
        como("analista").post(
            url, {"arquivo": SimpleUploadedFile("a.csv", conteudo.encode()), "formato": "csv", **campos}
        )
        return trabalhar(Execucao.objects.first())

    return _auditar


def test_in_parts_gives_the_bytes_that_the_command_gives(auditar, rodar, como, tmp_path, monkeypatch):
    rodar("tarifar_passagens", "noroeste", _passagens(400))
    monkeypatch.setattr("portal.lote.blocos.BYTES_POR_BLOCO", 3000)
    monkeypatch.setattr("tarifas.lote.local.BYTES_POR_BALDE", 5000)
    execucao = auditar(
        "/admin/tarifas/versao/auditar/", _passagens(400), concessao=Concessao.objects.get(slug="noroeste").pk
    )
    baixados = [b"".join(como("analista").get(url).streaming_content) for _, url in execucao.resultado["links"]]
    assert baixados == [(tmp_path / nome).read_bytes() for nome in ("saida.csv", "saida.rejeitadas.csv")]
    assert (execucao.partes.count(), len(default_storage.listdir(Envio.objects.get().pasta)[1])) == (0, 3)


def test_whole_bills_in_parts_give_the_commands_bytes(auditar, rodar, necta, como, tmp_path, monkeypatch):
    contas = "id;tabela;leitura_anterior;leitura_atual;volume;icms_pct;nota\n" + "".join(
        f"{n};teto-comercial;{n:02}/09/2025;15/10/2025;{n};1{n % 3}.5;\n" for n in range(7, 15)
    )
    rodar("faturar", "necta", contas)
    monkeypatch.setattr("portal.lote.blocos.BYTES_POR_BLOCO", 200)
    execucao = auditar("/admin/tarifas/versao/auditar/", contas, concessao=necta.pk)
    baixados = [b"".join(como("analista").get(url).streaming_content) for _, url in execucao.resultado["links"]]
    assert baixados == [(tmp_path / nome).read_bytes() for nome in ("saida.csv", "saida.rejeitadas.csv")]
    assert "Colunas fora do cálculo nota" in texto(como("analista").get(execucao.get_absolute_url()))


def test_who_is_owed_what_from_the_1712_page_is_private_and_expires(auditar, como):
    pagina = como("analista").get(Versao.objects.get(deliberacao__slug="arsesp-1712", numero=2).get_absolute_url())
    execucao = auditar(re.search(r'href="([^"]+)">Impacto', pagina.content.decode())[1], FATURAS, desde=1)
    resumo, url = como("auditor").get(execucao.get_absolute_url()), execucao.resultado["links"][0][1]
    assert "A devolver aos usuários R$ 896,38" in texto(resumo)
    assert b"<svg" in resumo.content
    assert [como(conta).get(url).status_code for conta in ("auditor", "arquivista", "administrador")] == [403, 403, 200]
    Envio.objects.update(expira_em=timezone.now() - timedelta(1))
    apagar_vencidos()
    assert (como("analista").get(url).status_code, default_storage.exists(Envio.objects.get().caminho())) == (
        410,
        False,
    )


def test_a_failed_part_fails_the_job_and_a_repeat_finishes_it(auditar, f, necta, trabalhar):
    with mock.patch("tarifas.lote.faturas.Faturador.faturar", side_effect=MemoryError):
        execucao = auditar("/admin/tarifas/versao/auditar/", FATURAS, concessao=necta.pk)
    assert execucao.estado == "falhou"
    repetir(f.analista, execucao)
    assert dict(trabalhar(execucao).resultado["dados"])["Valor devido"] == "R$ 409.591,11"


@pytest.mark.processos
def test_real_workers_one_of_them_killed_give_the_commands_result(instalacao):
    (entrada := instalacao.pasta / "e.csv").write_text(_passagens(420_000))
    instalacao.manage("tarifar_passagens", "noroeste", entrada, esperada := instalacao.pasta / "s.csv")
    instalacao.sql("UPDATE concessoes_regradereajuste SET automatico = FALSE")
    instalacao.python("""
        from django.core.files import File
        from tarifas.acoes.auditar import iniciar_auditoria
        from tarifas.lote.pedido import pelas_vigentes
        lote, conta = Concessao.objects.get(slug="noroeste"), User.objects.get(username="analista")
        iniciar_auditoria(conta, lote, pelas_vigentes(lote, "passagens"), File(open("e.csv", "rb")))
    """)
    condenado = instalacao.worker("--include=tests.apoio.armadilha")
    esperar((instalacao.pasta / "preso").exists)
    matar(condenado)
    assert instalacao.sql("SELECT COUNT(*) FROM portal_execucao WHERE mae_id IS NOT NULL") >= [(3,)]
    instalacao.ambiente["PORTAL_PRAZO"] = "6"
    instalacao.worker("--hostname=a"), instalacao.worker("--hostname=b"), instalacao.celery("beat")
    esperar(
        lambda: instalacao.sql(
            "SELECT 1 FROM portal_execucao WHERE tarefa = 'tarifas.auditar' AND estado = 'concluida'"
        ),
        180,
    )
    assert esperada.read_bytes() in [
        arquivo.read_bytes() for arquivo in instalacao.pasta.glob("arquivos/envios/*/resultado-*")
    ]


def test_a_month_first_date_fails_the_job_with_its_line(auditar, necta):
    faturas = "id;tabela;data;volume\n1;teto-comercial;10/11/2025;5\n2;teto-comercial;10/25/2025;5\n"
    execucao = auditar("/admin/tarifas/versao/auditar/", faturas, concessao=necta.pk)
    assert execucao.estado == "falhou"
    assert "linha 3, data: “10/25/2025” tem o mês antes do dia" in execucao.mensagem
