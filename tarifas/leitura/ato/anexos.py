"""The annexes' headings, and which tables stand under each."""

import re
from dataclasses import dataclass

from portal.calculo.texto import dobrar
from tarifas.calculo.dispositivos.marcas import de_romano
from tarifas.leitura.ato import formas
from tarifas.leitura.ato.paragrafos import Paragrafo

SEM_TITULO = "Tabelas tarifárias"
_REMISSAO = re.compile(r"(?i)\(? ?a que se refere[^)]*\)? ?")


@dataclass(frozen=True)
class Anexo:
    numero: int
    rotulo: str
    """As its provisions are cited: “ANEXO II”."""
    titulo: str
    paragrafos: list[Paragrafo]
    """Those of its heading. The table below may take the same title."""


def _numero(rotulo: str, anteriores: list[Anexo]) -> int:
    if rotulo.isdecimal():
        return max(1, int(rotulo))
    if re.fullmatch("[IVX]+", rotulo):
        return de_romano(rotulo)
    if len(rotulo) == 1:
        return ord(rotulo) - ord("A") + 1
    iguais = (anexo.numero for anexo in anteriores if anexo.rotulo == f"ANEXO {rotulo}".strip().upper())
    return next(iguais, max((anexo.numero for anexo in anteriores), default=0) + 1)


def _e_titulo(texto: str) -> bool:
    return (
        0 < len(texto) < 250
        and not (formas.e_dispositivo(texto) or formas.e_anexo(texto) or texto.endswith((":", ";")))
        and (texto.isupper() or not texto.endswith("."))
        and not re.match(r"segmento|(tabela|quadro) (\d|[ivx]+\b)", dobrar(texto))
    )


def ler_anexo(paragrafos: list[Paragrafo], anteriores: list[Anexo]) -> Anexo:
    """From its heading, the first of `paragrafos`, whose title may stand on the next line."""
    partes = achado.groupdict("") if (achado := formas.ANEXO.match(paragrafos[0].texto)) else {}
    titulo, seus = _REMISSAO.sub("", partes["titulo"]), paragrafos[:1]
    for seguinte in paragrafos[1:3]:
        linha = _REMISSAO.sub("", seguinte.texto if _REMISSAO.match(seguinte.texto) else seguinte.linhas[0].texto)
        if seguinte.de_tabela or (linha and (titulo or not _e_titulo(linha))):
            break
        titulo = titulo or linha
        seus.append(seguinte if _REMISSAO.match(seguinte.texto) else Paragrafo(linha, seguinte.linhas[:1]))
    titulo = re.split(r"(?i)(?:^| )(?=segmento )", titulo)[0] if titulo.isupper() or "SEGMENTO" in titulo else titulo
    rotulo = partes["rotulo"]
    return Anexo(_numero(rotulo, anteriores), f"ANEXO {rotulo}".strip().upper(), titulo.strip(" –—-:"), seus)


def tem_subtitulo(anexo: Anexo, adiante: list[Paragrafo]) -> bool:
    """Whether the table below has a name of its own, such as “Residencial”, under the annex's title."""
    ultima = anexo.paragrafos[-1].linhas[-1].indice
    restam = [linha for paragrafo in adiante for linha in paragrafo.linhas if linha.indice > ultima][:2]
    return [x.de_tabela for x in restam] == [False, True] and bool(
        re.fullmatch(r"[A-ZÀ-Ý][^\d$.:(]{3,40}", restam[0].texto)
    )


def titulos(anexos: list[Anexo]) -> tuple[str, ...]:
    """By number, since the articles cite them so. A heading repeated on every page counts once."""
    dados = {anexo.numero: anexo.titulo for anexo in reversed(anexos) if anexo.titulo}
    return tuple(dados.get(n, SEM_TITULO) for n in range(1, max((anexo.numero for anexo in anexos), default=0) + 1))


def anexo_da_linha(anexos: list[Anexo], indice: int) -> int | None:
    return next((anexo.numero for anexo in reversed(anexos) if anexo.paragrafos[0].linhas[0].indice <= indice), None)
