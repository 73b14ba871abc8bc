"""The act and its annexes."""

import re
from collections.abc import Iterable

from tarifas.calculo.ato import Ato
from tarifas.calculo.dispositivos import Dispositivo
from tarifas.calculo.edicao import Edicao
from tarifas.documentos.word import estilos, tabelas
from tarifas.documentos.word.escrita import Escrita

ILUSTRATIVO = "Dados ilustrativos."
_ANEXO = re.compile(r"ANEXO\b ?(\w*)", re.IGNORECASE)
_ROMANOS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}


def numero_do_anexo(marca: str) -> int | None:
    """Of a heading such as `ANEXO II`, `Anexo 2` or `ANEXO ÚNICO`."""
    if not (achado := _ANEXO.match(marca)):
        return None
    numero = achado[1].upper()
    if numero.isdecimal():
        return int(numero[:4])
    if not numero or set(numero) - _ROMANOS.keys():
        return 1 if numero in ("", "ÚNICO", "UNICO") else None
    valores = [_ROMANOS[letra] for letra in numero]
    return sum(-v if v < seguinte else v for v, seguinte in zip(valores, [*valores[1:], 0], strict=True))


def por_anexo(ato: Ato) -> dict[int, list[Dispositivo]]:
    """The provisions that open each annex, their heading first. Under 0 are the act's own."""
    partes: dict[int, list[Dispositivo]] = {0: []}
    atual = 0
    for dispositivo in ato.dispositivos:
        numero = numero_do_anexo(dispositivo.marca) if dispositivo.nivel < 0 else None
        if numero and atual < numero <= len(ato.anexos):
            atual = numero
        partes.setdefault(atual, []).append(dispositivo)
    return partes


def timbre(escrita: Escrita, edicao: Edicao, *, nova_pagina: bool = False) -> None:
    agencia = edicao.agencia
    linhas = filter(None, (agencia.ente.upper(), f"{agencia.nome} – {agencia.sigla}"))
    escrita.paragrafo(estilos.TIMBRE, "\n".join(linhas), nova_pagina=nova_pagina)


def ilustrativo(escrita: Escrita, edicao: Edicao) -> None:
    if edicao.ilustrativo:
        escrita.paragrafo(estilos.AVISO, [(ILUSTRATIVO, True), (f" {edicao.ilustrativo}", False)])


def _dispositivos(escrita: Escrita, dispositivos: Iterable[Dispositivo]) -> None:
    """Marks are typed, and not Word's numbering: a gazette's editor and a later amendment both need them fixed."""
    for dispositivo in dispositivos:
        estilo = estilos.NIVEIS[dispositivo.nivel]
        if dispositivo.nivel < 0:
            escrita.paragrafo(estilo, str(dispositivo))
            continue
        proprio, *citadas = dispositivo.texto.split("\n")
        escrita.paragrafo(estilo, [(dispositivo.marca, dispositivo.nivel == 0), (f" {proprio}", False)])
        for citada in citadas:
            escrita.paragrafo(estilos.CITACAO, citada)


def _anexo(escrita: Escrita, edicao: Edicao, numero: int, titulo: str, dispositivos: list[Dispositivo]) -> None:
    if dispositivos:
        cabeca, nome = dispositivos[0], edicao.anexos[numero - 1]
        titulo = f"{cabeca.marca.rstrip(' –')} – {nome}"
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
    escrita.paragrafo(estilos.ORDEM, "DELIBERA:" if edicao.especie == "deliberacao" else "RESOLVE:")
    partes = por_anexo(edicao)
    _dispositivos(escrita, partes[0])
    escrita.paragrafo(estilos.SIGNATARIO, edicao.signatario)
    for numero, (titulo, do_anexo) in enumerate(edicao.por_anexo(), 1):
        _anexo(escrita, edicao, numero, titulo, partes.get(numero, []))
        for tabela in do_anexo:
            tabelas.escrever(escrita, tabela, edicao.tabelas)
