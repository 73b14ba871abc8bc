"""Who is who after a change of concessionaire, and what each party is told that it owes or is owed."""

import importlib
import io
from datetime import UTC, date, datetime
from decimal import Decimal
from types import SimpleNamespace
from unittest import mock

import openpyxl
import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concessoes.acoes.trocar import efetivar_trocas
from concessoes.calculo.posicao import Titulo
from concessoes.calculo.saldos import Item, em_faixas, saldos_de
from concessoes.models import Concessao, Concessionaria, Medicao, Repasse, TrocaDeConcessionaria, Vinculo
from concessoes.models.acesso import empresa_em
from portal.models import Evento, gatilhos
from tests.apoio.leitura import texto, texto_do_pdf

TROCAS = "/admin/concessoes/trocadeconcessionaria/"
AREA = "/area/concessoes/residuos/"


@pytest.fixture
def concessao(db):
    return Concessao.objects.get(slug="residuos")


@pytest.fixture
def nova(db):
    empresa = Concessionaria.objects.create(nome="Sucessora S/A", nome_curto="Sucessora")
    Vinculo.objects.create(conta=User.objects.create_user("sucessora"), concessionaria=empresa)
    return empresa


@pytest.fixture
def trocar(como, concessao, nova):
    def enviar(desde, empresa=nova, conta="administrador"):
        dados = {"concessao": concessao.pk, "sucessora": empresa.pk, "desde": desde, "fundamento": "Aditivo 3"}
        return como(conta).post(f"{TROCAS}add/", dados)

    return enviar


def _api(cliente, rota):
    return cliente.get(f"/api/v1/{rota}/?page_size=500").json()["results"]


def _meses(cliente, rota):
    return {linha["competencia"] for linha in _api(cliente, rota)}


def _em(dia):
    return mock.patch("concessoes.models.cadastro.hoje_em", return_value=dia)


def _dever(concessao, ano, mes, valor, tipo="fiscalizacao"):
    dia = date(ano, mes, 1)
    return Repasse.objects.create(
        concessao=concessao, tipo=tipo, competencia=dia, vencimento=dia, valor=Decimal(valor), em_aberto=True
    )


def test_each_company_sees_and_declares_only_its_own_period(como, concessao, nova, trocar, trabalhar):
    trabalhar()
    assert trocar("15/07/2025").status_code == 302
    assert Concessao.objects.get(pk=concessao.pk).concessionaria == nova
    assert Evento.objects.filter(acao="Troca de concessionária registrada", detalhe__contains="Aditivo 3").exists()
    velha, sucessora = como("concessionaria"), como("sucessora")
    for rota in ("declaracoes", "repasses"):
        assert _meses(velha, rota) == {f"2025-{mes:02}" for mes in range(1, 8)}
        assert min(_meses(sucessora, rota)) == "2025-08"
    assert (_meses(velha, "medicoes"), _meses(sucessora, "medicoes")) == (set(), {"2025-12"})
    de_julho = [any("07/2025" in e["titulo"] for e in _api(c, "execucoes")) for c in (velha, sucessora)]
    assert de_julho == [True, False]
    julho = Repasse.objects.filter(competencia="2025-07-01").first()
    for url in (f"/area/repasses/{julho.pk}/", f"{AREA}declarar/?mes=07/2025"):
        assert (velha.get(url).status_code, sucessora.get(url).status_code) == (200, 404)
    assert "de 07/2025" not in texto(sucessora.get(f"{AREA}?ano=2025"))
    pdf = texto_do_pdf(velha.get(f"{AREA}extrato.pdf").content)
    assert "de 07/2025" in pdf and "de 08/2025" not in pdf and "Sucessora" not in pdf
    mes = {"concessao": "residuos", "faturamento": "9", "tributos": "1", "arrecadado_rdo": "9", "motivo": "Erro"}
    for cliente, alheio in ((sucessora, "2025-07"), (velha, "2025-08")):
        resposta = cliente.post("/api/v1/declaracoes/", mes | {"competencia": alheio}, "application/json")
        assert resposta.status_code == 403 and "outra concessionária" in resposta.json()["mensagem"]


def test_only_an_administrator_changes_the_company(como, concessao, trocar):
    assert trocar("01/07/2025", conta="analista").status_code == 403
    pagina = como("administrador").get(f"/admin/concessoes/concessao/{concessao.pk}/change/")
    assert "concessionaria" not in pagina.context["adminform"].form.fields
    assert "já é a concessionária" in texto(trocar("01/07/2025", concessao.concessionaria))
    assert "começa em 01/01/2025" in texto(trocar("01/07/2024"))
    trocar("01/07/2025")
    assert "já tem uma troca neste dia" in texto(trocar("01/07/2025"))


def test_a_future_change_takes_effect_on_its_day(como, concessao, nova, trocar):
    with _em(date(2026, 2, 28)):
        trocar("01/03/2026")
        efetivar_trocas()
        assert como("sucessora").get(AREA).status_code == 404
    with _em(date(2026, 3, 1)):
        efetivar_trocas()
        efetivar_trocas()
    assert Concessao.objects.get(pk=concessao.pk).concessionaria == nova
    assert Evento.objects.get(acao="Concessionária trocada").quem == "Sistema"


def test_a_mistyped_change_is_corrected_or_undone(como, concessao, nova, trocar):
    velha, terceira, cliente = concessao.concessionaria, Concessionaria.objects.first(), como("administrador")
    trocar("01/09/2025")
    trocar("01/03/2025", terceira)
    primeira, segunda = concessao.trocas.all()
    assert (primeira.anterior, segunda.anterior) == (velha, terceira)
    dados = {"sucessora": terceira.pk, "desde": "01/11/2025", "fundamento": "Aditivo", "motivo": "Data errada"}
    cliente.post(f"{TROCAS}{primeira.pk}/change/", dados | {"visto": primeira.historico.first().history_id})
    assert [empresa_em(concessao, date(2025, mes, 1)) for mes in (8, 9, 11)] == [velha, nova, terceira]
    for troca, fica in ((segunda, terceira), (primeira, velha)):
        cliente.post(f"{TROCAS}{troca.pk}/delete/", {"post": "yes"})
        assert Concessao.objects.get(pk=concessao.pk).concessionaria == fica
    assert Evento.objects.filter(acao="Troca de concessionária desfeita").count() == 2


def test_a_change_made_in_place_is_derived_from_the_history(concessao, nova):
    velha = concessao.concessionaria
    concessao.historico.update(history_date=datetime(2025, 1, 1, 12, tzinfo=UTC))
    for empresa, mes, hora in ((nova, 3, 12), (velha, 3, 13), (nova, 7, 1), (nova, 9, 12)):
        concessao.concessionaria, concessao._history_date = empresa, datetime(2025, mes, 10, hora, tzinfo=UTC)
        concessao.gravar(None, f"Edição {mes}")
    migracao = importlib.import_module("concessoes.migrations.0004_trocas_do_historico")
    migracao.derivar_trocas(apps, SimpleNamespace(connection=connection))
    troca = TrocaDeConcessionaria.objects.get()
    assert (troca.anterior, troca.sucessora, troca.desde) == (velha, nova, date(2025, 7, 9))
    assert troca.fundamento.endswith("Edição 7")


def test_the_poder_concedente_reads_what_is_owed_to_it(como):
    cliente = como("concedente")
    assert {repasse["credor"] for repasse in _api(cliente, "repasses")} == {"Poder concedente"}
    assert len(_meses(cliente, "declaracoes")) == 12 and len(_api(cliente, "medicoes")) == 1
    assert not _api(cliente, "execucoes")
    assert "Taxa de regulação" not in texto(cliente.get(f"{AREA}?ano=2025"))
    assert "Taxa de regulação" not in texto_do_pdf(cliente.get(f"{AREA}extrato.pdf").content)
    mes = {
        "concessao": "residuos",
        "competencia": "2026-01",
        "faturamento": "9",
        "tributos": "1",
        "arrecadado_rdo": "9",
    }
    assert cliente.post("/api/v1/declaracoes/", mes, "application/json").status_code == 403


def test_superseded_declarations_are_flagged(como):
    cliente = como("concessionaria")
    mes = {"concessao": "residuos", "competencia": "2025-02", "faturamento": "9", "tributos": "1", "motivo": "Erro"}
    nova = cliente.post("/api/v1/declaracoes/", mes | {"arrecadado_rdo": "9"}, "application/json").json()
    versoes = [d["substituida"] for d in _api(cliente, "declaracoes") if d["competencia"] == "2025-02"]
    assert versoes == [False, True] and nova["substituida"] is False and nova["alertas"]


def test_the_first_page_and_the_statement_add_up_every_year(como, concessao):
    gatilhos.remover()
    Repasse.objects.update(valor=Decimal(0), pago=Decimal(0), em_aberto=False)
    _dever(concessao, 2023, 5, "1000.10")
    _dever(concessao, 2024, 5, "200.02")
    _dever(concessao, 2024, 12, "30.00", "taxa_regulacao")
    medicao = Medicao.objects.get().valor
    esperado = {
        "concessionaria": [("A pagar", Decimal("1230.12"), Decimal("1230.12")), ("A receber", medicao, 0)],
        "concedente": [("A receber", Decimal("1200.12"), Decimal("1200.12"))],
        "municipio": [("A pagar", medicao, 0)],
        "auditor": [("A receber", 30, 30)],
    }
    for conta, totais in esperado.items():
        ((parte, saldos),) = como(conta).get("/area/").context["posicoes"]
        assert [(s.rotulo, s.aberto, s.vencido) for s in saldos] == totais
        livro = openpyxl.load_workbook(io.BytesIO(como(conta).get(f"/area/partes/{parte.chave}/extrato.xlsx").content))
        resumo = list(livro["Resumo"].values)[4:]
        assert [(r[0], Decimal(str(r[2])), Decimal(str(r[3]))) for r in resumo] == totais
    pagina = texto(como("concessionaria").get(f"{AREA}?ano=2025"))
    assert "Fiscalização de 05/2023" in pagina and "1.230,12" in pagina


def test_a_partys_pages_make_no_query_per_row(como, concessao):
    cliente = como("concessionaria")

    def contar():
        with CaptureQueriesContext(connection) as consultas:
            for url in ("/area/", AREA, f"/area/partes/concessionaria-{concessao.concessionaria_id}/extrato.xlsx"):
                assert cliente.get(url).status_code == 200
        return len(consultas)

    _dever(concessao, 2024, 1, "10")
    antes = contar()
    for mes in (2, 3, 4):
        _dever(concessao, 2024, mes, "10")
    assert contar() <= antes


def test_currencies_and_overpayments_stay_apart():
    hoje = date(2026, 1, 15)

    def item(valor, pago, vence, moeda="R$", encargos=0):
        titulo = Titulo("T", "/", "A", "B", hoje, vence, Decimal(valor), Decimal(pago))
        return Item(titulo, "a", "b", "C", moeda, hoje, Decimal(encargos))

    ontem = date(2026, 1, 14)
    itens = [
        item(100, 40, ontem, encargos=2),
        item(7, 0, hoje),
        item(5, 0, None),
        item(1, 9, ontem),
        item(3, 0, ontem, "Cr$"),
    ]
    assert [(s.rotulo, s.moeda, s.aberto, s.vencido, s.credito, s.encargos) for s in saldos_de("a", itens)] == [
        ("A pagar", "Cr$", 3, 3, 0, 0),
        ("A pagar", "R$", 72, 60, 8, 2),
    ]


def test_a_long_list_of_months_becomes_ranges():
    meses = [date(2025, 12, 1), *(date(2026, mes, 1) for mes in (1, 2, 3, 5, 7, 8))]
    assert [texto for _, texto in em_faixas(meses)] == ["12/2025 a 03/2026", "05/2026", "07/2026 a 08/2026"]
    assert [texto for _, texto in em_faixas(meses[:2])] == ["12/2025", "01/2026"]
