"""Who signs the act."""

import re
from collections.abc import Sequence

from tarifas.leitura.ato import formas

_DE_TABELA = re.compile(
    r"(?i)\b(tarifas?|tarif[áa]ri[ao]s?|tabelas?|segmento|categorias?|anexo|quadro|residencial|comercial|industrial|"
    r"valores|notas?|servi[çc]os|disposi[çc][õo]es|ped[áa]gio|[áa]gua|esgoto|g[áa]s|texto|p[áa]gina)\b"
)
_PRAXE = re.compile(r"(?i)(?:(?:publique|registre|cumpra|comunique|cientifique)-se\W*(?:e )?)+|\(?assinado \w+mente\)?")
_NO_CARIMBO = re.compile(r"(?i:assinado (?:eletronicamente|digitalmente) por):? ([^,\d]+?) ?, ([^,\d]+?) ?,")


def e_nome(texto: str) -> bool:
    return bool(formas.NOME.fullmatch(texto)) and not _DE_TABELA.search(texto) and not formas.CARGO.match(texto)


def e_de_praxe(texto: str) -> bool:
    """The place and date, or a closing formula."""
    return bool(_PRAXE.fullmatch(texto) or (formas.LOCAL_E_DATA.fullmatch(texto) and not formas.e_dispositivo(texto)))


def assinatura(textos: Sequence[str], *, sozinho: bool) -> tuple[str, int]:
    """The signatory with which `textos` open, and how many it takes. With `sozinho`, a name or an office will do."""
    texto, seguinte = [*textos, "", ""][:2]
    if e_nome(texto) and formas.CARGO.fullmatch(seguinte):
        return f"{texto}, {seguinte}", 2
    for corte in re.finditer(r",? [-–—] |, | ", texto[:100]):
        if e_nome(texto[: corte.start()]) and formas.CARGO.fullmatch(texto[corte.end() :]):
            return f"{texto[: corte.start()]}, {texto[corte.end() :]}", 1
    return (texto, 1) if sozinho and (e_nome(texto) or formas.CARGO.fullmatch(texto)) else ("", 0)


def assinatura_na_margem(textos: Sequence[str]) -> str:
    """Among the lines left out of the pages: a name over an office, or else the electronic stamp's."""
    impressas = (assinatura(textos[n : n + 2], sozinho=False) for n in range(len(textos)))
    carimbo = _NO_CARIMBO.search(" ".join(textos))
    return next((nome for nome, quantos in impressas if quantos == 2), ", ".join(carimbo.groups()) if carimbo else "")
