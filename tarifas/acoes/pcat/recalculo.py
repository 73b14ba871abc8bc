"""What a finished run holds. Its models are stored as JSON text, since PostgreSQL would reorder their keys."""

import json
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.urls import reverse

from concessoes.models import Concessao
from portal.acoes.agendar import solicitantes
from portal.models import Execucao
from tarifas.acoes.pcat.identidade import avisos_de_identidade
from tarifas.calculo.energia.cenario import Cenario
from tarifas.calculo.energia.processo import Processo
from tarifas.calculo.energia.processo_entrada import EntradaProcesso
from tarifas.leitura.aneel_pcat import Pcat

TAREFA, METODO = "tarifas.recalcular_pcat", "energia-processo"


@dataclass
class Recalculo:
    """A workbook's run, or a scenario's."""

    execucao: Execucao

    def __str__(self) -> str:
        return self.execucao.titulo

    def get_absolute_url(self) -> str:
        return reverse("admin:pcat", args=[self.execucao.pk])

    @cached_property
    def original(self) -> "Recalculo":
        origem = self.execucao.entrada.get("origem")
        return Recalculo(Execucao.objects.get(pk=origem)) if origem else self

    @cached_property
    def concessao(self) -> Concessao:
        return Concessao.objects.get(slug=self.execucao.escopo)

    @cached_property
    def pcat(self) -> Pcat:
        return Pcat.ler(json.loads(self.original.execucao.resultado["pcat"]))

    @cached_property
    def cenario(self) -> Cenario:
        return Cenario.ler(self.execucao.entrada.get("cenario", {}))

    @cached_property
    def mudancas(self) -> list[tuple[str, str]]:
        return self.cenario.em_palavras(self.pcat.entrada)

    @property
    def entrada(self) -> EntradaProcesso:
        return self.cenario.aplicar(self.pcat.entrada)

    @cached_property
    def resultado(self) -> Processo:
        return Processo.ler(json.loads(self.execucao.resultado["processo"]))

    @property
    def divergencias(self) -> list[dict[str, str]]:
        """Of the unchanged inputs, in a scenario too."""
        return self.original.execucao.resultado["divergencias"]

    @property
    def vigencia(self) -> date:
        return self.concessao.hoje()

    @property
    def autores(self) -> set[int]:
        """The accounts that sent the workbook, made the scenarios that led here, or ran either again."""
        contas = (*solicitantes(self.original.execucao), *solicitantes(self.execucao))
        return {*self.execucao.entrada.get("autores", ()), *(conta.pk for conta in contas)}

    @cached_property
    def avisos(self) -> list[str]:
        ressalvas = self.cenario.ressalvas(self.pcat.entrada) if self.mudancas else []
        de_outra = avisos_de_identidade(self.original.execucao, self.concessao, self.pcat.distribuidora)
        return list(dict.fromkeys((*de_outra, *self.pcat.avisos, *self.resultado.avisos, *ressalvas)))
