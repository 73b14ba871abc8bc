"""Attach files to a draft. They are part of its content, so they are approved and frozen with it."""

from pathlib import PurePosixPath

from django.contrib.auth.models import User

from portal import arquivos
from portal.calculo.erros import Conflito, Recusa
from portal.calculo.texto import citar, dobrar, enumerar, limpar
from portal.models.evento import registrar
from portal.planilhas import limites
from tarifas.acoes.editar import editando
from tarifas.models import DocumentoAnexo, Versao

PASTA = "documentos"
EXTENSOES = ("pdf", "docx", "odt", "xlsx", "xlsm", "xls", "ods", "csv", "txt", "zip", "png", "jpg", "jpeg")


def _conferir_arquivo(nome: PurePosixPath, conteudo: bytes) -> str:
    if (extensao := nome.suffix.lower().lstrip(".")) not in EXTENSOES:
        raise Recusa(f"Envie um arquivo {enumerar(map(str.upper, EXTENSOES), 'ou')}.", "arquivo")
    if not conteudo:
        raise Recusa("O arquivo está vazio.", "arquivo")
    limites.limitar(len(conteudo), limites.TAMANHO, "MB", "arquivo")
    if extensao == "pdf" and (b"%PDF-" not in conteudo[:1024] or b"%%EOF" not in conteudo[-65536:]):
        raise Recusa("O arquivo não é um PDF, ou está incompleto.", "arquivo")
    if extensao in ("docx", "odt", "xlsx", "xlsm", "ods", "zip"):
        limites.abrir_zip(conteudo, limites.TAMANHO_DE_LOTE)
    return extensao


def anexar_documento(ator: User, versao: Versao, titulo: str, nome: str, conteudo: bytes) -> DocumentoAnexo:
    """A title that the draft already has takes the new file; the same file again takes the new title."""
    caminho, resumo = PurePosixPath(limpar(nome).replace("\\", "/")), arquivos.sha256(conteudo)
    titulo = (limpar(titulo) or caminho.stem)[:200]
    with editando(ator, versao, f"Documento: {titulo}") as atual:
        extensao, atuais = _conferir_arquivo(caminho, conteudo), list(atual.documentos.all())
        achados = [d for d in atuais if d.sha256 == resumo or dobrar(d.titulo) == dobrar(titulo)]
        if len(achados) > 1:
            outro = next(d for d in achados if d.sha256 == resumo)
            raise Recusa(f"Este arquivo já está no ato como {citar(outro.titulo)}.", "arquivo")
        anexo = achados[0] if achados else DocumentoAnexo(versao=atual)
        antes = anexo.documento if achados else None
        anexo.titulo, anexo.nome = titulo, f"{caminho.stem[:190]}.{extensao}"
        anexo.sha256, anexo.tamanho = resumo, len(conteudo)
        anexo.guardado = arquivos.guardar(PASTA, conteudo, extensao)
        anexo.gravar(ator, acao := "Documento substituído" if achados else "Documento anexado")
        if anexo.documento != antes:
            registrar(ator, acao, atual, f"{titulo} ({anexo.nome})")
    return anexo


def retirar_documento(ator: User, versao: Versao, sha256: str) -> None:
    """The file stays in the store, since an earlier version may name it."""
    with editando(ator, versao, "Documento retirado") as atual:
        if not (anexo := atual.documentos.filter(sha256=sha256).first()):
            raise Conflito("O ato já não tem este documento.")
        registrar(ator, "Documento retirado", atual, f"{anexo.titulo} ({anexo.nome})")
        anexo.assinar(ator, "Documento retirado")
        anexo.delete()


def copiar_documentos(ator: User, de: Versao, para: Versao, motivo: str) -> None:
    for anexo in de.documentos.all():
        DocumentoAnexo(versao=para, guardado=anexo.guardado, **dict(anexo.documento)).gravar(ator, motivo)
