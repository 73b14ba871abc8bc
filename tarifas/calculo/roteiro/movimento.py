"""What moved, or would move, between two calculations of one act."""

from collections.abc import Sequence
from decimal import Decimal

from concessoes.calculo.insumos import Alteracao
from portal.calculo.memoria import Quadro
from portal.calculo.numeros import com_sinal, formatar
from tarifas.calculo.errata.quadros import diferencas
from tarifas.calculo.errata.tabelas import comparar_tabelas
from tarifas.calculo.tabela import Tabela

LINHAS_MOSTRADAS = 300


def quadro_de_insumos(alteracoes: Sequence[Alteracao]) -> Quadro:
    linhas = tuple((a.agora.rotulo, a.antes or "–", a.agora.valor or "–", a.autoria or "–") for a in alteracoes)
    return Quadro(titulo="Dados alterados", colunas=("Dado", "Antes", "Agora", "Alteração de"), linhas=linhas)


def quadro_de_valores(antes: Sequence[Tabela], depois: Sequence[Tabela]) -> Quadro:
    errata = comparar_tabelas(antes, depois)
    linhas = [(tabela.nome, "–", "Tabela incluída", "–") for tabela in errata.incluidas]
    linhas += [(tabela.nome, "–", "Tabela excluída", "–") for tabela in errata.excluidas]
    for tabela in errata.alteradas:
        variacoes = {f"{c.rotulo}, {c.linha}": c.variacao_pct for c in tabela.celulas if c.variacao_pct is not None}
        linhas += [
            (
                f"{tabela.titulo}: {onde}",
                de or "–",
                para or "–",
                com_sinal(variacoes[onde], "%") if onde in variacoes else "–",
            )
            for onde, de, para in diferencas(tabela)
        ]
    corte = f"As primeiras {LINHAS_MOSTRADAS} de {formatar(len(linhas))} diferenças." * (len(linhas) > LINHAS_MOSTRADAS)
    colunas = ("Valor", "Antes", "Agora", "Variação")
    return Quadro(titulo="Valores", colunas=colunas, linhas=tuple(linhas[:LINHAS_MOSTRADAS]), explicacao=corte)


def em_uma_frase(antes: Sequence[Tabela], depois: Sequence[Tabela], de: Decimal | None, para: Decimal | None) -> str:
    """By how much an act would differ. `de` and `para` are its reajuste, if it has one."""
    celulas = [celula for tabela in comparar_tabelas(antes, depois).alteradas for celula in tabela.celulas]
    partes = (
        [f"O reajuste seria de {formatar(para)}%, e não de {formatar(de)}%."]
        if de is not None and para is not None and de != para
        else []
    )
    quantos = "Um valor mudaria" if len(celulas) == 1 else f"{formatar(len(celulas))} valores mudariam"
    if variacoes := sorted(c.variacao_pct for c in celulas if c.variacao_pct is not None):
        menor, maior = com_sinal(variacoes[0], "%"), com_sinal(variacoes[-1], "%")
        partes.append(f"{quantos}, {f'em {menor}' if menor == maior else f'de {menor} a {maior}'}.")
    return " ".join(partes) or "As tabelas seriam outras."
