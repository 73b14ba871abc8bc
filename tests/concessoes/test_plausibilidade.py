from datetime import date
from decimal import Decimal as D

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from concessoes.acoes.confirmar_indice import confirmar_valores
from concessoes.acoes.importar_indice import importar_indice
from concessoes.calculo.indice import MesDoIndice
from concessoes.calculo.plausibilidade import estranhezas
from concessoes.indices.leitura import ler_serie
from concessoes.models import Concessao, Divergencia, Indice, ValorDeIndice
from portal.acoes.contas import conta_do_sistema
from portal.calculo.datas import somar_meses
from portal.calculo.erros import Conflito, SemPermissao
from portal.models import Evento
from tarifas.acoes.reajuste.iniciar import iniciar_reajuste
from tests.apoio.compartilhado import compartilhado
from tests.apoio.formularios import campos
from tests.apoio.leitura import comando, texto

INICIO, JUNHO = date(2020, 1, 1), date(2025, 6, 1)
CALMOS = ["0.3", "0.5", "-0.1", "0.8"] * 5
NUMEROS = [str(1000 + 4 * i) for i in range(20)]


def _serie(valores, medida="variacao_pct"):
    return [MesDoIndice.ler({"mes": somar_meses(INICIO, i), medida: v}) for i, v in enumerate(valores)]


def _duvidosos(serie, desde=0):
    duvidas = estranhezas(serie, [m.mes for m in serie[desde:]])
    return [i for i, m in enumerate(serie) if m.mes in duvidas]


@pytest.mark.parametrize(
    ("nome", "arquivo"),
    [
        ("IPCA", "ibge_ipca_SerieHist_1994-2019.xls"),
        ("IPCA", "ipca.csv"),
        ("IPCA", "sgs433_api_1994-2026-07.json"),
        ("IGP-M", "igpm.csv"),
        ("IGP-M", "ipeadata_igpm_1989-2022.csv"),
    ],
)
def test_real_series_raise_no_doubt(nome, arquivo):
    assert _duvidosos(ler_serie(nome, compartilhado(f"data/indices/{arquivo}").read_bytes())) == []


@pytest.mark.parametrize("i", [0, 1, 10, 18, 19])
def test_a_shifted_comma_is_blamed_on_its_own_month(i):
    for valores, medida, errados in ((CALMOS, "variacao_pct", (27, -8)), (NUMEROS, "numero_indice", (104, 10400))):
        for errado in errados:
            assert _duvidosos(_serie([*valores[:i], errado, *valores[i + 1 :]], medida)) == [i]


def test_wrong_months_do_not_vouch_for_each_other():
    assert _duvidosos(_serie(CALMOS + ["27", "45"] * 6), 20) == list(range(20, 32))
    assert _duvidosos(_serie([*NUMEROS, "108.0", "108.4", "108.8"], "numero_indice"), 20) == [20]
    assert _duvidosos(_serie(["0.3", "27"])) == [1]


def test_a_percentage_must_agree_with_the_numbers():
    serie = _serie(["1000.00", "1004.00"], "numero_indice")
    assert _duvidosos([serie[0], serie[1].com(variacao_pct="0.40")]) == []
    assert estranhezas([serie[0], serie[1].com(variacao_pct="-0.40")], [serie[1].mes]) == {
        serie[1].mes: "A variação de 02/2020, -0,40%, contradiz os números-índice, que dão 0,40%."
    }


def _junho(nome="IGP-M"):
    return ValorDeIndice.objects.filter(indice__nome=nome, mes=JUNHO)


def _em_uso(nome="IGP-M"):
    return next((m for m in Indice.objects.get(nome=nome).serie() if m.mes == JUNHO), None)


def test_the_form_refuses_until_confirmed(como):
    cliente, url = como("analista"), f"/admin/concessoes/valordeindice/{_junho().get().pk}/change/"
    antes = _em_uso()
    recusa = cliente.post(url, campos(cliente.get(url), variacao_pct="27", motivo="Correção"))
    assert "A variação de 06/2025, 27%, fica fora do esperado" in texto(recusa)
    assert cliente.post(url, campos(recusa)).status_code == 200
    assert _em_uso() == antes
    assert cliente.post(url, campos(recusa, confirmar="on")).status_code == 302
    assert _em_uso().variacao_pct == 27
    assert Evento.objects.filter(acao="Valor de índice confirmado").count() == 1
    assert cliente.post(url, campos(cliente.get(url), fonte="FGV", motivo="Fonte")).status_code == 302


def test_the_preview_asks_and_a_waiting_month_can_be_imported_again(como):
    cliente, url = como("analista"), "/admin/concessoes/indice/importar/"

    def importar(valor, **marcas):
        arquivo = SimpleUploadedFile("a.csv", f"data;valor\n01/06/2025;{valor}\n".encode())
        previa = cliente.post(url, {"nome": "IGP-M", "arquivo": arquivo})
        assert cliente.post(url, campos(previa, **marcas)).status_code == 302
        return "fora do esperado" in texto(previa), _em_uso() and _em_uso().variacao_pct

    _junho().delete()
    assert [importar("27,00"), importar("27,00"), importar("0,27")] == [(True, None), (True, None), (False, D("0.27"))]
    _junho().delete()
    assert [importar("27,00"), importar("27,00", confirmar="on")] == [(True, None), (True, 27)]


def test_the_command_says_what_waits(db, tmp_path):
    _junho().delete()
    (arquivo := tmp_path / "a.csv").write_text("data;valor\n01/06/2025;27,00\n")
    assert [m["mes"] for m in comando("importar_indice", "IGP-M", arquivo)["a_confirmar"]] == ["2025-06"]
    assert _em_uso() is None
    visto = _junho().get()
    with pytest.raises(SemPermissao):
        confirmar_valores(conta_do_sistema(), [visto], "Conferido")
    assert comando("importar_indice", "IGP-M", arquivo, "--confirmar")["a_confirmar"] == []
    assert _em_uso().variacao_pct == 27


def test_a_run_waits_until_the_desk_confirms(f, como, trabalhar):
    _junho("IPCA").delete()
    importar_indice(f.analista, "IPCA", [MesDoIndice.ler({"mes": JUNHO, "numero_indice": "73129.7"})], "IBGE")
    execucao = trabalhar(iniciar_reajuste(f.analista, Concessao.objects.get(slug="residuos"), date(2026, 1, 1)))
    assert (execucao.estado, "IPCA de 06/2025" in execucao.mensagem) == ("aguardando", True)
    cliente, visto = como("analista"), _junho("IPCA").get()
    url = f"/admin/concessoes/indice/{visto.indice_id}/confirmar/"
    assert url in cliente.get("/admin/").content.decode()
    assert "73.129,7" in texto(cliente.get(url))
    assert "mudou" in texto(cliente.post(url, {"meses": f"{visto.pk}:None:7312.97", "motivo": "IBGE"}))
    previa = cliente.post(url, {"meses": f"{visto.pk}:None:73129.7", "motivo": "IBGE"})
    assert "Esta alteração muda repasses" in texto(previa)
    assert cliente.post(url, campos(previa)).status_code == 302
    assert trabalhar(execucao).estado == "concluida"
    with pytest.raises(Conflito):
        confirmar_valores(f.analista, [visto], "De novo")


def test_a_divergence_shows_the_doubt(f, como):
    importar_indice(f.analista, "IGP-M", [MesDoIndice.ler({"mes": JUNHO, "variacao_pct": "27"})], "FGV")
    cliente, url = como("analista"), f"/admin/concessoes/divergencia/{Divergencia.objects.get().pk}/decidir/"
    assert "27%, fica fora do esperado" in texto(cliente.get(url))
    cliente.post(url, {"aceitar": 1, "motivo": "Conferido"})
    assert _em_uso().variacao_pct == 27
