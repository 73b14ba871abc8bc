"""Tables from any file that staff have. The format is told by the content."""

import re
from collections.abc import Sequence

from portal.calculo.erros import Problema, Recusa
from portal.calculo.modelo import ler_json
from portal.planilhas.leitura import Folha, formato_de, ler_planilha
from portal.planilhas.texto import decodificar
from tarifas.leitura import aneel, documentos, pdf, proprios
from tarifas.leitura.geral.sobras import resumo
from tarifas.leitura.interpretacao import interpretar
from tarifas.leitura.leitores import Leitor
from tarifas.leitura.lido import Lido


def _de_folhas(folhas: list[Folha], primeiros: Sequence[Leitor]) -> Lido:
    return proprios.do_csv(folhas) or aneel.das_folhas(folhas) or interpretar(folhas, primeiros)


def ler(conteudo: bytes, primeiros: Sequence[Leitor] = ()) -> Lido:
    """Even where no table is found, so that the source can be shown."""
    match formato_de(conteudo):
        case "pdf":
            if anexadas := pdf.tabelas_anexadas(conteudo):
                return proprios.do_json(ler_json(anexadas))
            paginas, problemas = pdf.do_pdf(conteudo)
            lido = interpretar([paginas], primeiros)
            lido.soltos += [(problema, None) for problema in problemas]
            return lido
        case "docx":
            return interpretar([documentos.do_docx(conteudo)], primeiros)
        case "texto":
            texto = decodificar(conteudo)
            if re.match(r'\s*(\{\s*"|\[\s*[]{])', texto):
                return proprios.do_json(ler_json(texto))
            return _de_folhas([documentos.do_texto(texto)], primeiros)
    return _de_folhas(ler_planilha(conteudo), primeiros)


def ler_tabelas(conteudo: bytes) -> Lido:
    lido = ler(conteudo)
    if not lido.lidas:
        causa = (
            "Não há tabela reconhecível no arquivo. Uma tabela precisa de um cabeçalho, como “Classe; Volume; "
            "Termo fixo; Termo variável”."
        )
        restos = [Problema("", resumo(lido.sobras))] if lido.sobras else []
        raise Recusa([*(lido.problemas or [Problema("", causa)]), *restos])
    return lido
