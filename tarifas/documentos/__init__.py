"""The files of a published version, and of a concession.

pdf, word, planilhas  an act as PDF, as DOCX, and as XLSX and CSV
vigentes              the tables in force on a day
pacote                a concession's whole history as a Data Package
"""

from portal.arquivos import sha256
from portal.assinatura import assinar
from portal.calculo.modelo import json_canonico
from tarifas.calculo.edicao import Edicao
from tarifas.documentos.pdf import gerar_pdf
from tarifas.documentos.planilhas import gerar_csv, gerar_xlsx


def gerar_arquivos(edicao: Edicao, anterior: Edicao | None = None) -> dict[str, bytes]:
    """`anterior` is the version that this one corrects."""
    conteudo = json_canonico(edicao.em_json()).encode()
    return {
        "json": conteudo,
        "pdf": assinar(gerar_pdf(edicao, sha256(conteudo), anterior), f"{edicao.nome}, versão {edicao.versao}"),
        "xlsx": gerar_xlsx(edicao),
        "csv": gerar_csv(edicao.tabelas_impressas, edicao.ilustrativo),
    }
