"""A base calculation of one concession, worked out under each variant. Nothing is stored."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

from concessoes.calculo.formula import e_fator_x
from concessoes.models import Concessao
from concessoes.models.fontes import Fontes
from concessoes.models.parametro import Contrato
from portal.arquivos import sha256
from portal.calculo.arredondamento import arredondar, guardar, taxa
from portal.calculo.datas import formatar_data
from portal.calculo.descricao import Campo, como_celula, descrever
from portal.calculo.erros import Recusa
from portal.calculo.metodo import Metodo
from portal.calculo.numeros import com_sinal, em_texto
from tarifas.calculo.anualidade import impedimento
from tarifas.calculo.cenarios.contas import Consumidores
from tarifas.calculo.cenarios.variante import Cenario, Figura, Variante, colunas_escalaveis, escalar, figuras_de
from tarifas.calculo.roteiro import Anual, Etapa
from tarifas.calculo.roteiro.digitado import DO_CONTEXTO
from tarifas.calculo.setores import SETORES
from tarifas.models.acervo import acervo
from tarifas.models.ciclo import Ciclo, ultimo_ciclo
from tarifas.models.roteiro.anual import CAMPO_DO_PERCENTUAL, Insumos
from tarifas.models.roteiro.percurso import Calculado, Percurso

SEM_OS_FINANCEIROS = (
    "A fórmula tem termos financeiros, e um percentual informado os deixaria na base do ciclo seguinte. Para adotar "
    "esta variante, registre a mudança no fator X ou nos termos da regra de reajuste."
)


def _fator_x(insumos: Insumos) -> Decimal:
    """The contract's: a parameter, or a term of its formula with the sign reversed."""
    fontes, dia = insumos.fontes, insumos.referencia
    termos = [termo for termo in fontes.termos(dia) if e_fator_x(termo.nome)]
    pontos = (fontes.valor_do_ciclo(t.nome, dia.year) if t.anual or t.pct is None else t.pct for t in termos)
    do_contrato = fontes.valor("fator_x_pct", insumos.vigencia)
    return do_contrato - sum(filter(None, pontos))


def consumidores_de(concessao: Concessao, ciclo: Ciclo, dia: date) -> Consumidores:
    vigentes, parametros = [vigente.tabela for vigente in ciclo.vigentes], Contrato(concessao, dia).valores()
    return Consumidores(SETORES[concessao.setor], vigentes, dia, concessao.arredondamento, parametros)  # type: ignore[arg-type]


def visto_de(calculado: Calculado, inicio: date) -> str:
    return sha256(f"{inicio}{calculado.calculo.model_dump_json()}".encode())


@dataclass
class Base:
    concessao: Concessao
    metodo: Metodo
    dia: date
    """The start of a variant that gives none, and the day of the tables that all are compared with."""
    data_base: date | None = None
    """For the yearly reajuste, which reads the index by itself."""
    digitado: Mapping[str, Any] = field(default_factory=dict)

    @property
    def anual(self) -> bool:
        return self.data_base is not None

    @property
    def campos(self) -> list[Campo]:
        return [campo for campo in descrever(self.metodo.entrada) if campo.nome not in DO_CONTEXTO]

    @property
    def percentual(self) -> str:
        """The input that takes the reajuste's percentage, if the method has one."""
        return CAMPO_DO_PERCENTUAL.get(self.metodo.nome, "")

    @cached_property
    def ciclo(self) -> Ciclo:
        return ultimo_ciclo(self.concessao, self.dia)

    def _com_outro_fator_x(self, etapa: Etapa, inicio: date, outro: Decimal) -> dict[str, Any]:
        """The contract's percentage, with its own fator X given back and this one taken off."""
        if (etapa.digitado or {}).get(self.percentual) is not None:
            raise Recusa("Informe o percentual ou o fator X: o percentual informado já é o final.")
        dados, insumos = Percurso(self.concessao, inicio).dados(etapa)
        assert insumos
        financeiros = (1 + taxa(insumos.financeiro)) / (1 + taxa(insumos.ciclo.financeiro_pct))
        pct = Fraction(dados[self.percentual]) + Fraction(_fator_x(insumos) - outro) * financeiros
        return {self.percentual: em_texto(guardar(pct))}

    def perde_os_financeiros(self, etapa: Etapa) -> bool:
        """A typed percentage cannot say which part of it is to stay out of the next cycle's base."""
        if not (self.data_base and (etapa.digitado or {}).get(self.percentual) is not None):
            return False
        return any(termo.financeiro for termo in Fontes(self.concessao).termos(self.data_base))

    def etapa(self, variante: Variante) -> Etapa:
        anual = Anual(referencia=self.data_base) if self.data_base else None
        etapa = Etapa(
            metodo=self.metodo.nome, digitado=(digitado := {**self.digitado, **variante.valores}), anual=anual
        )
        if variante.fator_x_pct is not None:
            digitado |= self._com_outro_fator_x(etapa, variante.inicio, variante.fator_x_pct)
        if variante.escala:
            partida = Percurso(self.concessao, variante.inicio).partida(self.metodo, digitado)
            digitado |= escalar(self.campos, partida, *variante.escala)
        return etapa.com(digitado=digitado)

    def calcular(self, variante: Variante) -> tuple[Percurso, Calculado]:
        if self.data_base and variante.inicio < self.data_base:
            raise Recusa(f"O reajuste não pode começar antes da data-base, {formatar_data(self.data_base)}.")
        marcos = acervo().da_concessao(self.concessao.slug)
        if self.data_base and (causa := impedimento(marcos, self.data_base, self.concessao.data_base)):
            raise Recusa(causa)
        percurso = Percurso(self.concessao, variante.inicio)
        if not (calculado := percurso.calcular([self.etapa(variante)])).calculo.tabelas:
            raise Recusa("Com estes dados, o cálculo não dá tabelas para comparar. Complete o cálculo de base.")
        return percurso, calculado

    def _figuras(self, variante: Variante, percurso: Percurso, variados: set[str]) -> dict[str, Figura]:
        feita = percurso.feitas[0]
        figuras: dict[str, Figura] = {"Início da vigência": variante.inicio}
        if self.data_base:
            figuras["Dias depois da data-base"] = (variante.inicio - self.data_base).days
        if feita.janela:
            figuras["Período do índice"] = feita.janela
        if (pct := getattr(feita.entrada, self.percentual, None)) is not None:
            figuras["Reajuste (%)"] = arredondar(pct, 4)
        if feita.da_base is not None:
            figuras["Reajuste das tarifas base (%)"] = feita.da_base
        if variante.fator_x_pct is not None:
            figuras["Fator X no lugar do contratual (%)"] = variante.fator_x_pct
        for campo in (campo for campo in self.campos if campo.nome in variados - {self.percentual}):
            figuras[campo.rotulo] = como_celula(campo, getattr(feita.entrada, campo.nome))
        if variante.escala:
            figuras[colunas_escalaveis(self.campos)[variante.escala[0]]] = com_sinal(variante.escala[1], "%")
        return figuras | figuras_de(feita.proposta)

    def cenario(self, variante: Variante, variados: set[str]) -> Cenario:
        """`variados` are the inputs that any variant changes, which each one then shows."""
        try:
            percurso, calculado = self.calcular(variante)
        except Recusa as recusa:
            return Cenario(variante.nome, causas=list(map(str, recusa.problemas)))
        avisos, calculo = list(percurso.duvidas), calculado.calculo
        if percurso.base.de_partida != self.ciclo.de_partida:
            avisos.append(
                f"Em {formatar_data(variante.inicio)} vigoram outras tabelas, e a variante parte delas. A diferença "
                f"para as de {formatar_data(self.dia)} inclui essa mudança."
            )
        figuras, visto = self._figuras(variante, percurso, variados), visto_de(calculado, variante.inicio)
        if self.perde_os_financeiros(percurso.feitas[0].etapa):
            avisos, visto = [*avisos, SEM_OS_FINANCEIROS], ""
        return Cenario(variante.nome, figuras, calculo.tabelas, calculo.memoria, avisos, visto=visto)
