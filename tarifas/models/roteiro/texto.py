"""What a calculated draft's text is composed from: the acts that it may start from, and its own facts."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from concessoes.models.parametro import Contrato
from portal.calculo.erros import Recusa
from tarifas.calculo.ato import Ato
from tarifas.calculo.redacao import Origem, Redacao
from tarifas.calculo.redacao.compor import compor
from tarifas.calculo.redacao.fatos import Fatos
from tarifas.calculo.roteiro import Roteiro
from tarifas.calculo.setores import SETORES
from tarifas.calculo.vigencia import Marco
from tarifas.models.acervo import acervo, versao_do_marco
from tarifas.models.ciclo import ATOS_PROCURADOS, ultimo_ciclo
from tarifas.models.publicacao import edicao_para
from tarifas.models.redacao import padrao_de
from tarifas.models.roteiro.registro import roteiro_de
from tarifas.models.versao import Versao

_MUDAM_O_TEXTO = ("altera", "revoga_parte")


def _tipo(versao: Versao, roteiro: Roteiro) -> str:
    return "reajuste" if versao.natureza == "atualizacao" and roteiro.percentual is not None else versao.natureza


def fatos_de(versao: Versao, roteiro: Roteiro) -> Fatos:
    ato, concessao, dia = versao.proprio(), versao.deliberacao.concessao, versao.vigencia_inicio
    chaves, vigentes = {tabela.chave for tabela in ato.tabelas}, ultimo_ciclo(concessao, dia, ato.slug).vigentes
    anual = next((etapa.anual for etapa in roteiro.etapas if etapa.anual), None)
    dados: dict[str, Any] = dict(Contrato(concessao, dia).valores())
    for parte in (*(etapa.digitado or {} for etapa in roteiro.etapas), ato.calculo.estado if ato.calculo else {}):
        dados |= {nome: valor for nome, valor in parte.items() if valor is not None}
    return Fatos(
        tipo=_tipo(versao, roteiro),
        especie=ato.especie,
        agencia=ato.agencia.nome,
        sigla=ato.agencia.sigla,
        concessionaria=ato.concessao.concessionaria,
        concessao=ato.concessao.nome,
        contrato=concessao.contrato,
        data=ato.data,
        vigencia=dia,
        processo=ato.processo,
        revogados=[revogado.titulo for revogado in ato.revoga],
        substituidos=list(dict.fromkeys(v.marco.titulo for v in vigentes if v.tabela.chave in chaves)),
        anexos=ato.anexos,
        tabelas=ato.tabelas,
        ementa=roteiro.ementa,
        proprios=roteiro.artigos,
        percentual=roteiro.percentual,
        da_base=roteiro.da_base,
        janela=anual.janela if anual else None,
        data_base=anual.referencia if anual else None,
        do_setor=SETORES[concessao.setor].redacao(ato.calculo.tabelas if ato.calculo else (), dados),
    )


def candidatos(versao: Versao) -> list[Marco]:
    """The acts that set these tables before it, latest first. None is annulled or suspended, or amends another."""
    ato, chaves = versao.deliberacao, set(versao.tabelas.values_list("chave", flat=True))
    atos = ultimo_ciclo(ato.concessao, versao.vigencia_inicio, ato.slug_do_ato).atos[-ATOS_PROCURADOS:]
    return [
        marco
        for marco in reversed(atos)
        if chaves.intersection(marco.chaves) and not any(efeito.tipo == "altera" for efeito in marco.efeitos)
    ]


def _ato_de(origem: Origem, versao: Versao) -> Ato:
    concessao = versao.deliberacao.concessao
    edicao = edicao_para(origem.sha256, concessao.slug)
    if len(acervo().concessoes(origem.slug)) < 2:
        return edicao
    marco = next(marco for marco in acervo().da_concessao(concessao.slug) if marco.sha256 == origem.sha256)
    return versao_do_marco(marco).proprio().com(ementa="", concessao=edicao.concessao)


def redacao_de(versao: Versao, marco: Marco | None) -> Redacao:
    """One that starts from `marco`, or from the agency's texts, yet to be composed."""
    concessao, origem = versao.deliberacao.concessao, None
    if marco:
        roteiro, outros = roteiro_de(versao_do_marco(marco)), acervo().aplicaveis(concessao.slug)
        alteram = (m.titulo for m in outros for e in m.efeitos if e.alvo == marco.ato and e.tipo in _MUDAM_O_TEXTO)
        origem = Origem(
            slug=marco.ato,
            titulo=marco.titulo,
            sha256=marco.sha256,
            proprios=roteiro.artigos if roteiro else (),
            alterado_por=tuple(dict.fromkeys(alteram)),
        )
    return Redacao(origem=origem, padrao=padrao_de(concessao.agencia), anexos=tuple(versao.anexos))


def composta(versao: Versao, roteiro: Roteiro, redacao: Redacao) -> Redacao:
    return compor(redacao, fatos_de(versao, roteiro), _ato_de(redacao.origem, versao) if redacao.origem else None)


def _por_preferencia(versao: Versao, tipo: str) -> Iterator[Marco]:
    """The last act of its own kind. Failing that the last of any kind, unless the agency has worded this kind."""
    marcos = candidatos(versao)
    yield from (marco for marco in marcos if marco.natureza == tipo)
    if f"artigos_{tipo}" not in padrao_de(versao.deliberacao.concessao.agencia):
        yield from marcos


def primeira_redacao(versao: Versao, roteiro: Roteiro) -> Redacao:
    """An old act whose provisions can no longer be read is passed over."""
    for marco in _por_preferencia(versao, _tipo(versao, roteiro)):
        with suppress(Recusa):
            return composta(versao, roteiro, redacao_de(versao, marco))
    return composta(versao, roteiro, redacao_de(versao, None))
