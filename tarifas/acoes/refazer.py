"""Calculate a draft again from today's data, in place, and keep what moved."""

from collections.abc import Sequence

from django.contrib.auth.models import User

from concessoes.calculo.insumos import Alteracao, comparar_insumos, contas_de
from portal.calculo.erros import Conflito
from portal.calculo.memoria import Quadro
from portal.calculo.modelo import Modelo
from portal.models.evento import registrar
from tarifas.acoes import redacao
from tarifas.acoes.compor import recompor
from tarifas.acoes.editar import editando
from tarifas.acoes.identificar import identificar, serie
from tarifas.acoes.trava import mover
from tarifas.calculo.ato import Ato
from tarifas.calculo.errata import comparar
from tarifas.calculo.minuta import redigir_revogacao
from tarifas.calculo.proposta import Proposta
from tarifas.calculo.revisao.margem import REVISAO
from tarifas.calculo.roteiro import Etapa, Roteiro
from tarifas.calculo.roteiro.artigos import trocar_artigos, trocar_revogacao
from tarifas.calculo.roteiro.movimento import quadro_de_insumos, quadro_de_valores
from tarifas.calculo.tabela import Tabela
from tarifas.models import Deliberacao, Estado, Versao
from tarifas.models.acervo import Vigente
from tarifas.models.ciclo import base_de
from tarifas.models.deliberacao import atos_de
from tarifas.models.publicacao import edicao_de
from tarifas.models.roteiro.confronto import confrontar, tabelas_copiadas
from tarifas.models.roteiro.percurso import Percurso
from tarifas.models.roteiro.registro import roteiro_de

RECALCULADO = "Rascunho recalculado"
_REDIGIDOS = ("titulo", "notas", "mercado", "inclui", "rotulos")


def _como_no_rascunho(nova: Tabela, calculada: Tabela | None, atual: Tabela | None, anexos: int) -> Tabela:
    """The new values, under the annex that the draft gave the table and with any wording that staff changed."""
    if not atual:
        return nova.com(anexo=min(nova.anexo, anexos or 1))
    proprios = {n: getattr(atual, n) for n in _REDIGIDOS if calculada and getattr(atual, n) != getattr(calculada, n)}
    return nova.com(anexo=atual.anexo, **proprios)


def _trocar_tabelas(
    ator: User, versao: Versao, antigas: Sequence[Tabela], novas: Sequence[Tabela], motivo: str
) -> None:
    """A table that staff took out stays out, and one that they added stays in."""
    atuais, velhas = {t.chave: t for t in versao.proprio().tabelas}, {t.chave: t for t in antigas}
    ficam = {chave: tabela for chave, tabela in atuais.items() if chave not in velhas}
    for nova in (t for t in novas if t.chave in atuais or t.chave not in velhas):
        ficam[nova.chave] = _como_no_rascunho(nova, velhas.get(nova.chave), atuais.get(nova.chave), len(versao.anexos))
    redacao.escrever_tabelas(ator, versao, list(ficam.values()), motivo, so_estas=True)


def _seguir_a_base(ator: User, versao: Versao, vigentes: Sequence[Vigente], motivo: str) -> None:
    """Revoke the acts that have come into the base, if every table of theirs is replaced, and not those that left."""
    ato = versao.deliberacao
    if versao.numero == 1 and versao.base:
        antes, agora = {edicao_de(sha).slug for sha in versao.base["versoes"]}, {v.marco.ato for v in vigentes}
        chaves, atuais = set(versao.tabelas.values_list("chave", flat=True)), versao.revogadas()
        entram = agora - antes - {v.marco.ato for v in vigentes if v.tabela.chave not in chaves}
        novas = [r for r in atuais if r.slug not in antes - agora]
        novas += atos_de(ato.concessao).filter(slug__in=entram).exclude(pk__in=[r.pk for r in novas])
        if novas != atuais:
            _datar_depois_de(ator, versao, novas, motivo)
            redacao.escrever_revogacoes(ator, versao, novas, motivo)
            if not (versao.roteiro or {}).get("redacao"):
                frases = (redigir_revogacao([r.titulo for r in atos]) for atos in (atuais, versao.revogadas()))
                versao.artigos = trocar_revogacao(versao.artigos, *frases)
    versao.base = base_de(ato.concessao, versao.vigencia_inicio, ato.slug_do_ato)


def _datar_depois_de(ator: User, versao: Versao, revogados: Sequence[Deliberacao], motivo: str) -> None:
    """An act cannot be older than one that it revokes."""
    ato = versao.deliberacao
    if any(revogado.data > ato.data for revogado in revogados):
        hoje = ato.concessao.hoje()
        de_outro_ano = not serie(ato.concessao, ato.especie, hoje).filter(pk=ato.pk).exists()
        identificar(ato, ato.especie, None if de_outro_ano else ato.numero, hoje)
        ato.gravar(ator, motivo)


def _movimento(alteracoes: Sequence[Alteracao], antes: Ato, depois: Ato) -> list[Quadro]:
    errata = comparar(antes, depois)
    linhas = [(c.campo, c.antes or "–", c.depois or "–") for c in errata.campos if c.campo != "Memória de cálculo"]
    linhas += [(d.dispositivo, d.antes or "–", d.depois or "–") for d in errata.dispositivos if d.tipo != "renumerado"]
    linhas += [("Data do ato", antes.titulo, depois.titulo)] * (antes.titulo != depois.titulo)
    texto = Quadro(titulo="Texto", colunas=("Local", "Antes", "Agora"), linhas=tuple(linhas))
    quadros = (quadro_de_insumos(alteracoes), texto, quadro_de_valores(antes.tabelas, depois.tabelas))
    return [quadro for quadro in quadros if quadro.linhas]


def _redigir(versao: Versao, antigo: Roteiro | None, novo: Roteiro) -> None:
    if not (antigo and antigo.redacao):
        versao.artigos = trocar_artigos(versao.artigos, antigo.artigos if antigo else (), novo.artigos)
        if antigo and versao.ementa == antigo.ementa:
            versao.ementa = novo.ementa
    reajusta = novo.percentual is not None or any(etapa.anual for etapa in novo.etapas)
    if (
        reajusta
        and not (antigo and antigo.percentual is not None)
        and (versao.natureza, versao.numero) == ("atualizacao", 1)
    ):
        versao.natureza = "reajuste"
    if any(etapa.metodo == REVISAO.nome for etapa in novo.etapas):
        versao.natureza = "revisao"


def incluir_editores(ator: User, versao: Versao, contas: set[int]) -> None:
    versao.editores.add(*contas)
    if versao.aprovada_por_id in contas:
        mover(ator, versao, Estado.RASCUNHO, "Aprovação anulada por edição", "Quem aprovou passou a ser editor.")


def aplicar_etapas(
    ator: User, versao: Versao, etapas: Sequence[Etapa], motivo: str, pronta: tuple[Modelo, Proposta] | None = None
) -> None:
    """Callers hold the lock and have checked the permission."""
    antes, antigo, percurso = versao.proprio(), roteiro_de(versao), Percurso.de(versao)
    novo = percurso.calcular(etapas, pronta)
    _trocar_tabelas(ator, versao, antes.calculo.tabelas if antes.calculo else (), novo.calculo.tabelas, motivo)
    _redigir(versao, antigo, novo.roteiro)
    _seguir_a_base(ator, versao, percurso.base.vigentes, motivo)
    versao.calculo, versao.revisao = novo.calculo.em_json(), versao.revisao + 1
    lidos = {insumo.chave for insumo in antigo.insumos} if antigo else set()
    comuns = [i for i in novo.roteiro.insumos if i.chave in lidos or (antigo and len(etapas) == len(antigo.etapas))]
    alteracoes = comparar_insumos(antigo.insumos if antigo else (), comuns)
    roteiro = recompor(ator, versao, novo.roteiro, antigo.redacao) if antigo and antigo.redacao else novo.roteiro
    versao.roteiro = roteiro.com(movimento=_movimento(alteracoes, antes, versao.proprio())).em_json()
    versao.gravar(ator, motivo)
    incluir_editores(ator, versao, {ator.pk} | contas_de(novo.roteiro.insumos))
    registrar(ator, RECALCULADO, versao, "\n".join([motivo, *map(str, alteracoes)]))


def _copiar_de_novo(ator: User, versao: Versao, motivo: str) -> None:
    """Each table still as it was copied takes the values now in force."""
    antes, copiadas, vigentes = versao.proprio(), tabelas_copiadas(versao), Percurso.de(versao).base.vigentes
    intactas = [t for t in antes.tabelas if (c := copiadas.get(t.chave)) and c.com(anexo=t.anexo) == t]
    novas = [v.tabela for v in vigentes if v.tabela.chave in {t.chave for t in intactas}]
    _trocar_tabelas(ator, versao, [t for t in intactas if t.chave in {n.chave for n in novas}], novas, motivo)
    _seguir_a_base(ator, versao, vigentes, motivo)
    versao.revisao += 1
    versao.gravar(ator, motivo)
    registrar(ator, RECALCULADO, versao, motivo)


def refazer(ator: User, versao: Versao) -> Versao:
    """With nothing to bring up to date, as after a double click, it changes nothing."""
    with editando(ator, versao, "Cálculo refeito com os dados de hoje") as atual:
        if not (confronto := confrontar(atual)).desatualizado:
            return atual
        if confronto.roteiro:
            aplicar_etapas(ator, atual, confronto.roteiro.etapas, "Cálculo refeito com os dados de hoje")
        elif atual.calculo:
            raise Conflito("O portal não sabe repetir este cálculo. Refaça-o em Cálculos e envie-o a este rascunho.")
        else:
            _copiar_de_novo(ator, atual, "Tabelas copiadas de novo das que estão em vigor")
    return atual
