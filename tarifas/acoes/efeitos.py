"""Draft an act that affects another, and correct or remove its effects."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from concessoes.models import Concessao
from portal.calculo.erros import Conflito, Recusa
from tarifas.acoes.criar import Conteudo, criar_deliberacao
from tarifas.acoes.editar import conferir_revisao, editando
from tarifas.acoes.redacao import escrever_tabelas, escrever_texto, recusar_efeitos
from tarifas.calculo.ato import ESPECIES, JUDICIAL
from tarifas.calculo.efeitos.dizer import artigos_do_efeito, redigir_artigos, redigir_ementa
from tarifas.calculo.efeitos.efeito import Efeito
from tarifas.calculo.tabela import Tabela
from tarifas.models import Deliberacao, Estado, Versao
from tarifas.models.acervo import acervo
from tarifas.models.deliberacao import atos_de
from tarifas.models.efeito import edicao_do_alvo, tabelas_do_alvo

TITULO_DO_ANEXO = "Tabelas alteradas"


def atingiveis(concessao: Concessao) -> QuerySet[Deliberacao]:
    return atos_de(concessao).filter(versoes__estado=Estado.PUBLICADA).select_related("concessao__agencia").distinct()


def _tabelas(concessao: Concessao, efeito: Efeito) -> Mapping[str, Tabela]:
    return tabelas_do_alvo(acervo(), efeito.alvo.slug, concessao.slug)


def _artigos(concessao: Concessao, efeitos: Sequence[Efeito]) -> list[str]:
    return [
        artigo
        for efeito in efeitos
        for artigo in artigos_do_efeito(efeito, {c: t.nome for c, t in _tabelas(concessao, efeito).items()})
    ]


def _alteradas(efeitos: Sequence[Efeito]) -> dict[str, Efeito]:
    return {chave: efeito for efeito in efeitos if efeito.tipo == "altera" for chave in efeito.tabelas}


def _acertar_tabelas(
    ator: User, versao: Versao, antes: Sequence[Efeito], depois: Sequence[Efeito], motivo: str
) -> None:
    """A table newly amended starts as a copy, to be edited. One no longer amended leaves: it would be set anew."""
    concessao, eram, ficam = versao.deliberacao.concessao, _alteradas(antes), _alteradas(depois)
    proprias = {t.chave: t for t in versao.proprio().tabelas if t.chave in ficam or t.chave not in eram}
    for chave, efeito in ficam.items():
        if chave not in proprias and chave not in eram and (copia := _tabelas(concessao, efeito).get(chave)):
            proprias[chave] = copia.com(anexo=1)
    if versao.anexos in ([], [TITULO_DO_ANEXO]):
        versao.anexos = [TITULO_DO_ANEXO] if proprias else []
    escrever_tabelas(ator, versao, list(proprias.values()), motivo, so_estas=True)


def _acertar_texto(ator: User, versao: Versao, antes: Sequence[Efeito], depois: Sequence[Efeito]) -> None:
    """Only wording that is still the portal's own follows. The conferência holds the rest against the record."""
    ato, artigos = versao.deliberacao, versao.artigos
    velhos, novos = (_artigos(ato.concessao, efeitos) for efeitos in (antes, depois))
    if artigos == redigir_artigos(ato.especie, velhos, versao.vigencia_inicio):
        artigos = redigir_artigos(ato.especie, novos, versao.vigencia_inicio)
    elif len(velhos) == len(novos):
        for velho, novo in zip(velhos, novos, strict=True):
            artigos = artigos.replace(velho, novo)
    ementa = redigir_ementa(depois) if depois and versao.ementa == redigir_ementa(antes) else versao.ementa
    escrever_texto(ator, versao, {"artigos": artigos, "ementa": ementa})


def _conferidos(versao: Versao, efeitos: Sequence[Efeito]) -> list[Efeito]:
    """Each with its target's published title."""
    if efeitos and versao.principal_id:
        raise Recusa("Os efeitos sobre outros atos se cadastram no ato inteiro, e não em uma de suas partes.")
    indice, concessao = acervo(), versao.deliberacao.concessao.slug
    if fora := next(
        (e.alvo for e in efeitos if all(m.ato != e.alvo.slug for m in indice.da_concessao(concessao))), None
    ):
        raise Recusa(f"“{fora.titulo or fora.slug}” não é um ato publicado desta concessão.", "alvo")
    return [e.com(alvo=e.alvo.com(titulo=indice.do_ato(e.alvo.slug)[-1].titulo)) for e in efeitos]


def gravar_efeitos(
    ator: User, versao: Versao, efeitos: Sequence[Efeito], motivo: str, *, revisao: int | None = None
) -> Versao:
    """Replace the draft's effects with these."""
    with editando(ator, versao, motivo) as atual:
        conferir_revisao(atual.revisao, revisao)
        antes, depois = atual.proprio().efeitos, _conferidos(atual, efeitos)
        if len(_alteradas(depois)) < sum(len(e.tabelas) for e in depois if e.tipo == "altera"):
            raise Recusa("Uma tabela só pode ser alterada uma vez no mesmo ato.", "tabelas")
        _acertar_tabelas(ator, atual, antes, depois, motivo)
        _acertar_texto(ator, atual, antes, depois)
        atual.efeitos, atual.revisao = [efeito.em_json() for efeito in depois], atual.revisao + 1
        recusar_efeitos(atual.proprio())
        atual.gravar(ator, motivo)
    return atual


def trocar_efeito(
    ator: User, versao: Versao, posicao: int | None, efeito: Efeito | None, motivo: str, revisao: int
) -> Versao:
    """With no `posicao` the effect is added, and with no `efeito` the one in that place is removed."""
    efeitos, novos = list(map(Efeito.ler, versao.efeitos)), [efeito] if efeito else []
    if posicao is not None and posicao >= len(efeitos):
        raise Conflito("O ato já não tem este efeito.")
    efeitos[slice(len(efeitos), None) if posicao is None else slice(posicao, posicao + 1)] = novos
    return gravar_efeitos(ator, versao, efeitos, motivo, revisao=revisao)


def texto_de_partida(
    efeitos: Sequence[Efeito], tabelas: Sequence[Tabela], especie: str, vigencia: date
) -> dict[str, Any]:
    """For an act that sets no table of its own: the text into which `gravar_efeitos` writes its articles."""
    if especie not in ESPECIES or any(tabela.chave not in _alteradas(efeitos) for tabela in tabelas):
        return {}
    return {"artigos": redigir_artigos(especie, [], vigencia), "anexos": []}


@transaction.atomic
def atingir(ator: User, concessao: Concessao, efeito: Efeito, *, especie: str = "", **campos: Any) -> Versao:
    """Open a draft that has this effect, worded for it. `campos` are those of `criar_deliberacao`."""
    if not (versoes := acervo().do_ato(efeito.alvo.slug)):
        raise Recusa(f"“{efeito.alvo.titulo}” não é um ato publicado.", "alvo")
    alvo = edicao_do_alvo(acervo(), efeito.alvo.slug, versoes[-1].concessao)
    especie = especie or ("deliberacao" if alvo.especie == JUDICIAL else alvo.especie)
    conteudo = Conteudo(ilustrativo="Atinge um ato marcado como ilustrativo." if alvo.ilustrativo else "")
    texto: dict[str, Any] = {"vigencia_inicio": concessao.hoje(), "ementa": redigir_ementa([efeito])}
    if especie == JUDICIAL:
        texto |= {"preambulo": "", "processo": campos.get("autos", "")}
    elif alvo.especie != JUDICIAL:
        texto |= {"preambulo": alvo.preambulo, "signatario": alvo.signatario}
    texto |= {nome: valor for nome, valor in campos.items() if valor}
    texto = texto_de_partida([efeito], (), especie, texto["vigencia_inicio"]) | texto
    versao = criar_deliberacao(ator, concessao, conteudo, especie=especie, **texto)
    return gravar_efeitos(ator, versao, [efeito], "Criação do rascunho")
