"""A republication's notice and its “Onde se lê / Leia-se”. Of a retificação, the gazette prints nothing else."""

from collections.abc import Sequence

from portal.calculo.numeros import formatar
from tarifas.calculo.apresentacao.paineis import VAZIA
from tarifas.calculo.ato import Ato, artigo_de
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.errata.confronto import Confronto
from tarifas.calculo.errata.exposicao import expor
from tarifas.calculo.errata.quadros import LadoALado
from tarifas.documentos.word import estilos, tabelas, texto
from tarifas.documentos.word.escrita import Escrita
from tarifas.documentos.word.grade import Grade

ANTES, DEPOIS = "Onde se lê", "Leia-se"


def _textos(escrita: Escrita, linhas: Sequence[LadoALado], *, continua: bool = False) -> None:
    if linhas:
        celulas = [(linha.onde, linha.antes or VAZIA, linha.depois or VAZIA) for linha in linhas]
        escrita.tabela(Grade(("Local", ANTES, DEPOIS), [False] * 3, celulas, pesos=(1, 2, 2)), continua=continua)


def _valores(escrita: Escrita, confronto: Confronto) -> None:
    nomes, antes, depois = confronto.nomes, confronto.antes, confronto.depois
    escrita.paragrafo(estilos.PAINEL, confronto.titulo or "Valores")
    escrita.tabela(
        Grade(
            [*nomes, *antes, *depois],
            [False] * len(nomes) + [True] * (len(antes) + len(depois)),
            [[*par.nomes, *([celula] for celula in (*par.antes, *par.depois))] for par in confronto.linhas],
            acima=[("", len(nomes)), (ANTES, len(antes)), (DEPOIS, len(depois))],
        )
    )
    if iguais := confronto.omitidas:
        resto = "A outra linha não muda." if iguais == 1 else f"As outras {formatar(iguais)} linhas não mudam."
        escrita.paragrafo(estilos.NOTA, resto)


def escrever(escrita: Escrita, edicao: Edicao, anterior: Ato | None) -> None:
    assert edicao.errata
    exposicao = expor(edicao.errata, anterior, edicao)
    escrita.paragrafo(estilos.TITULO_DO_AVISO, edicao.correcao)
    escrita.paragrafo(estilos.CORRIDO, [(edicao.titulo, True)])
    escrita.paragrafo(estilos.CORRIDO, edicao.aviso_de_republicacao())
    texto.ilustrativo(escrita, edicao)
    if not edicao.retificacao and exposicao.resumo:
        escrita.paragrafo(estilos.SECAO, "Resumo das correções")
        for frase in exposicao.resumo:
            escrita.paragrafo(estilos.RESUMO, frase)
    escrita.paragrafo(estilos.SECAO, f"{ANTES} / {DEPOIS}")
    abertura = f"N{artigo_de(edicao.titulo)} {edicao.titulo}, corrige-se o que segue, com as diferenças em negrito:"
    escrita.paragrafo(estilos.CORRIDO, abertura, preso=True)
    for quadro in exposicao.texto:
        escrita.paragrafo(estilos.SUBSECAO, quadro.titulo)
        _textos(escrita, quadro.linhas)
    for corrigida in exposicao.alteradas:
        escrita.paragrafo(estilos.SUBSECAO, f"Tabela alterada: {corrigida.titulo}")
        _textos(escrita, corrigida.campos, continua=bool(corrigida.confrontos))
        for confronto in corrigida.confrontos:
            _valores(escrita, confronto)
    for tabela in edicao.errata.tabelas.incluidas:
        tabelas.escrever(escrita, tabela, edicao.tabelas_impressas, f"Tabela incluída no Anexo {tabela.anexo}: ")
    for tabela in edicao.errata.tabelas.excluidas:
        tabelas.escrever(
            escrita, tabela, (anterior or edicao).tabelas_impressas, f"Tabela excluída do Anexo {tabela.anexo}: "
        )
    if edicao.retificacao:
        escrita.paragrafo(estilos.SIGNATARIO, edicao.signatario)
