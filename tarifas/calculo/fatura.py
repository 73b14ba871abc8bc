"""One volume under one table alone, for a month. The whole bill is in `conta`."""

from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import Modo
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.memoria import Caderno, Resultado, parcelas
from portal.calculo.modelo import Aliquota, Modelo, NaoNegativo, Texto, Valor
from portal.calculo.texto import enumerar
from tarifas.calculo.conta.precos import CLAUSULA, Regua, precificar
from tarifas.calculo.conta.tributos import tributar
from tarifas.calculo.tabela import PERIODOS, Tabela

_SO_NA_CONTA = {"volume_minimo": "o volume mínimo", "esgoto_pct": "o esgoto"}


class EntradaFatura(Modelo):
    tabela: Tabela = Field(title="Tabela")
    volume: NaoNegativo = Field(title="Volume (m³)")
    classe: Texto | None = Field(None, title="Classe")
    icms_pct: Aliquota | None = Field(None, title="ICMS (%)")
    arredondamento: Modo = modo_de_arredondar()


class Fatura(Resultado):
    total: Valor
    classe: str


def _o_que_fica_de_fora(caderno: Caderno, tabela: Tabela) -> None:
    if tabela.periodo != "mes":
        caderno.nota(f"Os limites das faixas são por {PERIODOS[tabela.periodo]}; a fatura é de 30 dias.")
    if fora := [rotulo for nome, rotulo in _SO_NA_CONTA.items() if getattr(tabela, nome)]:
        caderno.nota(f"A fatura aplica só os preços da tabela; a conta completa considera também {enumerar(fora)}.")


def cobrar(caderno: Caderno, tabela: Tabela, volume: Fraction, classe: str | None, icms_pct: Decimal | None) -> Fatura:
    regua, moeda = Regua.de(tabela, classe), tabela.moeda
    valores = [valor for _, valor in precificar(caderno, regua, volume)]
    total = caderno.passo("Subtotal", "soma das parcelas", parcelas(valores), sum(valores), moeda, CLAUSULA)
    total += sum(valor for _, valor in tributar(caderno, total, [tabela], None, icms_pct, moeda))
    _o_que_fica_de_fora(caderno, tabela)
    cobrado = caderno.arredondar("Total da fatura", total, 2, moeda)
    return Fatura(total=cobrado, classe=regua.atingida(volume).classe, memoria=caderno.fechar())


def faturar(entrada: EntradaFatura) -> Fatura:
    caderno = Caderno("Fatura", entrada.arredondamento)
    volume = caderno.entrada("Volume", entrada.volume, entrada.tabela.especie.unidade)
    return cobrar(caderno, entrada.tabela, volume, entrada.classe, entrada.icms_pct)
