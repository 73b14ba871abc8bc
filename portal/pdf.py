"""PDF through Typst. Data reaches a template as JSON, so users' text is never read as markup."""

import io
import json
import logging
import re
from functools import cache
from typing import Any

import typst
from django.conf import settings
from PIL import Image

from portal.calculo.erros import Recusa
from portal.models.identidade import logotipo

logger = logging.getLogger(__name__)


@cache
def _fontes() -> typst.Fonts:
    """Parsed once for each process, which also lets Typst reuse what it has already laid out."""
    return typst.Fonts(include_system_fonts=False)


def _logotipo(exigido: bool) -> tuple[list[int], float] | None:
    """Its bytes, and its width over its height."""
    try:
        png = logotipo()
    except Recusa:
        if exigido:
            raise
        logger.exception("O logotipo não pôde ser lido, e um PDF saiu sem ele.")
        return None
    if not png:
        return None
    largura, altura = Image.open(io.BytesIO(png)).size
    return list(png), largura / altura


def compor(modelo: str, dados: dict[str, Any], anexo: str = "", definitivo: bool = False) -> bytes:
    """Render `templates/pdf/<modelo>.typ` as PDF/A-3b, with only the fonts that ship with Typst.

    A `definitivo` document is never made again, so it is refused rather than made without a logo that cannot be read.
    """
    dados = {**dados, "logotipo": _logotipo(definitivo)}
    pasta = settings.PORTAL_MODELOS / "pdf"
    try:
        return typst.compile(
            str(pasta / f"{modelo}.typ"),
            root=str(pasta),
            sys_inputs={"dados": json.dumps(dados, ensure_ascii=False), "anexo": anexo},
            font_paths=_fontes(),
            ignore_system_fonts=True,
            pdf_standards=["a-3b"],
        )
    except typst.TypstError as erro:
        if sem_fonte := re.search(r'the text `?"?(.+?)"?`? could not be displayed', str(erro)):
            raise Recusa(f"O caractere “{sem_fonte[1]}” não existe nas fontes do PDF. Troque-o ou retire-o.") from None
        raise
