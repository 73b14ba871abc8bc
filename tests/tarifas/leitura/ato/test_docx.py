"""What Word keeps outside a paragraph's plain text."""

import io

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from portal.calculo.erros import Recusa
from tarifas.leitura import ler
from tarifas.leitura.documentos import do_docx

W = nsdecls("w")
NIVEIS = [("ordinal", "Art. %1"), ("decimal", "§ %2º"), ("upperRoman", "%3 –"), ("lowerLetter", "%4)")]


def r(texto, formato=""):
    return f'<w:r><w:rPr>{formato}</w:rPr><w:t xml:space="preserve">{texto}</w:t></w:r>'


def p(corpo, formato=""):
    return f"<w:p {W}><w:pPr>{formato}</w:pPr>{corpo if corpo.startswith('<') else r(corpo)}</w:p>"


def numerado(texto, nivel, lista=90):
    return p(texto, f'<w:numPr><w:ilvl w:val="{nivel}"/><w:numId w:val="{lista}"/></w:numPr>')


def tabela(*linhas):
    corpo = "".join(
        f"<w:tr><w:trPr>{formato}</w:trPr>{''.join(f'<w:tc>{p(c)}</w:tc>' for c in celulas)}</w:tr>"
        for formato, *celulas in [("", "Faixa", "Tarifa (R$/m³)"), *linhas]
    )
    return f"<w:tbl {W}>{corpo}</w:tbl>"


def documento(*blocos):
    feito = docx.Document()
    niveis = "".join(
        f'<w:lvl w:ilvl="{n}"><w:start w:val="1"/><w:numFmt w:val="{formato}"/><w:lvlText w:val="{molde}"/></w:lvl>'
        for n, (formato, molde) in enumerate(NIVEIS)
    )
    numeracao, base = feito.part.numbering_part.element, '<w:abstractNumId w:val="90"/>'
    reinicio = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>'
    numeracao.insert(0, parse_xml(f'<w:abstractNum {W} w:abstractNumId="90">{niveis}</w:abstractNum>'))
    numeracao.append(parse_xml(f'<w:num {W} w:numId="90">{base}</w:num>'))
    numeracao.append(parse_xml(f'<w:num {W} w:numId="91">{base}{reinicio}</w:num>'))
    feito.styles.add_style("Artigo", 1).element.append(
        parse_xml(f'<w:pPr {W}><w:numPr><w:numId w:val="90"/></w:numPr></w:pPr>')
    )
    feito.styles.add_style("Filho", 1).base_style = feito.styles["Artigo"]
    feito.add_heading("RESOLUÇÃO ARX Nº 7, DE 3 DE MARÇO DE 2025")
    for bloco in blocos:
        feito.element.body.sectPr.addprevious(parse_xml(bloco))
    return feito


def salvo(feito):
    feito.save(saida := io.BytesIO())
    return saida.getvalue()


def numeracao_automatica():
    return documento(
        numerado("Um:", 0), numerado("inciso:", 2), numerado("alínea;", 3), numerado("outro inciso.", 2),
        p("Dois.", '<w:pStyle w:val="Filho"/>'), numerado("Parágrafo:", 1), numerado("de novo.", 2),
        p("ANEXO I"), numerado("Do anexo.", 0, 91), numerado("Mais um.", 0, 91),
    )  # fmt: skip


def test_automatic_numbering():
    assert ler(salvo(numeracao_automatica())).ato.artigos.split("\n") == [
        "Art. 1º Um:", "I – inciso:", "a) alínea;", "II – outro inciso.", "Art. 2º Dois.", "§ 1º Parágrafo:",
        "I – de novo.", "ANEXO I", "Art. 1º Do anexo.", "Art. 2º Mais um.",
    ]  # fmt: skip


def test_breaks_controls_links_boxes_and_hidden_text():
    caixa = f"<w:r><w:pict><w:txbxContent>{p('Dispõe sobre as tarifas.')}</w:txbxContent></w:pict></w:r>"
    controle = f"<w:sdt><w:sdtContent>{r('tarifas ')}</w:sdtContent></w:sdt><w:hyperlink>{r('do sítio')}</w:hyperlink>"
    artigo = r("Art. 1º") + "<w:r><w:tab/></w:r>" + r("Fixar as") + "<w:r><w:br/></w:r>" + controle
    lido = ler(
        salvo(
            documento(
                p(r("A Diretoria, no uso de suas atribuições,") + caixa),
                p(artigo + r(" antigo", "<w:vanish/>") + r(".")),
            )
        )
    )
    assert (lido.ato.ementa, lido.ato.artigos) == ("Dispõe sobre as tarifas.", "Art. 1º Fixar as tarifas do sítio.")
    assert [problema.mensagem for problema in lido.problemas] == ["Há texto oculto, que não foi lido: “antigo”."]


@pytest.mark.parametrize(
    ("linha", "dito"),
    [
        (("", "0 a 10", f"<w:del><w:r><w:delText>9,99</w:delText></w:r></w:del>{r('2,50')}"), "exclusões"),
        (("", "0 a 10", f"<w:ins>{r('2,50')}</w:ins>"), "inserções"),
        (("", "0 a 10", f"<w:moveFrom>{r('9,99')}</w:moveFrom><w:moveTo>{r('2,50')}</w:moveTo>"), "movidos"),
        (("<w:ins/>", "0 a 10", "2,50"), "inserções"),
    ],
)
def test_tracked_changes_are_never_silent(linha, dito):
    conteudo = salvo(documento(tabela(linha, ("", "acima de 10", "4,50"))))
    lido = ler(conteudo)
    assert [str(x["variavel"]) for x in lido.tabelas[0].linhas] == ["2.500000", "4.500000"]
    assert dito in lido.problemas[0].mensagem
    with pytest.raises(Recusa, match="alterações controladas"):
        do_docx(conteudo)


def test_a_deleted_row_or_article_is_left_out():
    excluido = numerado(f"<w:del>{r('Velho.')}</w:del>", 0).replace("</w:numPr>", "</w:numPr><w:rPr><w:del/></w:rPr>")
    linhas = [("<w:del/>", "0 a 5", "1,00"), ("", "0 a 10", "2,50"), ("", "acima de 10", "4,50")]
    lido = ler(salvo(documento(excluido, numerado("Novo.", 0), tabela(*linhas))))
    assert (lido.ato.artigos, len(lido.tabelas[0].linhas), len(lido.problemas)) == ("Art. 1º Novo.", 2, 1)


def test_a_comment_is_a_problem():
    feito = documento(p("Art. 1º Um."))
    feito.add_comment(feito.paragraphs[-1].runs, "Rever o índice")
    assert "Rever o índice" in ler(salvo(feito)).problemas[0].mensagem


def test_a_footnote_is_reported():
    feito = documento(p(r("Art. 1º Um.") + '<w:r><w:footnoteReference w:id="2"/></w:r>'))
    notas = f'<w:footnotes {W}><w:footnote w:id="2">{p("Sem ICMS.")}</w:footnote></w:footnotes>'
    tipo = "application/vnd.openxmlformats-officedocument.wordprocessingml.footnotes+xml"
    parte = docx.opc.part.Part(
        docx.opc.packuri.PackURI("/word/footnotes.xml"), tipo, notas.encode(), feito.part.package
    )
    feito.part.relate_to(parte, docx.opc.constants.RELATIONSHIP_TYPE.FOOTNOTES)
    assert [(sobra.local, sobra.texto) for sobra in ler(salvo(feito)).sobras] == [("nota de rodapé 1", "Sem ICMS.")]
