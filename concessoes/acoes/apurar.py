"""The runs that work out repasses: a month's, a year's taxa, or a concession's whole books."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.urls import reverse

from concessoes.acoes.lancar import acertar
from concessoes.calculo.repasses import DA_AGENCIA, MORAS, TIPOS
from concessoes.models import Concessao
from concessoes.models.livro import com_livro
from concessoes.models.livro.devido import Apuracao
from concessoes.models.livro.diferencas import Posicao
from portal.acoes.agendar import agendar
from portal.acoes.rodar import Corrida
from portal.calculo.datas import formatar_mes, meses_entre
from portal.calculo.erros import FaltamDados
from portal.calculo.memoria import Caderno
from portal.calculo.numeros import dinheiro, formatar
from portal.models import Execucao

DO_LIVRO = "concessoes.apurar_livro"


def _agendar(concessao: Concessao, tarefa: str, periodo: str, titulo: str, de_novo: bool) -> Execucao:
    entrada = {"periodo": periodo, "links": [("Ver as declarações", reverse("area-concessao", args=[concessao.slug]))]}
    chave = f"{tarefa}:{concessao.slug}:{periodo}"
    return agendar(
        None, f"concessoes.{tarefa}", chave, f"{titulo}: {concessao}", entrada, concessao.slug, de_novo=de_novo
    )


def agendar_taxa(concessao: Concessao, ano: int, *, de_novo: bool = False) -> None:
    apuracao, meses = Apuracao(concessao), meses_entre(max(date(ano, 1, 1), concessao.inicio), date(ano, 12, 1))
    if ano < concessao.hoje().year and any(apuracao.termos(mes).valor("taxa_regulacao_pct") for mes in meses):
        _agendar(concessao, "apurar_taxa", str(ano), f"Taxa de regulação de {ano}", de_novo)


def agendar_apuracao(concessao: Concessao, competencia: date) -> None:
    _agendar(concessao, "apurar_repasses", competencia.isoformat(), f"Repasses de {formatar_mes(competencia)}", True)
    agendar_taxa(concessao, competencia.year, de_novo=True)


def agendar_taxas_vencidas() -> None:
    """Every closed year in which a concession declared something."""
    for concessao in com_livro():
        for ano in concessao.declaracoes.dates("competencia", "year"):
            agendar_taxa(concessao, ano.year)


def agendar_livros(concessao: int | None = None) -> None:
    """Some of a concession's data was written, or an index of all. The run finds out what that moved, if anything."""
    for uma in com_livro() if concessao is None else com_livro().filter(pk=concessao):
        _agendar(uma, "apurar_livro", "", "Conferência dos repasses", True)


def _relatar(resultado: dict[str, Any], concessao: Concessao, dados: list[tuple[str, str]]) -> None:
    lista = f"{reverse('admin:concessoes_repasse_changelist')}?concessao__id__exact={concessao.pk}"
    resultado |= {"dados": dados, "links": [("Ver os repasses", lista)]}
    resultado["ilustrativo"] = "As declarações são de uma concessão de exemplo." if concessao.ilustrativa else ""


def _detalhar(resultado: dict[str, Any], concessao: Concessao, titulo: str, posicoes: Sequence[Posicao]) -> None:
    caderno, dados = Caderno(titulo), []
    for posicao in (p for p in posicoes if p.repasse.tipo not in MORAS or p.repasse.pk):
        nome, devido = TIPOS[posicao.repasse.tipo], posicao.devido
        ajuste = f" (ajuste de {dinheiro(posicao.diferenca, concessao.moeda)})" * bool(
            posicao.diferenca and posicao.lancamentos
        )
        dados.append((nome, devido.falta if devido.valor is None else dinheiro(devido.valor, concessao.moeda) + ajuste))
        caderno.incluir(devido.caderno.fechar(), nome if len(posicoes) > 1 else "")
    _relatar(resultado, concessao, dados)
    resultado["memoria"] = caderno.fechar().em_json()


def apurar_repasses(corrida: Corrida) -> None:
    concessao, mes = Concessao.objects.get(slug=corrida.execucao.escopo), date.fromisoformat(corrida.entrada["periodo"])
    corrida.progredir(30, "Calculando os repasses")
    with corrida.conclusao() as resultado:
        # A declaration books its month even where an upgrade holds older differences.
        feitas = acertar(
            concessao, lambda item: item[1] == mes and item[0] not in DA_AGENCIA, lambda p: not p.lancamentos
        )
        # December's taxa has a run of its own. A company that left during the year has its taxa in its last month.
        acertar(concessao, lambda item: item[0] in DA_AGENCIA and mes <= item[1] < date(mes.year, 12, 1))
        _detalhar(resultado, concessao, f"Repasses de {formatar_mes(mes)}", feitas)


def apurar_taxa_do_ano(corrida: Corrida) -> None:
    concessao, ano = Concessao.objects.get(slug=corrida.execucao.escopo), int(corrida.entrada["periodo"])
    with corrida.conclusao() as resultado:
        feitas = acertar(concessao, lambda item: item[1] == date(ano, 12, 1) and item[0] in DA_AGENCIA)
        if falta := next((posicao.devido.falta for posicao in feitas if posicao.devido.valor is None), ""):
            raise FaltamDados(falta)
        _detalhar(resultado, concessao, f"Taxa de regulação de {ano}", feitas)


def apurar_livro(corrida: Corrida) -> None:
    concessao = Concessao.objects.get(slug=corrida.execucao.escopo)
    corrida.progredir(30, "Conferindo os repasses com o contrato")
    with corrida.conclusao() as resultado:
        lancadas = [posicao for posicao in acertar(concessao) if posicao.diferenca]
        _relatar(resultado, concessao, [("Lançamentos feitos", formatar(len(lancadas)))])
