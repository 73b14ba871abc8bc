"""The reequilíbrio by marginal cash flow: the change in the mean margin that brings an event's NPV to zero."""

from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import arredondar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.metodo import Metodo
from portal.calculo.modelo import NaoNegativo, Numero, Texto, Valor
from portal.calculo.numeros import formatar
from tarifas.calculo.revisao import fluxo
from tarifas.calculo.revisao.margem import Ano, por_volume, presentes
from tarifas.calculo.revisao.tabelas import Movida, SobreTabelas, com_a_variacao, mover_tabelas


class AnoDoEvento(Ano):
    volume: NaoNegativo = Field(title="Volume")
    despesas: Numero = Field(Decimal(0), title="Despesas")
    investimentos: Numero = Field(Decimal(0), title="Investimentos")
    outras_receitas: Numero = Field(Decimal(0), title="Outras receitas")


class EntradaReequilibrio(SobreTabelas):
    evento: Texto = Field("", title="Evento", description="Como o ato o chamará.", max_length=300)
    anos: tuple[AnoDoEvento, ...] = fluxo.lista_de_anos(
        "Só o que o evento muda: custo evitado e receita perdida são negativos. O volume é todo o que pagará a nova "
        "tarifa, e zero nos anos anteriores a ela. Valores e volumes na mesma escala."
    )


class Reequilibrio(Movida):
    vpl: Valor = Field(description="Do evento, para a concessionária, antes da recomposição.")
    acrescimo: Valor = Field(description="À margem média, por unidade de volume. Negativo, é uma redução.")


def _nova_margem(e: EntradaReequilibrio, acrescimo: Decimal) -> Decimal:
    return (e.margem_atual or Decimal(0)) + acrescimo


def _quadros(caderno: Caderno, e: EntradaReequilibrio, acrescimo: Decimal) -> tuple[fluxo.Saldo, ...]:
    def variante(taxa_pct: Fraction, vezes: Fraction) -> str:
        outro = arredondar(por_volume(e.anos, taxa_pct, vezes), 6, e.arredondamento)
        return com_a_variacao(outro, _nova_margem(e, outro), e.margem_atual)

    saldos = fluxo.anotar_fluxo(
        caderno,
        {
            "Acréscimo × volume": [Fraction(acrescimo) * Fraction(ano.volume) for ano in e.anos],
            "Efeito do evento": [-ano.custo for ano in e.anos],
        },
        e.taxa_pct,
        "Os valores presentes somam zero, salvo o arredondamento do acréscimo.",
    )
    fluxo.anotar_sensibilidade(caderno, "do acréscimo", e.taxa_pct, variante)
    return saldos


def _artigos(e: EntradaReequilibrio, acrescimo: Decimal, pct: Decimal | None) -> tuple[str, ...]:
    if pct is None or e.margem_atual is None:
        return ()
    causa = f", em razão do evento “{e.evento}”" if e.evento else ""
    return (
        f"Para recompor o equilíbrio econômico-financeiro do contrato{causa}, a margem média passa de "
        f"{e.margem(e.margem_atual)} para {e.margem(_nova_margem(e, acrescimo))}, com variação de "
        f"{formatar(pct)}%.",
    )


def calcular_reequilibrio(entrada: EntradaReequilibrio) -> Reequilibrio:
    caderno = Caderno("Recomposição do equilíbrio econômico-financeiro", entrada.arredondamento)
    if entrada.evento:
        caderno.dado("Evento", entrada.evento)
    custos, volume = presentes(caderno, entrada.anos, entrada.taxa_pct)
    formula, feita = "VP(despesas + investimentos − outras receitas) ÷ VP(volume)", conta("{} ÷ {}", custos, volume)
    exato = caderno.passo("Acréscimo que zera o VPL", formula, feita, custos / volume, "", "Fluxo de caixa marginal")
    acrescimo = caderno.arredondar("Acréscimo à margem média", exato, 6, entrada.unidade)
    if (nova := _nova_margem(entrada, acrescimo)) <= 0 and entrada.margem_atual:
        raise Recusa(f"A redução, de {formatar(-acrescimo)}, anularia a margem. Confira as unidades.", "margem_atual")
    saldos = _quadros(caderno, entrada, acrescimo)
    pct, movida = mover_tabelas(caderno, entrada, nova, "(margem média atual + acréscimo)")
    caderno.nota("O acréscimo integra a base dos reajustes. Findo o último ano do fluxo, retirá-lo exige outro ato.")
    return Reequilibrio(
        vpl=arredondar(-custos),
        acrescimo=acrescimo,
        variacao_pct=pct,
        fluxo=saldos,
        tabelas=movida.tabelas,
        artigos=(*_artigos(entrada, acrescimo, pct), *movida.artigos),
        estado=movida.estado,
        memoria=caderno.fechar(),
    )


REEQUILIBRIO = Metodo("reequilibrio", "Reequilíbrio por fluxo de caixa marginal", calcular_reequilibrio)
