"""Make a draft one more concession's part of an act, and a draft of its own again."""

from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from concessoes.models import Concessao
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Conflito, Recusa
from portal.calculo.texto import palavras
from portal.models.evento import registrar
from tarifas.acoes.conjunto.comuns import exigir_o_ato_inteiro
from tarifas.acoes.criar import Conteudo, copia_das_vigentes, criar_deliberacao
from tarifas.acoes.editar import editando
from tarifas.acoes.identificar import identificar
from tarifas.acoes.trava import mover, travada
from tarifas.calculo.conjunto.compor import ementa_de
from tarifas.models import Estado, Versao
from tarifas.models.versao import ABERTOS, versoes

INCLUIDA, RETIRADA = "Concessão incluída no ato", "Concessão retirada do ato"


def concessoes_de(versao: Versao) -> list[Concessao]:
    return [parte.deliberacao.concessao for parte in (versao, *versao.demais_partes())]


def a_incluir(versao: Versao) -> QuerySet[Concessao]:
    suas = concessoes_de(versao)
    return Concessao.objects.filter(agencia=suas[0].agencia_id).exclude(pk__in=[concessao.pk for concessao in suas])


def a_reunir(versao: Versao) -> QuerySet[Versao]:
    """The open drafts of the agency's other concessions, each still an act of one concession."""
    abertas = versoes().filter(estado__in=ABERTOS, numero=1, principal=None, partes=None)
    return abertas.filter(deliberacao__concessao__in=a_incluir(versao)).order_by("deliberacao__concessao__nome", "pk")


def _exigir_primeira_versao(versao: Versao) -> None:
    if versao.numero > 1:
        raise Recusa(f"{versao} é uma republicação, que fica com as concessões do ato publicado.")


def _impedimento(principal: Versao, outra: Versao) -> str:
    concessao, suas = outra.deliberacao.concessao, concessoes_de(principal)
    inicio, dela = formatar_data(principal.vigencia_inicio), formatar_data(outra.vigencia_inicio)
    causas = {
        "é de outra agência.": concessao.agencia_id != suas[0].agencia_id,
        "o ato já tem esta concessão.": concessao.nome in [sua.nome for sua in suas],
        "já está em um ato de várias concessões. Retire-a dele antes.": outra.principal_id or outra.partes.exists(),
        f"a vigência começa em {dela}, e a do ato, em {inicio}. Iguale as duas antes.": inicio != dela,
        "só um dos dois é do acervo.": outra.do_acervo != principal.do_acervo,
        "outro ato já cita este número.": outra.deliberacao.revogacoes.exists(),
        "tem efeitos sobre outros atos. Passe-os antes para o ato que reúne as concessões.": outra.efeitos,
    }
    return next((f"{concessao} ({outra.deliberacao}): {causa}" for causa, vale in causas.items() if vale), "")


def _cita(ementa: str, concessao: Concessao) -> bool:
    corrida, empresa = f" {' '.join(palavras(ementa))} ", concessao.concessionaria
    return any(
        f" {' '.join(palavras(nome))} " in corrida for nome in (concessao.nome, empresa.nome, empresa.nome_curto)
    )


def _reescrever(ator: User, principal: Versao, motivo: str, saiu: Concessao | None = None) -> None:
    """An ementa that is the calculation's, or that names the wrong concessions, gives way to one that names all."""
    partes, ementa = [principal, *principal.demais_partes()], principal.ementa
    citadas = {_cita(ementa, parte.deliberacao.concessao) for parte in partes}
    calculada = (principal.roteiro or {}).get("ementa")
    if len(citadas) > 1 or ementa == calculada or (saiu and _cita(ementa, saiu)):
        nomes, reajustes = [p.deliberacao.concessao.nome for p in partes], {p.natureza for p in partes} == {"reajuste"}
        principal.ementa = calculada if calculada and len(partes) == 1 else ementa_de(nomes, reajustes)
    principal.revisao += 1  # nor is it any longer just what a run made, to be replaced by the next
    principal.gravar(ator, motivo)


def _tornar_parte(ator: User, principal: Versao, outra: Versao) -> None:
    ato, era = outra.deliberacao, str(outra)
    if outra.estado != Estado.RASCUNHO:
        mover(ator, outra, Estado.RASCUNHO, "Devolvida a rascunho para entrar em outro ato", str(principal))
    for anexo in outra.documentos.all():
        if principal.documentos.filter(sha256=anexo.sha256).exists():
            anexo.assinar(ator, INCLUIDA)
            anexo.delete()
        else:
            anexo.versao = principal
            anexo.gravar(ator, INCLUIDA)
    ato.conjunto, ato.slug = principal.deliberacao, f"parte_{ato.pk}"
    ato.gravar(ator, INCLUIDA)
    outra.principal, outra.revisao = principal, outra.revisao + 1
    outra.gravar(ator, INCLUIDA)
    principal.editores.add(*outra.editores.all())
    for versao in (principal, outra):
        registrar(ator, INCLUIDA, versao, f"{ato.concessao}, antes em {era}, passa a {principal}.")


@transaction.atomic
def reunir(ator: User, principal: Versao, outras: Sequence[Versao]) -> Versao:
    """All of them or none. Each gives its number back, and keeps its tables, calculation and articles."""
    for outra in sorted(outras, key=lambda versao: versao.pk):
        with travada(outra, *ABERTOS) as sua, editando(ator, principal, INCLUIDA) as atual:
            exigir_o_ato_inteiro(atual)
            if sua.principal_id == atual.pk:  # a double click
                continue
            _exigir_primeira_versao(atual)
            _exigir_primeira_versao(sua)
            if causa := _impedimento(atual, sua):
                raise Recusa(causa)
            _tornar_parte(ator, atual, sua)
            _reescrever(ator, atual, INCLUIDA)
    return versoes().get(pk=principal.pk)


def incluir_concessao(ator: User, principal: Versao, concessao: Concessao, copiar: bool = True) -> Versao:
    """A new part, blank or with a copy of the concession's tables in force."""
    with travada(principal, *ABERTOS) as atual:
        if concessao in concessoes_de(atual):
            raise Recusa("O ato já tem esta concessão.", "concessao")
        parte = criar_deliberacao(
            ator,
            concessao,
            copia_das_vigentes(concessao, atual.vigencia_inicio) if copiar else Conteudo(),
            especie=atual.deliberacao.especie,
            data=atual.deliberacao.data,
            ementa=ementa_de([concessao.nome], atual.natureza == "reajuste"),
            **{nome: getattr(atual, nome) for nome in ("natureza", "vigencia_inicio", "acervo_data", "acervo_diario")},
        )
        reunir(ator, atual, [parte])
    return versoes().get(pk=parte.pk)


def retirar(ator: User, parte: Versao) -> Versao:
    """The part becomes a draft of its own, under the next free number."""
    with travada(parte, *ABERTOS) as sua:
        if not sua.principal:
            raise Conflito("Este rascunho já não faz parte de outro ato.")
        _exigir_primeira_versao(sua)
        with editando(ator, sua.principal, RETIRADA) as principal:
            ato = sua.deliberacao
            ato.conjunto = None
            identificar(ato, ato.especie, None, ato.data)
            ato.gravar(ator, RETIRADA)
            sua.principal, sua.estado, sua.aprovada_por = None, Estado.RASCUNHO, None
            sua.gravar(ator, RETIRADA)
            sua.editores.add(ator, *principal.editores.all())  # they wrote the dates that it takes
            _reescrever(ator, principal, RETIRADA, ato.concessao)
            for versao in (principal, sua):
                registrar(ator, RETIRADA, versao, f"{ato.concessao} sai de {principal} e passa a {sua}.")
    return sua
