"""A calculation taken through its steps, each from the state that the one before left."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.db.models import Max

from concessoes.models import Concessao
from concessoes.models.fontes import Fontes
from portal.calculo.datas import formatar_data, formatar_mes
from portal.calculo.descricao import descrever, em_palavras
from portal.calculo.erros import FaltamDados, Problema, Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.metodo import Metodo
from portal.calculo.modelo import Modelo
from portal.models import Evento
from portal.models.autoria import Toque
from tarifas.calculo.ato import Calculo, Regulada
from tarifas.calculo.metodos import DOS_SETORES
from tarifas.calculo.proposta import Proposta
from tarifas.calculo.revisao import PRECOS_DE
from tarifas.calculo.roteiro import Etapa, Roteiro
from tarifas.calculo.roteiro.redacao import Feita, redigir, reunir
from tarifas.calculo.setores import SETORES
from tarifas.models.acervo import acervo
from tarifas.models.ciclo import DO_CICLO, Ciclo, ponto_de_partida, ultimo_ciclo
from tarifas.models.publicacao import Publicacao, edicao_atual
from tarifas.models.roteiro.anual import CAMPO_DO_PERCENTUAL, Insumos
from tarifas.models.versao import Estado, Versao

METODOS = {metodo.nome: metodo for metodo in DOS_SETORES}


@dataclass(frozen=True)
class Calculado:
    calculo: Calculo
    roteiro: Roteiro


@dataclass
class Percurso:
    """One calculation for one act. Whether it ends or is refused, `fontes` holds what it read."""

    concessao: Concessao
    vigencia: date
    ato: str = ""
    """The act being calculated, which is no part of its own starting point."""
    publicado: Regulada | None = None
    """For an act already published: it keeps its rounding, its currency and its index window."""
    instante: datetime | None = None
    feitas: list[Feita] = field(default_factory=list)
    duvidas: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.fontes, ate = Fontes(self.concessao, self.instante), None
        if self.instante:
            ate = Publicacao.objects.filter(registrada_em__lte=self.instante).aggregate(n=Max("sequencia"))["n"] or 0
        self.base = self.ciclo = ultimo_ciclo(self.concessao, self.vigencia, self.ato, ate)
        nomes = "; ".join(f"{marco.titulo} (versão {marco.versao})" for marco in self.base.de_partida)
        self.fontes.anotar("atos", "Ato de partida", nomes, self._ultima_publicacao(), contas=())

    @classmethod
    def de(cls, versao: Versao, instante: datetime | None = None) -> "Percurso":
        ato, ja_saiu = versao.deliberacao, versao.numero > 1 or versao.estado == Estado.PUBLICADA
        publicado = None
        if ja_saiu:
            publicado = edicao_atual(versao).concessao if versao.estado == Estado.PUBLICADA else versao.regulada()
        return cls(ato.concessao, versao.vigencia_inicio, ato.slug_do_ato, publicado, instante)

    def _ultima_publicacao(self) -> list[Toque]:
        """Of the acts that bear on the starting point. Two people saw it, so it makes no one an editor."""
        atos = {marco.ato for marco in self.base.atos}
        marcos = (marco for marco in reversed(acervo().da_concessao(self.concessao.slug)) if marco.ato in atos)
        if not (marco := next(marcos, None)):
            return []
        versao = Publicacao.objects.values_list("versao_id", flat=True).get(pk=marco.sequencia)
        eventos = Evento.objects.filter(alvo=f"tarifas.versao:{versao}").select_related("ator")
        return [Toque(evento.instante, evento.ator, "") for evento in eventos[:1]]

    def partida(self, metodo: Metodo, digitado: dict[str, Any] | None = None) -> dict[str, Any]:
        fixos = self.publicado.model_dump(include={"arredondamento", "moeda"}) if self.publicado else {}
        if "vigencia" in metodo.entrada.model_fields:
            self.fontes.anotar("vigencia", "Mês do início da vigência", formatar_mes(self.vigencia))
        return ponto_de_partida(
            self.concessao, metodo, self.vigencia, self.ciclo, self.fontes, fixos | (digitado or {})
        )

    def _do_ano(self, etapa: Etapa, modo: Any) -> Insumos:
        assert etapa.anual
        if not self.base.vigentes:
            raise FaltamDados(f"Não há tabelas em vigor em {formatar_data(self.vigencia)} para reajustar.")
        caderno, primeira = (
            Caderno(f"Reajuste anual de {formatar_data(etapa.anual.referencia)}", modo),
            self.base.vigentes[0],
        )
        caderno.dado("Ato de partida", f"{primeira.edicao.nome}, versão {primeira.marco.versao}")
        pedido = {
            "metodo": etapa.metodo,
            "insumos": etapa.digitado,
            "oficial": etapa.anual.oficial and etapa.anual.oficial.em_json(),
            "referencia": etapa.anual.referencia,
            "janela": etapa.anual.janela if self.publicado else None,
        }
        return Insumos(self.concessao, self.vigencia, pedido, self.ciclo, caderno, fontes=self.fontes)

    def dados(self, etapa: Etapa) -> tuple[dict[str, Any], Insumos | None]:
        """The step's whole input."""
        partida = self.partida(METODOS[etapa.metodo], etapa.digitado)
        insumos = self._do_ano(etapa, partida["arredondamento"]) if etapa.anual else None
        reunidos = insumos.reunir() if insumos else {}
        return partida | reunidos | {n: v for n, v in (etapa.digitado or {}).items() if v is not None}, insumos

    def _seguir(self, etapa: Etapa, entrada: Modelo, proposta: Proposta, insumos: Insumos | None) -> None:
        """Where a sector keeps its state apart from the tables, a step that moves the tables alone outdates it."""
        percentual: Decimal | None = getattr(entrada, CAMPO_DO_PERCENTUAL.get(etapa.metodo, ""), None)
        da_base = None
        if insumos and etapa.anual:
            insumos.caderno.incluir(proposta.memoria)
            proposta = proposta.com(memoria=insumos.caderno.fechar())
            etapa = etapa.com(anual=etapa.anual.com(janela=insumos.periodo))
            percentual, da_base = insumos.divulgados
            self.duvidas += insumos.duvidas
        do_ciclo = insumos.do_ciclo if insumos else {}
        self.feitas.append(Feita(etapa, METODOS[etapa.metodo], entrada, proposta, percentual, do_ciclo, da_base))
        if proposta.estado:
            a_parte = SETORES[self.concessao.setor].reajuste.so_de_calculo and "tabelas" in proposta.estado
            self.ciclo = _depois_de(replace(self.ciclo, estado={}) if a_parte else self.ciclo, entrada, proposta)

    def dar(self, etapa: Etapa, pronta: tuple[Modelo, Proposta] | None = None) -> None:
        """Take one step. `pronta` is a result that stands if its input is the step's."""
        metodo, (dados, insumos) = METODOS[etapa.metodo], self.dados(etapa)
        try:
            entrada = metodo.entrada.ler(dados)
            proposta = pronta[1] if pronta and pronta[0] == entrada else metodo.funcao(entrada)
        except Recusa as recusa:
            campos = descrever(metodo.entrada)
            raise Recusa(Problema(em_palavras(campos, p.local), p.mensagem) for p in recusa.problemas) from None
        assert isinstance(proposta, Proposta)
        self._seguir(etapa, entrada, proposta, insumos)

    def calcular(self, etapas: Sequence[Etapa], pronta: tuple[Modelo, Proposta] | None = None) -> Calculado:
        for etapa in etapas:
            self.dar(etapa, pronta)
        if PRECOS_DE in self.ciclo.estado and any(feita.percentual is not None for feita in self.feitas):
            self.duvidas.append("O P0 já tem a inflação até o mês de seus preços. Confira se o reajuste não a repete.")
        estado = {n: v for n, v in self.ciclo.estado.items() if n not in DO_CICLO}
        empresa = self.publicado.concessionaria if self.publicado else self.concessao.concessionaria.nome
        return Calculado(reunir(self.feitas, estado), redigir(self.feitas, empresa).com(insumos=self.fontes.lidos))


def _depois_de(ciclo: Ciclo, entrada: Modelo, proposta: Proposta) -> Ciclo:
    """The new state, with what the old one held for other methods."""
    alheio = {nome: valor for nome, valor in ciclo.estado.items() if nome not in type(entrada).model_fields}
    return replace(ciclo, estado=alheio | proposta.estado)
