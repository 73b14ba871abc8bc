"""An act's PDF: what `templates/pdf/ato.typ` is given."""

from dataclasses import asdict
from typing import Any

from django.conf import settings

from portal import qr
from portal.calculo.memoria import Memoria
from portal.calculo.memoria.legivel import para_leitura
from portal.calculo.modelo import json_canonico
from portal.calculo.texto import dobrar
from portal.pdf import compor
from tarifas.calculo.apresentacao.impressa import imprimir
from tarifas.calculo.cadeia import codigo_de
from tarifas.calculo.dispositivos import Dispositivo
from tarifas.calculo.dispositivos.anexos import corpo_e_anexos
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.errata.exposicao import expor
from tarifas.calculo.revisao.fluxo import barras_do_quadro


def _prova(sha256: str) -> dict[str, str]:
    codigo, pagina = codigo_de(sha256), f"{settings.PORTAL_URL}/autenticidade/"
    return {"sha256": sha256, "codigo": codigo, "pagina": pagina, "qr": qr.em_svg(f"{pagina}{codigo}/")}


def _memoria(memoria: Memoria) -> dict[str, Any]:
    legivel, aviso = para_leitura(memoria)
    quadros = []
    for quadro in legivel.quadros:
        barras = [asdict(barra) for barra in barras_do_quadro(quadro)]
        grafico = {"titulo": "Saldo de cada ano", "barras": barras} if barras else None
        quadros.append({**quadro.em_json(), "grafico": grafico})
    return {**legivel.em_json(), "quadros": quadros, "aviso": aviso}


def _anexos(edicao: Edicao, textos: dict[int, list[Dispositivo]]) -> list[dict[str, Any]]:
    """An annex may have articles, tables or both. One with articles is numbered as its heading in the text has it."""
    declarados, todas, anexos = dict(enumerate(edicao.por_anexo(), 1)), edicao.tabelas_impressas, []
    for numero in sorted({*declarados, *textos}):
        titulo, tabelas = declarados.get(numero, ("", []))
        artigos = textos.get(numero, [])[1:]
        if numero in textos:
            cabeca, nome = textos[numero][0], titulo.partition(" – ")[2]
            nomes = [nome] if dobrar(cabeca.texto) in dobrar(nome) else [cabeca.texto, nome if tabelas else ""]
            titulo = " – ".join(filter(None, [cabeca.marca, *nomes]))
        impressas = [asdict(imprimir(tabela, todas)) for tabela in tabelas]
        anexos.append({"titulo": titulo, "dispositivos": [d.em_json() for d in artigos], "tabelas": impressas})
    return anexos


def _publicado(edicao: Edicao) -> str:
    if not (gazeta := edicao.publicacao):
        return ""
    return f"Publicação: {gazeta.citacao().rstrip('.')}. Este texto não substitui o publicado no diário oficial."


def gerar_pdf(edicao: Edicao, sha256: str = "", anterior: Edicao | None = None) -> bytes:
    """The act as the gazette prints it, its text and tables attached as JSON. Unpublished, it is marked as a draft.

    `anterior` is the version that it corrects. Without it, the errata lists the changed cells one by one.
    """
    texto = edicao.model_dump(mode="json", exclude={"tabelas", "errata", "calculo", "partes", "ressalvas"})
    corpo, dos_anexos = corpo_e_anexos(edicao.dispositivos)
    dados = {
        "documentos": [],
        **texto,
        "texto_em_json": json_canonico(texto),
        "nome": edicao.nome,
        "verbo": edicao.verbo,
        "aviso": edicao.aviso_de_republicacao(),
        "errata": asdict(expor(edicao.errata, anterior, edicao)) if edicao.errata else None,
        "dispositivos": [dispositivo.em_json() for dispositivo in corpo],
        "anexos": _anexos(edicao, dos_anexos),
        "memorias": list(map(_memoria, edicao.memorias)),
        "publicado": _publicado(edicao),
        "prova": _prova(sha256) if sha256 else None,
    }
    tabelas = json_canonico([tabela.em_json() for tabela in edicao.tabelas_impressas])
    return compor("ato", dados, tabelas, definitivo=True)
