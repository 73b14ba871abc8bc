from datetime import date
from decimal import Decimal as D

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile

from concessoes.acoes.conferir_declaracao import conferir_declaracao
from concessoes.acoes.declarar import declarar
from concessoes.acoes.pagar import registrar_pagamento
from concessoes.calculo.declaracao import Declarado
from concessoes.models import Concessao, Declaracao, Repasse
from concessoes.models.declaracao import a_conferir
from portal.calculo.erros import Conflito, Recusa, SemPermissao
from tests.apoio.formularios import campos, confirmando
from tests.apoio.leitura import texto

AREA = "/area/concessoes/residuos/"
CERTO = {
    "competencia": "2026-01",
    "faturamento": "8500000",
    "tributos": "1200000",
    "arrecadado_rdo": "8123456",
    "arrecadado_rpu": "410200",
}
ERRADO = CERTO | {"arrecadado_rdo": "812345678"}
NOVAS = Declaracao.objects.filter(competencia__year=2026)


@pytest.fixture(autouse=True)
def _em_marco(monkeypatch):
    monkeypatch.setattr(Concessao, "hoje", lambda _: date(2026, 3, 10))


def _declarar(f, dados):
    return declarar(f.concessionaria, Concessao.objects.get(slug="residuos"), [("", Declarado.ler(dados))])[0]


def _planilha(fevereiro):
    linhas = f"Mês;Faturamento;Tributos;Arrecadação;RPU\n01/2026;8500000;1200000;8000000;410200\n02/2026;{fevereiro}\n"
    return SimpleUploadedFile("d.csv", linhas.encode())


def test_the_form_stores_a_slip_only_when_those_very_figures_are_confirmed(como):
    cliente, url = como("concessionaria"), f"{AREA}declarar/"
    pagina = cliente.post(url, ERRADO)
    assert "Faltou a vírgula dos centavos?" in texto(pagina)
    assert cliente.post(url, campos(pagina)).status_code == 200
    assert cliente.post(url, confirmando(pagina, tributos="1200001")).status_code == 200
    assert not NOVAS.exists()
    assert cliente.post(url, confirmando(pagina)).status_code == 302
    assert (NOVAS.get().confirmada, len(NOVAS.get().alertas), a_conferir().count()) == (True, 2, 0)


def test_a_figure_mended_at_the_confirmation_leaves_no_mark(como):
    cliente, url = como("concessionaria"), f"{AREA}declarar/"
    assert cliente.post(url, confirmando(cliente.post(url, ERRADO), arrecadado_rdo="8.123.456,78")).status_code == 302
    assert (NOVAS.get().confirmada, NOVAS.get().alertas) == (False, [])


def test_a_spreadsheet_is_confirmed_without_being_sent_again(como):
    cliente, url = como("concessionaria"), f"{AREA}planilha/"
    pagina = cliente.post(url, {"arquivo": _planilha("8500000;1200000;812345678;410200")})
    assert "02/2026 (linha 3): Arrecadação tarifária" in texto(pagina)
    assert "não é preciso reenviá-la" in texto(pagina)
    outra = cliente.post(url, confirmando(pagina, arquivo=_planilha("8500000;1200000;8123;410200")))
    assert "em milhares" in texto(outra)
    assert "Envie a planilha de novo" in texto(cliente.post(url, confirmando(pagina, lidos="x")))
    pagina = cliente.post(url, campos(pagina))
    assert not NOVAS.exists()
    assert cliente.post(url, confirmando(pagina)).status_code == 302
    assert [(d.arrecadado_rdo, d.confirmada) for d in NOVAS.all()] == [(812345678, True), (8000000, False)]
    assert NOVAS.first().em_branco == ["volume_faturado", "receitas_acessorias"]


def test_by_api_it_is_booked_and_flagged_until_an_analyst_checks_it(f, como, trabalhar, mailoutbox):
    User.objects.filter(username="analista").update(email="analista@example.org")
    for _ in range(2):
        resposta = como("concessionaria").post(
            "/api/v1/declaracoes/", ERRADO | {"concessao": "residuos"}, "application/json"
        )
        assert resposta.status_code == 201
    trabalhar()
    assert Repasse.objects.get(competencia="2026-01-01", tipo="fiscalizacao").valor == D("16255117.56")
    (email,) = [email for email in mailoutbox if "a conferir" in email.subject]
    assert "analista@example.org" in email.bcc and "812.345.678,00" in email.body
    analista, declaracao = como("analista"), NOVAS.get()
    assert "Declarações a conferir" in texto(analista.get("/admin/"))
    assert 'aguardando">A conferir' in analista.get("/admin/concessoes/declaracao/?alertas=a_conferir").text
    assert "Marcar como conferida" in texto(analista.get(declaracao.endereco_na_mesa))
    with pytest.raises(SemPermissao):
        conferir_declaracao(f.concessionaria, declaracao, "Está certo")
    feito = analista.post(f"/admin/concessoes/declaracao/{declaracao.pk}/conferir/", {"nota": "Extrato"}, follow=True)
    assert "Conferida por analista" in texto(feito)
    assert "Declarações a conferir" not in texto(analista.get("/admin/"))


def test_a_correction_clears_the_flag(f):
    errada = _declarar(f, ERRADO)
    assert list(a_conferir()) == [errada]
    assert _declarar(f, CERTO | {"motivo": "Vírgula"}).alertas == []
    assert not a_conferir().exists()
    with pytest.raises(Conflito):
        conferir_declaracao(f.analista, errada, "Tarde demais")


@pytest.mark.parametrize("valor", ["0.001", "-0.005", "10.999", "NaN", "Infinity"])
def test_a_payment_is_in_whole_centavos(f, valor):
    repasse = Repasse.objects.get(competencia="2025-12-01", tipo="fiscalizacao")
    with pytest.raises(Recusa, match=r"^valor: "):
        registrar_pagamento(f.analista, repasse, D(valor), date(2026, 2, 1), "TED")
    assert str(registrar_pagamento(f.analista, repasse, D("10.500"), date(2026, 2, 1), "TED").valor) == "10.50"
