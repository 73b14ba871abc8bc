"""One bill, step by step."""

from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import Modo, taxa
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, Resultado, conta, parcelas
from portal.calculo.modelo import Aliquota, Modelo, NaoNegativo, Texto, Valor
from tarifas.calculo.escala import Escala, escala_de
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import REGRAS

_CLAUSULA = "Nota de faturamento da tabela"


class EntradaFatura(Modelo):
    tabela: Tabela = Field(title="Tabela")
    volume: NaoNegativo = Field(title="Volume (m³)")
    classe: Texto | None = Field(None, title="Classe")
    icms_pct: Aliquota | None = Field(None, title="ICMS (%)")
    arredondamento: Modo = modo_de_arredondar()


class Fatura(Resultado):
    total: Valor
    classe: str


def _consumo(caderno: Caderno, escala: Escala, volume: Fraction, moeda: str) -> list[Fraction]:
    atingida = escala.atingida(volume)
    if not escala.cascata:
        faixa = escala.faixas[atingida]
        feita = conta("{} × {}", volume, faixa.preco)
        descricao = f"Consumo na classe {faixa.classe}"
        return [caderno.passo(descricao, "volume × preço", feita, volume * Fraction(faixa.preco), moeda, _CLAUSULA)]
    valores, inicio = [], Fraction(0)
    for faixa in escala.faixas[: atingida + 1]:
        fim = volume if faixa.ate is None else min(volume, Fraction(faixa.ate))
        feita, valor = conta("({} − {}) × {}", fim, inicio, faixa.preco), (fim - inicio) * Fraction(faixa.preco)
        descricao = f"Parcela da classe {faixa.classe}"
        valores.append(caderno.passo(descricao, "volume na faixa × preço", feita, valor, moeda, _CLAUSULA))
        inicio = fim
    return valores


def cobrar(caderno: Caderno, tabela: Tabela, volume: Fraction, classe: str | None, icms_pct: Decimal | None) -> Fatura:
    escala, moeda = escala_de(tabela, classe), tabela.moeda
    faixa = escala.faixas[escala.atingida(volume)]
    if tabela.titulo:
        caderno.dado("Tabela", tabela.titulo)
    if tabela.regra:
        caderno.dado("Regra de faturamento", REGRAS[tabela.regra])
    caderno.dado("Classe atingida", faixa.classe)
    valores = _consumo(caderno, escala, volume, moeda)
    if faixa.fixo:
        nome = tabela.especie.nome_do_fixo
        valores.append(
            caderno.passo(nome, "valor da classe atingida", conta("{}", faixa.fixo), faixa.fixo, moeda, _CLAUSULA)
        )
    if escala.acrescimo:
        feita, valor = conta("{} × {}", volume, escala.acrescimo), volume * Fraction(escala.acrescimo)
        valores.append(caderno.passo("Custo do gás", "volume × acréscimo", feita, valor, moeda, "Notas da tabela"))
    total = caderno.passo("Subtotal", "soma das parcelas", parcelas(valores), sum(valores), moeda, _CLAUSULA)
    if icms_pct:
        if "icms" in tabela.inclui:
            raise Recusa("Os valores desta tabela já incluem o ICMS.", "icms_pct")
        caderno.dado("ICMS", icms_pct, "%")
        feita, valor = conta("{} ÷ (1 − {}%)", total, icms_pct), total / (1 - taxa(icms_pct))
        lei = "Lei Complementar 87/1996, art. 13, § 1º"
        total = caderno.passo("Com ICMS por dentro", "subtotal ÷ (1 − alíquota)", feita, valor, moeda, lei)
    cobrado = caderno.arredondar("Total da fatura", total, 2, moeda)
    return Fatura(total=cobrado, classe=faixa.classe, memoria=caderno.fechar())


def faturar(entrada: EntradaFatura) -> Fatura:
    caderno = Caderno("Fatura", entrada.arredondamento)
    volume = caderno.entrada("Volume", entrada.volume, entrada.tabela.especie.unidade)
    return cobrar(caderno, entrada.tabela, volume, entrada.classe, entrada.icms_pct)
