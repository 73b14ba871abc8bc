"""The standard wording with which a new draft starts."""

from collections.abc import Sequence
from datetime import date

from portal.calculo.datas import por_extenso
from portal.calculo.texto import enumerar
from tarifas.calculo.ato import ESPECIES, artigo_de
from tarifas.calculo.dispositivos import numerar_artigos


def redigir_revogacao(revogados: Sequence[str]) -> str:
    verbo = "Revoga-se" if len(revogados) == 1 else "Revogam-se"
    return f"{verbo} {enumerar(f'{artigo_de(titulo)} {titulo}' for titulo in revogados)}." if revogados else ""


def citar_anexos(anexos: int) -> str:
    return "do Anexo 1" if anexos <= 1 else f"dos Anexos {enumerar(str(n) for n in range(1, anexos + 1))}"


def redigir_artigos(
    especie: str,
    concessionaria: str,
    anexos: int,
    revogados: Sequence[str],
    vigencia: date,
    proprios: Sequence[str] = (),
) -> str:
    """`proprios` come first; then the tables, the revocations and the start of vigência."""
    este = f"{'este' if artigo_de(ESPECIES[especie]) == 'o' else 'esta'} {ESPECIES[especie]}"
    onde = citar_anexos(anexos)
    artigos = [
        *proprios,
        f"Ficam publicadas as tabelas {onde} d{este}, a serem aplicadas por {concessionaria.rstrip('.')}.",
    ]
    if revogados:
        artigos.append(redigir_revogacao(revogados))
    artigos.append(f"E{este[1:]} entra em vigor em {por_extenso(vigencia)}.")
    return numerar_artigos(artigos)
