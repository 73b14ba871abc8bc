"""Large uploads. They may hold personal data, so they have no public address and are deleted when they expire."""

import uuid
from contextlib import suppress
from datetime import timedelta

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.utils import timezone

from portal.arquivos import armazenando
from portal.calculo.erros import Recusa
from portal.calculo.texto import limpar
from portal.models import Envio
from portal.planilhas import limites


def receber(arquivo: File) -> Envio:
    """Call it outside a transaction: the row must outlive a failed copy, so that the sweep removes what is left."""
    limites.limitar(arquivo.size, limites.TAMANHO_DE_LOTE, "MB")
    expira_em = timezone.now() + timedelta(days=settings.PORTAL_DIAS_DOS_ENVIOS)
    envio = Envio.objects.create(
        pasta=f"envios/{uuid.uuid4().hex}", nome=limpar(arquivo.name or "")[:200], expira_em=expira_em
    )
    with armazenando():
        default_storage.save(envio.caminho(), arquivo)
    return envio


def envio_valido(pk: int) -> Envio:
    if (envio := Envio.objects.get(pk=pk)).vencido:
        raise Recusa("O arquivo enviado expirou e foi apagado. Envie-o de novo.")
    return envio


def apagar_vencidos() -> None:
    for envio in Envio.objects.filter(apagado=False, expira_em__lte=timezone.now()):
        with suppress(FileNotFoundError):
            for nome in default_storage.listdir(envio.pasta)[1]:
                default_storage.delete(envio.caminho(nome))
            default_storage.delete(envio.pasta)
        Envio.objects.filter(pk=envio.pk).update(apagado=True)
