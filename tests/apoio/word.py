"""The portal's DOCX, opened and changed as someone would in Word."""

import io

import docx

from tarifas.documentos.word import gerar_docx
from tarifas.leitura import ler_tabelas
from tarifas.models import Publicacao


def abrir(conteudo):
    return docx.Document(io.BytesIO(conteudo))


def textos(documento, estilo):
    return [p.text for p in documento.paragraphs if p.style.name == estilo]


def paragrafo(documento, inicio):
    return next(p for p in documento.paragraphs if p.text.startswith(inicio))


def exemplo(slug="arsesp-1712", versao=1):
    return Publicacao.objects.get(deliberacao__slug=slug, numero=versao).edicao


def relido(edicao, mudar=None):
    documento, saida = abrir(gerar_docx(edicao)), io.BytesIO()
    if mudar:
        mudar(documento)
    documento.save(saida)
    return ler_tabelas(saida.getvalue())


def conferir_igual(lido, edicao):
    campos = (
        "especie numero data ementa processo preambulo considerandos dispositivos anexos signatario vigencia_inicio"
    )
    assert {n: getattr(lido.ato, n) for n in campos.split()} == {n: getattr(edicao, n) for n in campos.split()}
    assert [tabela.em_json() for tabela in lido.tabelas] == [tabela.em_json() for tabela in edicao.tabelas]
    assert (lido.problemas, lido.avisos, lido.sobras, lido.ato.sobras) == ([], [], [], [])
