"""A restored database still has, as drafts, acts that were published since. Others may have taken their numbers."""

from datetime import datetime

from django.contrib.auth.models import User

from portal.calculo.erros import Conflito
from tarifas.acoes.cadeia.dossie import Dados, montar
from tarifas.acoes.identificar import identificar, serie
from tarifas.acoes.trava import mover
from tarifas.models import Deliberacao, Estado, Versao
from tarifas.models.versao import ABERTOS, versoes

MOTIVO = "Recuperação de publicações"


def _descartar(ator: User | None, versao: Versao, no_lugar: str) -> None:
    """It stays on record, with any edit made since the restore."""
    if principal := versao.principal:
        mover(ator, principal, Estado.RASCUNHO, MOTIVO, f"A parte de {versao.deliberacao.concessao} já foi publicada.")
        versao.principal = None
    ato = versao.deliberacao
    if versao.numero == 1 and not ato.revogacoes.exists():
        ato.descartada, ato.slug, ato.conjunto = True, f"descartada_{ato.pk}", None
        ato.gravar(ator, MOTIVO)
    mover(ator, versao, Estado.DESCARTADA, "Descartada", f"Deu lugar à publicação recuperada: {no_lugar}.")


def descartar_rascunhos(ator: User | None, guardadas: list[Dados], titulo: str) -> list[str]:
    """The drafts that became this publication, known by the instant of their creation, and a rival republication."""
    abertas, relato = versoes().filter(estado__in=ABERTOS), []
    for dados in guardadas:
        suas = abertas.filter(deliberacao__concessao__slug=dados["concessao"]["slug"], numero=dados["linha"]["numero"])
        mesmo_ato = suas.filter(deliberacao__slug=dados["ato"]["slug"])
        if not dados["historico"] or dados["linha"]["numero"] > 1:
            versao = mesmo_ato.first()
        else:
            criada = Versao.historico.filter(history_date=datetime.fromisoformat(dados["historico"][0]["history_date"]))
            versao = suas.filter(pk__in=criada.values("id")).first()
            versao = versao or mesmo_ato.filter(deliberacao__revogacoes__isnull=False).first()
        if versao:
            relato.append(f"O rascunho de {versao} foi descartado: em seu lugar está a versão publicada.")
            _descartar(ator, versao, titulo)
    return relato


def liberar_numero(ator: User | None, dados: Dados, ato: Deliberacao) -> list[Deliberacao]:
    """Take the number and the address of `ato`, still unsaved, from the drafts that have them. See `renumerar`."""
    mesmo_numero = serie(ato.concessao, ato.especie, ato.data).filter(numero=ato.numero)
    if dados["linha"]["acervo_data"]:  # an act of the archive may serve several concessions under one number
        mesmo_numero = mesmo_numero.none()
    rivais = Deliberacao.objects.filter(slug=ato.slug) | Deliberacao.objects.filter(pk__in=mesmo_numero)
    ocupantes = list(rivais.filter(versoes__estado__in=ABERTOS, versoes__numero=1))
    for outro in ocupantes:
        outro.slug = f"a_renumerar_{outro.pk}"
        outro.gravar(ator, MOTIVO)
    return ocupantes


def renumerar(ator: User | None, ato: Deliberacao) -> str:
    """Once every publication is back, so that the next free number is really free."""
    ato.refresh_from_db()
    if not (versao := versoes().filter(deliberacao=ato, estado__in=ABERTOS).first()):
        return ""
    era = str(ato)
    identificar(ato, ato.especie, None, ato.data)
    ato.gravar(ator, MOTIVO)
    for parte in ato.partes.all():
        parte.numero = ato.numero
        parte.gravar(ator, MOTIVO)
    relato = f"O rascunho que era {era} passou a {ato}: o número é de um ato recuperado."
    mover(ator, versao, Estado.RASCUNHO, "Devolvida para ajustes", relato)
    return relato


def ato_existente(dados: Dados) -> Deliberacao | None:
    """The act itself, where the database has an earlier version of it or knows it by reference."""
    if not (ato := Deliberacao.objects.filter(slug=dados["ato"]["slug"]).first()):
        return None
    certo = montar(Deliberacao, dados["ato"])
    identidade = (certo.especie, certo.numero, certo.data, dados["concessao"]["slug"])
    if (ato.especie, ato.numero, ato.data, ato.concessao.slug) != identidade:
        raise Conflito(f"O endereço “{ato.slug}” foi dado depois a outro ato: {ato.titulo}.")
    return ato
