"""The whole reading of the portal's DOCX. What the portal did not write goes to the general reader."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from portal.calculo.erros import Problema
from portal.planilhas import limites
from portal.planilhas.paginas.montagem import Bloco, Paragrafo, em_uma_folha
from tarifas.documentos.word import estilos
from tarifas.documentos.word.ocultos import DaTabela, Ocultos, recuperar
from tarifas.leitura.ato.modelo import AtoLido, Trecho
from tarifas.leitura.documento import legivel
from tarifas.leitura.lido import Lido
from tarifas.leitura.word.celulas import ler_celulas
from tarifas.leitura.word.chaves import chave_livre, identificar
from tarifas.leitura.word.partes import Partes
from tarifas.leitura.word.tabelas import ler_tabela
from tarifas.leitura.word.texto import RETIFICACAO, ler_ato

Geral = Callable[[list[Bloco]], Lido]


def _e_do_portal(blocos: Sequence[Bloco], ocultos: Ocultos | None) -> bool:
    """A copy may have lost its hidden part, or kept only that, with another text pasted over the act."""
    usados = {bloco.estilo for bloco in blocos if isinstance(bloco, Paragrafo) and bloco.texto.strip()}
    if ocultos and {estilos.EPIGRAFE, estilos.EMENTA} <= usados:
        return True
    return {estilos.TITULO_DO_AVISO, estilos.CORRIDO} <= usados or {estilos.TABELA, estilos.ORDEM} <= usados


def _so(blocos: Sequence[Bloco], ficam: Collection[int]) -> list[Bloco]:
    """The others are blanked, so that every row keeps its place."""
    return [
        bloco
        if i in ficam
        else Paragrafo(re.sub(r"[^\n]", "", bloco.texto))
        if isinstance(bloco, Paragrafo)
        else replace(bloco, casas=[replace(casa, texto="") for casa in bloco.casas])
        for i, bloco in enumerate(blocos)
    ]


def _proprias(partes: Partes, originais: Sequence[DaTabela], lido: Lido) -> list[int]:
    """Add the portal's tables to `lido`, and give the blocks of those whose header it did not write."""
    identidades, estranhos = identificar(partes.tabelas, originais, lido.avisos), []
    chaves = {identidade.nome: identidade.chave for identidade in reversed(identidades)}
    for impressa, identidade in zip(partes.tabelas, identidades, strict=True):
        if celulas := ler_celulas(impressa.paineis, identidade):
            lido.lidas.append(ler_tabela(impressa, celulas, identidade, chaves))
            lido.soltos += [(problema, len(lido.lidas) - 1) for problema in celulas.problemas]
        else:
            estranhos += impressa.blocos
            aviso = "A tabela não está como o portal a escreveu. Confira sua leitura, e qual tabela ela substitui."
            lido.avisos.append(Problema(impressa.titulo.local, aviso))
    return estranhos


def _juntar(lido: Lido, ato: AtoLido, resto: Lido, partes: Partes) -> None:
    usadas = {tabela.chave for tabela in lido.tabelas}
    lido.soltos += [(problema, None if n is None else n + len(lido.lidas)) for problema, n in resto.soltos]
    for lida in resto.lidas:
        lida.tabela = lida.tabela.com(chave=chave_livre(lida.tabela.chave, usadas))
    lido.lidas += resto.lidas
    lido.avisos += resto.avisos
    lido.sobras += resto.sobras
    tomados = {resto.folhas[f].local(i) for lida in resto.lidas for f, i, _ in lida.usadas}
    ato.sobras += [Trecho(x.local, x.texto) for x in partes.alheios.values() if x.texto and x.local not in tomados]


def ler_do_portal(conteudo: bytes, blocos: list[Bloco], geral: Geral) -> Lido | None:
    """None for a file that the portal did not make."""
    with legivel("DOCX"):
        ocultos = recuperar(limites.abrir_zip(conteudo))
    if not _e_do_portal(blocos, ocultos):
        return None
    partes, ocultos = Partes(blocos), ocultos or Ocultos()
    ato = ler_ato(partes, ocultos)
    lido = Lido(folhas=[em_uma_folha(blocos)], ato=ato, dispositivos=list(ato.dispositivos))
    lido.anexos = dict(enumerate(ato.anexos, 1))
    if ato.retificacao:
        lido.soltos.append((Problema("", RETIFICACAO), None))
    if alheios := {*_proprias(partes, ocultos.tabelas, lido), *partes.alheios}:
        _juntar(lido, ato, geral(_so(blocos, alheios | {anexo.bloco for anexo in partes.anexos})), partes)
    return lido
