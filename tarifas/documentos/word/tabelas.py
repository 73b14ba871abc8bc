"""A tariff table with its notes. These are printed as stored, one by one, so that they read back the same."""

from collections.abc import Sequence

from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA
from tarifas.calculo.apresentacao.impressa import imprimir
from tarifas.calculo.apresentacao.paineis import Painel
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import EXPLICACAO_DAS_REGRAS, REGRAS
from tarifas.documentos.word import estilos
from tarifas.documentos.word.escrita import Escrita
from tarifas.documentos.word.grade import Grade

SEPARADOR = " · "


def _subtitulo(painel: Painel, indice: int) -> str:
    """Word joins two tables that have no paragraph between them."""
    if painel.titulo:
        return f"{painel.titulo}, por {painel.eixo.lower()}"
    return "Legenda" if indice else ""


def _regra(tabela: Tabela, faturamento: str) -> str:
    """Only its name, where the table's own note explains it."""
    if not tabela.regra:
        return ""
    explicacao = EXPLICACAO_DAS_REGRAS[tabela.regra]
    return f"{ROTULOS_DA_FICHA['regra']}: {explicacao if explicacao in faturamento else REGRAS[tabela.regra] + '.'}"


def escrever(escrita: Escrita, tabela: Tabela, vizinhas: Sequence[Tabela], prefixo: str = "") -> None:
    impressa = imprimir(tabela, vizinhas)
    rodape = [
        (estilos.REGRA, _regra(tabela, impressa.faturamento)),
        *((estilos.NOTA, f"{n}) {nota}") for n, nota in enumerate(tabela.notas, 1)),
        (estilos.FICHA, SEPARADOR.join(f"{rotulo}: {texto}" for rotulo, texto in impressa.ficha)),
    ]
    rodape = [(estilo, texto) for estilo, texto in rodape if texto]
    escrita.paragrafo(estilos.TABELA, prefixo + impressa.titulo)
    for i, painel in enumerate(impressa.paineis):
        escrita.paragrafo(estilos.PAINEL, _subtitulo(painel, i))
        grade = Grade(painel.cabecalho, painel.numericas, painel.linhas)
        escrita.tabela(grade, continua=bool(rodape) and i == len(impressa.paineis) - 1)
    for n, (estilo, texto) in enumerate(rodape, 1):
        escrita.paragrafo(estilo, texto, preso=n < len(rodape))
