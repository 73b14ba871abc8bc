"""What a new user finds, whatever the day, before and after the first sweeps."""

from datetime import datetime, timedelta
from unittest import mock
from zoneinfo import ZoneInfo

from django.contrib.auth.models import User
from django.core.management import call_command

from concessoes import tasks
from concessoes.models import Concessao, Medicao, ValorDeIndice
from portal.mesa import paineis_de
from portal.models import Evento, Execucao
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.passos import ACOES, a_espera_de
from tarifas.acoes.reajuste.iniciar import iniciar_os_que_vencem, iniciar_reajuste, previstos
from tarifas.exemplos import dia
from tarifas.models import Versao
from tarifas.models.acervo import acervo


def _oficiais():
    return list(ValorDeIndice.objects.filter(indice__nome__in=("IPCA", "IGP-M")).values_list())


def _reais():
    return list(Versao.objects.filter(deliberacao__concessao__slug__in=("necta", "energia", "noroeste")))


def conferir_o_dia(trabalhar):
    intactos = _oficiais(), _reais()
    call_command("carregar_exemplos", "--dia-de-trabalho")
    for _ in range(2):
        tasks.varrer(), iniciar_os_que_vencem(), trabalhar()
    assert (_oficiais(), _reais()) == intactos
    assert not Execucao.objects.exclude(estado="concluida").exists()
    assert all(Concessao.objects.get(slug=slug).ilustrativa for slug in dia.CONCESSOES)

    contas, serra = {c.username: c for c in User.objects.all()}, Concessao.objects.get(slug="agua-da-serra")
    mesa = {painel.titulo: painel for painel in paineis_de(contas["analista"]) if painel.itens}
    assert [mesa.pop(titulo).quantos for titulo in ("À minha espera", "Repasses vencidos")] == [1, 1]
    assert not [item for item in mesa.pop("Situação de cada concessão").itens if item.etiqueta]
    [reajustes] = mesa.values()
    assert serra.nome in [item.texto for item in reajustes.itens]
    assert all(p.vigencia > serra.hoje() for p in previstos() if p.na_hora and p.regra.concessao.slug != "saneamento")
    medicao = Medicao.objects.get(fase="enviada")
    assert medicao.competencia == (serra.hoje().replace(day=1) - timedelta(1)).replace(day=1)

    for papel, passo in {"diretor": "publicar", "revisor": "aprovar", "analista": "submeter"}.items():
        versao = a_espera_de(contas[papel]).earliest("pk")
        assert versao.ilustrativo
        assert "IPCA" not in f"{versao.artigos} {versao.considerandos} {versao.calculo}"
        assert conferir_versao(versao).pendentes == []
        ACOES[passo](contas[papel], versao)
    execucao = iniciar_reajuste(contas["analista"], serra, acervo().proximo_reajuste(serra))
    assert ["Percentual", "4,57%"] in trabalhar(execucao).resultado["dados"]

    antes = Evento.objects.count()
    assert (dia.carregar(), Evento.objects.count()) == ([], antes)


def test_on_the_evening_of_31_december_when_it_is_next_year_in_utc(db, trabalhar):
    agora = datetime(2031, 12, 31, 21, 30, tzinfo=ZoneInfo("America/Sao_Paulo")).astimezone(ZoneInfo("UTC"))
    # The session's example was dated from the real day.
    Concessao.objects.filter(slug="saneamento").update(completa_ate=Concessao.objects.get(slug="saneamento").inicio)
    with mock.patch("django.utils.timezone.now", return_value=agora):
        conferir_o_dia(trabalhar)
