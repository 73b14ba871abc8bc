"""An act with its tables: the annex of each, and what neither took."""

import re
from collections.abc import Iterator

from portal.calculo.erros import Problema
from portal.calculo.texto import citar
from tarifas.calculo.tipos import REGRAS
from tarifas.leitura.ato.anexos import SEM_TITULO, anexo_da_linha
from tarifas.leitura.ato.leitor import Texto
from tarifas.leitura.ato.modelo import AtoLido, Trecho
from tarifas.leitura.ficha import regra_dita
from tarifas.leitura.lido import Lido, Posicao


def posicoes(texto: Texto, lido: Lido) -> set[Posicao]:
    """The cells that the act's text took."""
    return {(0, i, j) for i in texto.indices for j in range(len(lido.folhas[0].linhas[i]))}


def _por_anexo(texto: Texto, lido: Lido) -> None:
    for lida in lido.lidas:
        if lida.usadas and (numero := anexo_da_linha(texto.anexos, max(i for _, i, _ in lida.usadas))):
            lida.tabela = lida.tabela.com(anexo=numero)
    ato = texto.ato
    lido.anexos = {anexo.numero: ato.anexos[anexo.numero - 1] for anexo in texto.anexos} or lido.anexos
    ato.anexos += (SEM_TITULO,) * (max((tabela.anexo for tabela in lido.tabelas), default=0) - len(ato.anexos))


def _regra_dos_artigos(ato: AtoLido, lido: Lido) -> None:
    """Where the articles name one billing rule, it is a better guess than the table's shape."""
    ditas = {
        regra: d.caminho for d in ato.dispositivos if (regra := regra_dita(d.texto.replace("independentemente", "")))
    }
    if len(ditas) != 1 or "por_classe" in ditas:
        return
    ((regra, caminho),) = ditas.items()
    for lida in lido.lidas:
        if (antigo := lida.aviso_da_regra) and antigo in lido.avisos:
            aviso = (
                f"A regra de faturamento de {citar(lida.tabela.nome)}, “{REGRAS[regra]}”, veio do {caminho}. Confirme."
            )
            lida.tabela, lida.aviso_da_regra = lida.tabela.com(regra=regra), Problema(antigo.local, aviso)
            lido.avisos[lido.avisos.index(antigo)] = lida.aviso_da_regra


def _sobras(texto: Texto, lido: Lido, explicadas: set[Posicao]) -> Iterator[Trecho]:
    """Less what `lido.sobras` already has."""
    celulas = explicadas.union(*(lida.usadas for lida in lido.lidas), (s.posicao for s in lido.sobras if s.posicao))
    usadas = {i for _, i, _ in celulas}
    tomadas = texto.tomadas.union(*(p.linhas for anexo in texto.anexos for p in anexo.paragrafos))
    for paragrafo in texto.paragrafos:
        restam = [linha for linha in paragrafo.linhas if linha not in tomadas and linha.indice not in usadas]
        resto = paragrafo.texto if restam == paragrafo.linhas else " ".join(linha.texto for linha in restam)
        if re.search(r"[^\W\d_]{2}|\d,\d", resto) and resto.lower().rstrip(":") not in ("nota", "notas"):
            yield Trecho(restam[0].local, resto)


def completar(texto: Texto, lido: Lido, explicadas: set[Posicao]) -> None:
    """`explicadas` are the cells that went into a problem or a heading."""
    lido.ato = texto.ato
    _por_anexo(texto, lido)
    _regra_dos_artigos(texto.ato, lido)
    texto.ato.sobras = list(_sobras(texto, lido, explicadas))
    lido.soltos += [(problema, None) for problema in texto.problemas]
