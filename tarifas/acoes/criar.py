"""Start a new act: blank, from given tables, or from a copy of the tables in force."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.models import Concessao
from portal.calculo.texto import limpar
from portal.models.evento import registrar
from portal.models.papeis import exigir
from tarifas.acoes.identificar import identificar
from tarifas.acoes.redacao import escrever_revogacoes, escrever_tabelas, escrever_texto
from tarifas.calculo.ato import Calculo
from tarifas.calculo.minuta import redigir_artigos
from tarifas.calculo.roteiro import Roteiro
from tarifas.calculo.tabela import Tabela
from tarifas.models import Deliberacao, Versao
from tarifas.models.acervo import acervo, tabelas_em_vigor
from tarifas.models.ciclo import base_de
from tarifas.models.deliberacao import atos_de


@dataclass(frozen=True)
class Conteudo:
    tabelas: Sequence[Tabela] = ()
    anexos: Sequence[str] = ("Tabelas tarifárias",)
    revoga: Sequence[Deliberacao] = ()
    artigos: Sequence[str] = ()
    """Articles of its own, placed before the standard ones."""
    calculo: Calculo | None = None
    preambulo: str = ""
    signatario: str = ""
    ilustrativo: str = ""
    especie: str = "deliberacao"
    periodo: date | None = None
    """See `identificar`."""
    base: dict[str, Any] | None = None
    """What was in force when the content was taken, to tell later whether it has gone stale."""
    roteiro: Roteiro | None = None


def copia_das_vigentes(concessao: Concessao, em: date) -> Conteudo:
    """The tables in force in their annexes, revoking the acts that they come from."""
    base, vigentes = base_de(concessao, em), tabelas_em_vigor(concessao, em)
    if not vigentes:
        return Conteudo()
    titulos = [vigente.edicao.anexos[vigente.tabela.anexo - 1] for vigente in vigentes]
    anexos, ultima = list(dict.fromkeys(titulos)), vigentes[0].edicao
    return Conteudo(
        tabelas=[v.tabela.com(anexo=anexos.index(titulo) + 1) for v, titulo in zip(vigentes, titulos, strict=True)],
        anexos=anexos,
        revoga=list(
            atos_de(concessao).filter(
                slug__in={a for v in vigentes for a in acervo().sustentos(v.marco, v.tabela.chave)}
            )
        ),
        preambulo=ultima.preambulo,
        signatario=ultima.signatario,
        ilustrativo="Parte de tabelas marcadas como ilustrativas." if concessao.ilustrativa else "",
        especie=ultima.especie,
        base=base,
    )


def _identidade(
    ato: Deliberacao, especie: str, numero: int | None, data: date, do_acervo: bool, periodo: date | None
) -> Deliberacao:
    """An act of the archive that was known by reference only now gets its text."""
    mesma = ato.concessao.deliberacoes.filter(especie=especie, numero=numero or 0, data=data, versoes__isnull=True)
    if do_acervo and (referida := mesma.first()):
        return referida
    identificar(ato, especie, numero, data, coletivo=do_acervo, periodo=periodo if do_acervo else None)
    return ato


@transaction.atomic
def criar_deliberacao(
    ator: User,
    concessao: Concessao,
    conteudo: Conteudo,
    *,
    especie: str | None = None,
    numero: int | None = None,
    data: date | None = None,
    juizo: str = "",
    autos: str = "",
    **texto: Any,
) -> Versao:
    """`texto` holds fields of the version, `ementa` and `vigencia_inicio` at least. No number means the next one."""
    exigir(ator, "tarifas.redigir", "redigir atos")
    motivo, especie = "Criação do rascunho", especie or conteudo.especie
    novo = Deliberacao(concessao=concessao, juizo=limpar(juizo), autos=limpar(autos))
    ato = _identidade(novo, especie, numero, data or concessao.hoje(), bool(texto.get("acervo_data")), conteudo.periodo)
    if not ato.pk:
        ato.gravar(ator, motivo)
    revogados = [revogado.titulo for revogado in conteudo.revoga]
    regulada, vigencia = concessao.concessionaria.nome, texto["vigencia_inicio"]
    padrao = {
        "anexos": list(conteudo.anexos),
        "artigos": redigir_artigos(especie, regulada, len(conteudo.anexos), revogados, vigencia, conteudo.artigos),
        "preambulo": conteudo.preambulo or f"A {concessao.agencia.nome}, no uso de suas atribuições,",
        "signatario": conteudo.signatario,
        "ilustrativo": conteudo.ilustrativo,
    }
    versao = Versao(
        deliberacao=ato,
        base=conteudo.base,
        calculo=conteudo.calculo.em_json() if conteudo.calculo else None,
        roteiro=conteudo.roteiro.em_json() if conteudo.roteiro else None,
    )
    escrever_texto(ator, versao, padrao | texto)
    versao.gravar(ator, motivo)
    versao.editores.add(ator)
    escrever_tabelas(ator, versao, conteudo.tabelas, motivo, so_estas=True)
    escrever_revogacoes(ator, versao, conteudo.revoga, motivo)
    registrar(ator, "Rascunho do acervo criado" if versao.do_acervo else "Rascunho criado", versao)
    return versao
