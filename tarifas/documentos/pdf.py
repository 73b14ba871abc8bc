from dataclasses import asdict

from django.conf import settings

from portal import qr
from portal.calculo.datas import formatar_data
from portal.calculo.modelo import json_canonico
from portal.pdf import compor
from tarifas.calculo.apresentacao import apresentar
from tarifas.calculo.cadeia import codigo_de
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.errata.quadros import quadros


def _prova(sha256: str) -> dict[str, str]:
    codigo, pagina = codigo_de(sha256), f"{settings.PORTAL_URL}/autenticidade/"
    return {"sha256": sha256, "codigo": codigo, "pagina": pagina, "qr": qr.em_svg(f"{pagina}{codigo}/")}


def gerar_pdf(edicao: Edicao, sha256: str = "", anterior: Edicao | None = None) -> bytes:
    """The act as the gazette prints it, its tables also attached as JSON. Unpublished, it is marked as a draft."""
    gazeta = edicao.publicacao
    dados = {
        **edicao.model_dump(mode="json", exclude={"tabelas", "errata", "calculo"}),
        "nome": edicao.nome,
        "verbo": "DELIBERA:" if edicao.especie == "deliberacao" else "RESOLVE:",
        "aviso": edicao.aviso_de_republicacao(),
        "errata": [asdict(quadro) for quadro in quadros(edicao.errata)] if edicao.errata else [],
        "anexos": [
            {"titulo": titulo, "tabelas": [asdict(apresentar(tabela)) for tabela in tabelas]}
            for titulo, tabelas in edicao.por_anexo()
        ],
        "memoria": edicao.calculo.memoria.em_json() if edicao.calculo else None,
        "publicado": f"Publicação: {gazeta.diario}, em {formatar_data(gazeta.data)}." if gazeta else "",
        "prova": _prova(sha256) if sha256 else None,
    }
    return compor("ato", dados, json_canonico([tabela.em_json() for tabela in edicao.tabelas]))
