"""PDF through Typst. Data reaches a template as JSON, so users' text is never read as markup."""

import json
import re
from functools import cache
from typing import Any

import typst
from django.conf import settings

from portal.calculo.erros import Recusa


@cache
def _fontes() -> typst.Fonts:
    """Parsed once for each process, which also lets Typst reuse what it has already laid out."""
    return typst.Fonts(include_system_fonts=False)


def compor(modelo: str, dados: dict[str, Any], anexo: str = "") -> bytes:
    """Render `templates/pdf/<modelo>.typ` as PDF/A-3b, with only the fonts that ship with Typst."""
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
