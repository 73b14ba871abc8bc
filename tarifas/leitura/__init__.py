"""Tables, and the act around them, from any file that staff have. The format is told by the content.

documentos, documento                              text, Markdown, HTML and DOCX as rows of cells, and what DOCX and PDF
                                                   share
leitores                                           the readers of one layout each, which come before the general one
proprios                                           the portal's own JSON and flat CSV
aneel, aneel_lacunas, aneel_pcat, aneel_resolucao  ANEEL's open data and its gaps, its workbook, its resolutions
pedagios                                           toll fares
blocos, cabecalhos, faixas                         the general reader: blocks, their headers, their bands
ficha, da_conta                                    what a title and notes say of a table, and of its bill
interpretacao, lido                                from blocks to tables, and what a reading gives
chaves, heranca                                    which table one replaces, and what it keeps of it
"""

import re
from collections.abc import Sequence
from functools import partial

from portal.calculo.erros import Problema, Recusa
from portal.calculo.modelo import ler_json
from portal.planilhas.leitura import Folha, formato_de, ler_planilha
from portal.planilhas.paginas.montagem import Bloco, em_uma_folha
from portal.planilhas.texto import decodificar
from tarifas.leitura import aneel, documentos, pdf, proprios
from tarifas.leitura.ato import proprio
from tarifas.leitura.ato.leitor import ler_texto
from tarifas.leitura.documento import Documento
from tarifas.leitura.geral.sobras import resumo
from tarifas.leitura.interpretacao import interpretar
from tarifas.leitura.leitores import Leitor
from tarifas.leitura.lido import Lido, Sobra
from tarifas.leitura.word.leitor import ler_do_portal


def _conhecidas(folhas: list[Folha]) -> Lido | None:
    return proprios.do_csv(folhas) or aneel.das_folhas(folhas)


def _do_pdf(conteudo: bytes, primeiros: Sequence[Leitor]) -> Lido:
    """The portal's own carry their tables, and the newer ones their act."""
    anexadas = pdf.tabelas_anexadas(conteudo)
    if anexadas and (ato := pdf.anexado(conteudo, "ato.json")):
        return proprios.com_ato(proprios.do_json(ler_json(anexadas)), proprio.do_json(ler_json(ato)))
    paginas, problemas = pdf.do_pdf(conteudo)
    texto = ler_texto(paginas, margens=paginas.margens)
    if anexadas:
        return proprios.com_ato(proprios.do_json(ler_json(anexadas)), texto.ato if texto else None)
    lido = interpretar([paginas], primeiros, texto)
    lido.soltos += [(problema, None) for problema in problemas]
    return lido


def _de_blocos(blocos: list[Bloco], primeiros: Sequence[Leitor]) -> Lido:
    folha = em_uma_folha(blocos)
    return interpretar([folha], primeiros, ler_texto(folha))


def _do_docx(conteudo: bytes, primeiros: Sequence[Leitor]) -> Lido:
    word = documentos.do_word(conteudo)
    geral = partial(_de_blocos, primeiros=primeiros)
    lido = ler_do_portal(conteudo, word.blocos, geral) or geral(word.blocos)
    lido.soltos += [(problema, None) for problema in word.problemas]
    lido.avisos += word.avisos
    lido.sobras += [Sobra(local, texto) for local, texto in word.notas]
    return lido


def _do_texto(texto: str, primeiros: Sequence[Leitor]) -> Lido:
    if re.match(r'\s*(\{\s*"|\[\s*[]{])', texto):
        return proprios.do_json(ler_json(texto))
    folha = documentos.do_texto(texto)
    escritas = () if isinstance(folha, Documento) else texto.split("\n")
    return _conhecidas([folha]) or interpretar([folha], primeiros, ler_texto(folha, escritas))


def ler(conteudo: bytes, primeiros: Sequence[Leitor] = ()) -> Lido:
    """Even where no table is found, so that the source and the act can be shown."""
    match formato_de(conteudo):
        case "pdf":
            return _do_pdf(conteudo, primeiros)
        case "docx":
            return _do_docx(conteudo, primeiros)
        case "texto":
            return _do_texto(decodificar(conteudo), primeiros)
    folhas = ler_planilha(conteudo)
    return _conhecidas(folhas) or interpretar(folhas, primeiros)


def exigir_tabelas(lido: Lido) -> Lido:
    if not lido.lidas:
        causa = (
            "Não há tabela reconhecível no arquivo. Uma tabela precisa de um cabeçalho, como “Classe; Volume; "
            "Termo fixo; Termo variável”."
        )
        restos = [Problema("", resumo(lido.sobras))] if lido.sobras else []
        raise Recusa([*(lido.problemas or [Problema("", causa)]), *restos])
    return lido


def ler_tabelas(conteudo: bytes) -> Lido:
    return exigir_tabelas(ler(conteudo))
