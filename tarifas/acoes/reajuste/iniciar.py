"""Asking for a reajuste: by staff, or by the sweep when one falls due."""

import uuid
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Exists, OuterRef
from django.db.models.fields.json import KT
from django.urls import reverse

from concessoes.models import Concessao, RegraDeReajuste
from concessoes.models.partes_da_formula import ParcelaDaFormula
from portal.acoes.agendar import INICIADO, agendar
from portal.acoes.contas import conta_do_sistema
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa
from portal.calculo.modelo import Modelo
from portal.calculo.numeros import em_texto, formatar
from portal.models import Execucao
from portal.models.evento import nome_de, registrar
from portal.models.papeis import exigir
from tarifas.calculo.anualidade import aniversario_ate, impedimento
from tarifas.calculo.roteiro.digitado import digitado_em
from tarifas.models import Versao
from tarifas.models.acervo import Acervo, acervo
from tarifas.models.roteiro.anual import METODO_DO_SETOR, PEDEM_DADOS
from tarifas.models.roteiro.percurso import METODOS, Percurso
from tarifas.models.versao import ABERTOS


def chave_do_reajuste(concessao: Concessao, vigencia: date) -> str:
    return f"reajuste:{concessao.slug}:{vigencia}"


def _links(concessao: Concessao, vigencia: date) -> list[tuple[str, str]]:
    links = [
        ("Importar índice", reverse("admin:indice_importar")),
        ("Parâmetros do contrato", reverse("admin:concessoes_parametro_changelist")),
    ]
    if concessao.setor not in PEDEM_DADOS:
        return links
    formulario = reverse("admin:calcular", args=[concessao.slug, METODO_DO_SETOR[concessao.setor]])
    return [("Informar os dados", f"{formulario}?vigencia={formatar_data(vigencia)}&reajuste=1")]


def _digitado(concessao: Concessao, vigencia: date, insumos: Modelo) -> dict[str, Any]:
    """What they hold as the portal offered it is read again when the run calculates."""
    partida = Percurso(concessao, vigencia).partida(METODOS[METODO_DO_SETOR[concessao.setor]])
    return {nome: valor for nome, valor in digitado_em(insumos, partida).items() if nome in insumos.model_fields_set}


def _data_base(concessao: Concessao, vigencia: date, pedida: date | None, anterior: Execucao | None) -> date:
    if pedida and pedida > vigencia:
        raise Recusa("A data-base não pode ser posterior ao início da vigência.", "data_base")
    ja_dada = anterior and date.fromisoformat(anterior.entrada.get("data_base", anterior.entrada["vigencia"]))
    data_base = pedida or ja_dada or aniversario_ate(acervo().proximo_reajuste(concessao) or vigencia, vigencia)
    if causa := impedimento(acervo().da_concessao(concessao.slug), data_base, concessao.data_base):
        raise Recusa(causa, "data_base" if pedida else "vigencia")
    return data_base


@transaction.atomic
def iniciar_reajuste(
    ator: User,
    concessao: Concessao,
    vigencia: date,
    *,
    simular: bool = False,
    oficial_pct: Decimal | None = None,
    motivo: str = "",
    insumos: Modelo | None = None,
    de_novo: bool = True,
    destino: Versao | None = None,
    data_base: date | None = None,
) -> Execucao:
    """One run for each concession and date, keeping the inputs given earlier. A simulation is a run apart
    and drafts nothing. `destino` is an open draft that is to make the reajuste too. A late `vigencia` is a
    postponement of the cycle due, unless `data_base` names another.
    """
    exigir(ator, "portal.executar", "iniciar reajustes")
    chave = chave_do_reajuste(concessao, vigencia)
    anterior = Execucao.objects.filter(chave=chave).first()
    data_base = _data_base(concessao, vigencia, data_base, anterior)
    pedido: dict[str, Any] = {
        **(anterior.entrada if anterior else {}),
        "vigencia": vigencia.isoformat(),
        "data_base": data_base.isoformat(),
        "simular": simular,
    }
    dados = {
        **dict(pedido.get("dados", ())),
        "Concessão": concessao.nome,
        "Data-base": formatar_data(data_base),
        "Início da vigência": formatar_data(vigencia),
    }
    if oficial_pct is not None:
        if not motivo.strip():
            raise Recusa("Diga de onde vem o acumulado oficial.", "motivo")
        pedido["oficial"] = {"pct": em_texto(oficial_pct), "motivo": motivo}
        dados["Acumulado oficial"] = f"{formatar(oficial_pct)}% ({motivo})"
    elif not insumos:
        pedido.pop("oficial", None)
        dados.pop("Acumulado oficial", None)
    if insumos:
        pedido["insumos"], dados["Dados do período"] = (
            _digitado(concessao, vigencia, insumos),
            f"Informados por {nome_de(ator)}",
        )
    if destino:
        if not (destino.aberta and destino.numero == 1 and destino.deliberacao.concessao == concessao):
            raise Recusa("Escolha um rascunho aberto desta concessão, que não seja uma republicação.", "destino")
        pedido["destino"], dados["Rascunho de destino"] = destino.pk, str(destino)
    pedido |= {"dados": list(dados.items()), "links": _links(concessao, vigencia)}
    titulo = f"{'Simulação do reajuste' if simular else 'Reajuste'} de {formatar_data(vigencia)}: {concessao}"
    chave = f"simulacao:{uuid.uuid4()}" if simular else chave
    execucao = agendar(ator, "tarifas.reajustar", chave, titulo, pedido, concessao.slug, de_novo=de_novo)
    if not simular:
        registrar(ator, INICIADO, execucao, motivo)
    return execucao


@dataclass(frozen=True)
class Previsto:
    regra: RegraDeReajuste
    vigencia: date
    execucao: Execucao | None

    @property
    def esperado(self) -> bool:
        """One that falls after the end of an archive is not awaited, though staff may still run it."""
        return self.regra.concessao.acompanha(self.vigencia)

    @property
    def na_hora(self) -> bool:
        return self.esperado and self.vigencia - timedelta(self.regra.antecedencia) <= self.regra.concessao.hoje()

    @property
    def dias_de_atraso(self) -> int:
        """Since its base date. It stays late until its act is published."""
        return max((self.regra.concessao.hoje() - self.vigencia).days, 0) if self.esperado else 0

    @property
    def atrasado(self) -> bool:
        return self.dias_de_atraso > 0

    @property
    def andamento(self) -> tuple[str, str]:
        """Its run's label, as class and text. A run that ended has left only a draft."""
        if not self.execucao:
            return "aguardando", "A iniciar" * self.na_hora
        if self.execucao.estado == "concluida":
            return "aprovada", "Calculado, sem publicação"
        return self.execucao.estado, self.execucao.get_estado_display()


def _anuladas(indice: Acervo) -> set[str]:
    """The versions of annulled acts. A run that ended in one has left its cycle undone."""
    alvos = {efeito.alvo for marco in indice.marcos for efeito in marco.efeitos if efeito.tipo == "anula"}
    versoes = Versao.objects.filter(deliberacao__slug__in=[slug for slug in alvos if indice.sem_efeito(slug)])
    return set(map(str, versoes.values_list("pk", flat=True)))


def previstos() -> list[Previsto]:
    """Each concession's next reajuste, soonest first."""
    indice, regras = acervo(), RegraDeReajuste.objects.select_related("concessao__agencia", "indice")
    regras = regras.annotate(tem_parcelas=Exists(ParcelaDaFormula.objects.filter(concessao=OuterRef("concessao"))))
    datas = {regra: dia for regra in regras if (dia := indice.proximo_reajuste(regra.concessao))}
    corridas = Execucao.objects.filter(chave__startswith="reajuste:").defer("entrada", "resultado").order_by("pk")
    anuladas = _anuladas(indice)
    # A run that was asked for with a late start is still its cycle's.
    por_ciclo = {
        f"reajuste:{corrida.escopo}:{corrida.base}" if corrida.base else corrida.chave: corrida
        for corrida in corridas.annotate(base=KT("entrada__data_base"), versao=KT("resultado__versao"))
        if corrida.estado != "concluida" or str(corrida.versao) not in anuladas
    }
    return sorted(
        (Previsto(regra, dia, por_ciclo.get(chave_do_reajuste(regra.concessao, dia))) for regra, dia in datas.items()),
        key=lambda previsto: previsto.vigencia,
    )


def iniciar_os_que_vencem() -> None:
    """It looks at what is due, however long ago, so time spent down loses nothing."""
    abertos = Versao.objects.filter(natureza="reajuste", estado__in=ABERTOS, numero=1)
    em_curso = set(abertos.values_list("deliberacao__concessao", flat=True))
    for previsto in (previsto for previsto in previstos() if previsto.regra.concessao_id not in em_curso):
        if previsto.regra.automatico and previsto.na_hora and not previsto.execucao:
            concessao, dia = previsto.regra.concessao, previsto.vigencia
            anulada = Execucao.objects.filter(chave=chave_do_reajuste(concessao, dia), estado="concluida").first()
            de_novo = bool(anulada and str(anulada.resultado.get("versao")) in _anuladas(acervo()))
            iniciar_reajuste(conta_do_sistema(), concessao, dia, de_novo=de_novo)
