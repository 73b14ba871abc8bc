"""An administrator's changes to a webhook. The event log names its host, and never its path or its secret."""

from collections.abc import Collection
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from concessoes.models import Concessao
from portal.calculo.erros import Conflito, Recusa, em
from portal.calculo.texto import enumerar, limpar
from portal.models.base import travar
from portal.models.evento import registrar
from portal.models.papeis import exigir
from portal.rede.destino import enderecos_de
from portal.rede.enderecos import ler_url
from tarifas.models.webhook import EM_CURSO, GERIR, EstadoDaEntrega, Webhook, novo_segredo

SOBREPOSICAO = timedelta(hours=24)


def exigir_administrador(ator: User) -> None:
    exigir(ator, GERIR, "administrar webhooks")


def travado(webhook: Webhook) -> Webhook:
    """As it is now. One lock covers every webhook and delivery; nobody holds it across a network call."""
    travar("webhooks")
    if not (atual := Webhook.objects.filter(pk=webhook.pk).first()):
        raise Conflito("Este webhook foi excluído.")
    return atual


def alcance(webhook: Webhook) -> str:
    concessoes = "Todas as concessões" if webhook.todas else enumerar(c.nome for c in webhook.concessoes.all())
    return (concessoes or "Nenhuma concessão") + (", com os atos do acervo" if webhook.acervo else "")


def gravar_webhook(
    ator: User, webhook: Webhook | None, nome: str, url: str, concessoes: Collection[Concessao] | None, acervo: bool
) -> Webhook:
    """A new one if `webhook` is None. `concessoes` None means all, those still to be registered too."""
    exigir_administrador(ator)
    if concessoes is not None and not concessoes:
        raise Recusa("Marque ao menos uma concessão, ou escolha todas.", "concessoes")
    with em("url"):
        destino = ler_url(url)
        if outro_endereco := not webhook or url != webhook.url:
            enderecos_de(destino)
    with transaction.atomic():
        travar("webhooks")
        atual = travado(webhook) if webhook else Webhook()
        atual.nome, atual.url, atual.todas, atual.acervo = limpar(nome), url, concessoes is None, acervo
        if Webhook.objects.filter(nome=atual.nome).exclude(pk=atual.pk).exists():
            raise Recusa("Já há um webhook com este nome.", "nome")
        atual.save()
        atual.concessoes.set(concessoes or ())
        detalhe = f"{alcance(atual)}." + (f" Novo endereço, em {destino.autoridade}." if outro_endereco else "")
        registrar(ator, "Webhook alterado" if webhook else "Webhook cadastrado", atual, detalhe)
    return atual


def desligar(ator: User | None, webhook: Webhook, causa: str = "") -> None:
    """Under the lock. What was on its way stops, and can be resent. Stopped by the receiver, it stays on the desk."""
    if Webhook.objects.filter(pk=webhook.pk, ativo=True).update(ativo=False):
        em_curso = webhook.entregas.filter(estado__in=EM_CURSO)
        if causa:
            em_curso.update(estado=EstadoDaEntrega.FALHOU, causa=causa)
        else:
            em_curso.update(estado=EstadoDaEntrega.CANCELADA)
        registrar(ator, "Webhook desativado", webhook, causa)


@transaction.atomic
def ativar(ator: User, webhook: Webhook, ativo: bool) -> None:
    exigir_administrador(ator)
    webhook = travado(webhook)
    if not ativo:
        desligar(ator, webhook)
    elif Webhook.objects.filter(pk=webhook.pk, ativo=False).update(ativo=True):
        registrar(ator, "Webhook reativado", webhook)


@transaction.atomic
def trocar_segredo(ator: User, webhook: Webhook, visto: str, de_imediato: bool = False) -> None:
    """`visto` is `segredo_em` as the page had it: a second click would drop the secret that the receiver holds."""
    exigir_administrador(ator)
    atual, agora = travado(webhook), timezone.now()
    if visto != atual.segredo_em.isoformat():
        raise Conflito("O segredo já foi trocado depois que você abriu a página. O que vale é o mostrado aqui.")
    atual.segredo_anterior, atual.anterior_ate = ("", None) if de_imediato else (atual.segredo, agora + SOBREPOSICAO)
    atual.segredo, atual.segredo_em = novo_segredo(), agora
    atual.save()
    anterior = "deixou de assinar" if de_imediato else "também assina por 24 horas"
    registrar(ator, "Segredo de webhook trocado", atual, f"O anterior {anterior}.")


@transaction.atomic
def excluir_webhook(ator: User, webhook: Webhook) -> None:
    exigir_administrador(ator)
    registrar(ator, "Webhook excluído", atual := travado(webhook))
    atual.delete()
