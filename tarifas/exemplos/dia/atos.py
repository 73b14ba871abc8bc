"""An act at each step, each in a concession of its own so that publishing one outdates no other."""

from datetime import date, timedelta

from django.utils import timezone

from concessoes.models import Concessao
from portal.acoes.rodar import rodar
from portal.calculo.datas import somar_meses
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.criar import Conteudo, criar_deliberacao
from tarifas.acoes.devolver import devolver
from tarifas.acoes.reajuste.executar import reajustar
from tarifas.acoes.reajuste.iniciar import iniciar_reajuste
from tarifas.acoes.submeter import submeter
from tarifas.exemplos import noroeste, saneamento
from tarifas.exemplos.base import Equipe
from tarifas.exemplos.dia import indice
from tarifas.models import Versao

AVISO = "A concessão, o ato e todos os valores são ilustrativos."
PRACAS = {"Ponte Velha": ("38.40", "21.10"), "Campo Alto": ("52.10", "29.30"), "Rio Manso": ("45.70", "24.80")}


def _daqui_a(dias: int) -> date:
    """Or up to three days sooner, so that every year has the same day."""
    dia = timezone.localdate() + timedelta(dias)
    return dia.replace(day=min(dia.day, 28))


def _concessao(equipe: Equipe, slug: str, nome: str, setor: str, dias: int) -> Concessao:
    """Its first reajuste is `dias` away, at most 58, and so reads the index no further than last month."""
    inicio = somar_meses(_daqui_a(dias), -12)
    concessao = equipe.concessao_ilustrativa(slug, nome, setor, f"{nome} (ilustrativa)", inicio)
    equipe.regra(concessao, indice.NOME, defasagem=3, casas=2, antecedencia=60, automatico=False)
    return concessao


def _reajuste_em_revisao(equipe: Equipe, concessao: Concessao) -> Versao:
    execucao = iniciar_reajuste(equipe.analista, concessao, somar_meses(concessao.data_base, 12))
    rodar(execucao.pk, reajustar)
    execucao.refresh_from_db()
    versao = Versao.objects.get(pk=execucao.resultado["versao"])
    return submeter(equipe.analista, versao, "Conferi o índice e as tabelas.")


def a_publicar(equipe: Equipe, slug: str) -> None:
    concessao = _concessao(equipe, slug, "Rodovia do Vale", "pedagio", 25)
    pracas = [{"nome": nome, "km_simples": km, "extensao_referencial": ref} for nome, (km, ref) in PRACAS.items()]
    dados = {"tkm_simples": "0.1620", "tkm_dupla": "0.2270", "pracas": pracas, "categorias": noroeste.categorias()}
    equipe.fixar_tarifas(concessao, "pedagio-lote", dados, "Fixa as tarifas de pedágio da Rodovia do Vale.", AVISO)
    aprovar(equipe.revisor, _reajuste_em_revisao(equipe, concessao), "De acordo com o contrato.")


def a_revisar(equipe: Equipe, slug: str) -> None:
    concessao = _concessao(equipe, slug, "Águas do Litoral", "saneamento", 48)
    precos = {10: "0", 20: "6.12", 50: "9.87", None: "13.40"}
    saneamento.fixar(equipe, concessao, saneamento.tabelas_basicas("38.70", precos))
    _reajuste_em_revisao(equipe, concessao)


def a_reajustar(equipe: Equipe, slug: str) -> None:
    concessao = _concessao(equipe, slug, "Águas da Serra", "saneamento", 56)
    precos = {10: "0", 20: "4.95", 50: "8.26", None: "11.18"}
    saneamento.fixar(equipe, concessao, saneamento.tabelas_basicas("31.50", precos))


def a_concluir(equipe: Equipe) -> None:
    """A new category, which the reviewer has sent back."""
    tabela = saneamento.tabela_de("assistencial", "Assistencial", "19.80", {20: "4.15", None: "6.30"}, esgoto_pct=80)
    versao = criar_deliberacao(
        equipe.analista,
        Concessao.objects.get(slug="saneamento"),
        Conteudo([tabela], ("Tarifas da categoria assistencial",), signatario="Diretor-Presidente", ilustrativo=AVISO),
        natureza="atualizacao",
        ementa="Cria a categoria assistencial, para entidades sem fins lucrativos.",
        vigencia_inicio=somar_meses(timezone.localdate().replace(day=1), 3),
    )
    submeter(equipe.analista, versao)
    devolver(equipe.revisor, versao, "Falta o número do processo. Informe-o em “Editar o texto” e envie de novo.")
