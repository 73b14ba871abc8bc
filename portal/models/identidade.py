import io
from collections.abc import Iterator, Mapping
from typing import Any

from django.core.files.storage import default_storage
from django.db import models
from PIL import Image, ImageChops

from portal.arquivos import ArmazemForaDoAr
from portal.calculo.cores import PADRAO
from portal.calculo.erros import Recusa
from portal.models.base import ComHistorico


class Identidade(ComHistorico):
    """The agency's name, colour and logo. There is one row, or none."""

    nome = models.CharField("nome da agência", max_length=120, blank=True, help_text="Aparece no topo das páginas.")
    cor = models.CharField("cor", max_length=7, default=PADRAO)
    logotipo = models.CharField("logotipo", max_length=200, blank=True)
    """Its name in the file store."""

    class Meta:
        verbose_name = verbose_name_plural = "identidade visual"
        default_permissions = ("view", "change")

    def __str__(self) -> str:
        return "Identidade visual"

    @staticmethod
    def citados(linha: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        if linha["logotipo"]:
            yield linha["logotipo"], "Logotipo da agência"


def identidade() -> Identidade:
    return Identidade.objects.filter(pk=1).first() or Identidade(pk=1)


def _no_papel(imagem: Image.Image, cor: str) -> Image.Image:
    """A white logo, drawn for a coloured page top, would vanish on paper, so it keeps that colour behind it."""
    no_branco, na_cor = (
        Image.alpha_composite(Image.new("RGBA", imagem.size, fundo), imagem) for fundo in ("#fff", cor)
    )
    tinta = ImageChops.invert(no_branco.convert("L")).point(lambda tom: 255 * (tom > 40))
    return (no_branco if tinta.getbbox() else na_cor).convert("RGB")


def logotipo() -> bytes | None:
    """As an opaque PNG for documents. It is drawn anew, so a damaged file is found here and not by the typesetter."""
    if not (atual := identidade()).logotipo:
        return None
    try:
        with default_storage.open(atual.logotipo) as arquivo, Image.open(arquivo, formats=("PNG",)) as imagem:
            _no_papel(imagem.convert("RGBA"), atual.cor).save(saida := io.BytesIO(), "PNG")
    except ArmazemForaDoAr:
        raise
    except Exception as erro:  # each kind of store fails with its own exceptions
        raise Recusa(
            "O arquivo do logotipo da agência está ausente ou danificado, e o documento sairia sem ele. "
            "Peça ao administrador que o envie de novo, ou que o retire, em Identidade visual."
        ) from erro
    return saida.getvalue()
