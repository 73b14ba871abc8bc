"""A concession whose record stops on a date is not chased for what came after."""

from datetime import date

import pytest
from django.urls import reverse

from concessoes.acoes.declarar import declarar
from concessoes.acoes.vigiar import varrer_livros
from concessoes.calculo.declaracao import Declarado
from concessoes.models import Concessao, ValorDeIndice
from concessoes.models.livro import meses_sem_declaracao
from portal.models import Execucao
from tarifas.acoes.reajuste.iniciar import iniciar_os_que_vencem, iniciar_reajuste
from tests.apoio.formularios import campos


def _encerrar(slug, dia):
    Concessao.objects.filter(slug=slug).update(completa_ate=dia)
    return Concessao.objects.get(slug=slug)


def _mesa(cliente):
    paineis = [p for p in cliente.get("/admin/").context["paineis"] if p.titulo != "Situação de cada concessão"]
    return {item.texto: item.detalhe for painel in paineis for item in painel.itens}


@pytest.mark.parametrize(("ate", "cobrado"), [(date(2024, 4, 30), False), (date(2024, 5, 1), True)])
def test_only_a_reajuste_within_the_record_is_awaited(como, ate, cobrado):
    _encerrar("noroeste", ate)
    assert ("Lote Noroeste" in _mesa(como("analista"))) == cobrado
    iniciar_os_que_vencem()
    assert Execucao.objects.filter(chave="reajuste:noroeste:2024-05-01").exists() == cobrado


def test_staff_still_run_a_later_one(f, trabalhar):
    execucao = iniciar_reajuste(f.analista, _encerrar("noroeste", date(2023, 5, 1)), date(2024, 5, 1))
    assert trabalhar(execucao).estado == "concluida"


def test_later_months_are_booked_only_if_declared(f, trabalhar):
    lixo = _encerrar("residuos", date(2026, 2, 27))
    trabalhar(), varrer_livros()
    assert meses_sem_declaracao(lixo) == [date(2026, 1, 1)]
    assert lixo.repasses.latest("competencia").competencia == date(2026, 1, 1)
    dezembro = lixo.declaracoes.get(competencia="2025-12-01")
    valores = {n: getattr(dezembro, n) for n in Declarado.model_fields if n not in ("competencia", "motivo")}
    declarar(f.analista, lixo, [("", Declarado(competencia=date(2026, 4, 1), **valores))]), trabalhar()
    assert {r.competencia.month for r in lixo.repasses.filter(competencia__year=2026)} == {1, 4}


def test_a_series_that_only_archives_use_may_stop_but_not_have_holes(como):
    ValorDeIndice.objects.filter(indice__nome="IGP-M", mes__year__gte=2025).delete()
    assert "IGP-M" not in _mesa(cliente := como("analista"))
    ValorDeIndice.objects.filter(indice__nome="IGP-M", mes="2023-06-01").delete()
    assert _mesa(cliente)["IGP-M"] == "Meses que faltam: 06/2023."
    _encerrar("necta", None)
    assert "de 01/2025 a" in _mesa(cliente)["IGP-M"]


def test_staff_edit_it_and_the_api_gives_it(como, client, necta):
    cliente, url = como("analista"), reverse("admin:concessoes_concessao_change", args=[necta.pk])
    assert client.get("/api/v1/concessoes/necta/").json()["completa_ate"] == "2025-09-22"
    for errada in ("01/01/1990", "01/01/2199"):
        resposta = cliente.post(url, campos(cliente.get(url), completa_ate=errada, motivo="Teste"))
        assert list(resposta.context["adminform"].form.errors) == ["completa_ate"]
    cliente.post(url, campos(cliente.get(url), completa_ate="", motivo="O acervo foi posto em dia"))
    assert client.get("/api/v1/concessoes/necta/").json()["completa_ate"] is None
