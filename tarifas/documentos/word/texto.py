"""The act and its annexes."""

from collections.abc import Sequence

from tarifas.calculo.dispositivos import TITULO, Dispositivo
from tarifas.calculo.dispositivos.anexos import corpo_e_anexos
from tarifas.calculo.edicao import Edicao
from tarifas.documentos.word import estilos, tabelas
from tarifas.documentos.word.escrita import Escrita

ILUSTRATIVO = "Dados ilustrativos."


def timbre(escrita: Escrita, edicao: Edicao, *, nova_pagina: bool = False) -> None:
    agencia = edicao.agencia
    linhas = filter(None, (agencia.ente.upper(), f"{agencia.nome} – {agencia.sigla}"))
    escrita.paragrafo(estilos.TIMBRE, "\n".join(linhas), nova_pagina=nova_pagina)


def ilustrativo(escrita: Escrita, edicao: Edicao) -> None:
    if edicao.ilustrativo:
        escrita.paragrafo(estilos.AVISO, [(ILUSTRATIVO, True), (f" {edicao.ilustrativo}", False)])


def _dispositivos(escrita: Escrita, dispositivos: Sequence[Dispositivo], *, assinados: bool = False) -> None:
    """Marks are typed, and not Word's numbering: a gazette's editor and a later amendment both need them fixed."""
    for dispositivo in dispositivos:
        estilo = estilos.NIVEIS[dispositivo.nivel]
        if dispositivo.nivel == TITULO:
            escrita.paragrafo(estilo, str(dispositivo))
            continue
        preso = assinados and dispositivo is dispositivos[-1]  # a signature never stands alone on a page
        trechos = [(dispositivo.marca, dispositivo.nivel == 0), (f" {dispositivo.abertura}", False)]
        escrita.paragrafo(estilo, trechos, preso=preso)
        for citada in dispositivo.citados:
            escrita.paragrafo(estilos.CITACAO, citada, preso=preso)


def _anexo(escrita: Escrita, titulo: str, dispositivos: list[Dispositivo]) -> None:
    if dispositivos:
        cabeca, nome = dispositivos[0], titulo.partition(" – ")[2]
        titulo = f"{cabeca.marca} – {nome}"
        dispositivos = dispositivos[cabeca.texto in ("", nome) :]
    escrita.paragrafo(estilos.ANEXO, titulo)
    _dispositivos(escrita, dispositivos)


def escrever(escrita: Escrita, edicao: Edicao) -> None:
    timbre(escrita, edicao, nova_pagina=bool(edicao.errata))
    if edicao.errata:
        escrita.paragrafo(estilos.TIMBRE, "\nInteiro teor, com as correções")
    escrita.paragrafo(estilos.EPIGRAFE, edicao.titulo)
    escrita.paragrafo(estilos.EMENTA, edicao.ementa)
    escrita.paragrafo(estilos.PROCESSO, edicao.processo and f"(Processo {edicao.processo})")
    ilustrativo(escrita, edicao)
    escrita.paragrafo(estilos.PREAMBULO, edicao.preambulo)
    for considerando in edicao.considerandos:
        escrita.paragrafo(estilos.CONSIDERANDO, considerando)
    escrita.paragrafo(estilos.ORDEM, edicao.verbo)
    corpo, dos_anexos = corpo_e_anexos(edicao.dispositivos)
    _dispositivos(escrita, corpo, assinados=bool(edicao.signatario))
    escrita.paragrafo(estilos.SIGNATARIO, edicao.signatario)
    for numero, (titulo, do_anexo) in enumerate(edicao.por_anexo(), 1):
        _anexo(escrita, titulo, dos_anexos.pop(numero, []))
        for tabela in do_anexo:
            tabelas.escrever(escrita, tabela, edicao.tabelas_impressas)
    for sem_titulo in dos_anexos.values():
        cabeca, *resto = sem_titulo
        escrita.paragrafo(estilos.ANEXO, " – ".join(filter(None, (cabeca.marca, cabeca.texto))))
        _dispositivos(escrita, resto)
