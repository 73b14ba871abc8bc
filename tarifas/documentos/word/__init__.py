"""An act as a Word document, for the gazette and SEI. `tarifas.leitura.word` reads it back.

- estilos: the named styles, which also tell the reader what each paragraph is.
- pagina: the page, its header and footer, the properties, and a zip with no clock in it.
- grade: a table's column widths and type size.
- escrita: paragraphs and tables.
- texto: the act and its annexes.
- tabelas: a tariff table with its notes.
- errata: a republication's notice and its “Onde se lê / Leia-se”.
- ocultos: what the page does not show and a reading needs, such as a table's key.
"""

from tarifas.calculo.ato import Ato
from tarifas.calculo.edicao import Edicao
from tarifas.documentos.word import errata, ocultos, pagina, texto
from tarifas.documentos.word.escrita import Escrita


def gerar_docx(edicao: Edicao, anterior: Ato | None = None, *, inteiro_teor: bool = False) -> bytes:
    """Of a retificação only the notice, unless `inteiro_teor`. Unpublished, it is marked as a draft.

    `anterior` is the version that it corrects, whose tables are set beside the new ones.
    """
    documento = pagina.abrir(edicao)
    escrita = Escrita(documento)
    so_o_aviso = edicao.retificacao and not inteiro_teor
    if edicao.errata:
        texto.timbre(escrita, edicao)
        errata.escrever(escrita, edicao, anterior)
    if not so_o_aviso:
        texto.escrever(escrita, edicao)
    ocultos.guardar(documento, ocultos.Ocultos() if so_o_aviso else ocultos.de(edicao))
    return pagina.fechar(documento)
