"""The base econômica: each component's cost over the reference market."""

from collections.abc import Iterable
from fractions import Fraction

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.texto import citar
from tarifas.calculo.energia.apuracao.apurada import Apurada, estranhar
from tarifas.calculo.energia.entrada import EntradaTarifa, clausula
from tarifas.calculo.energia.referencia import PorComponente


def _receita(nome: str, linhas: Iterable[Apurada]) -> Fraction:
    return sum((x.referencia[nome] * x.mercado for x in linhas if nome in x.referencia), Fraction(0))


def _destino(entrada: EntradaTarifa, nome: str, linhas: list[Apurada]) -> str:
    """The first of the named components that has reference revenue, else the last."""
    destinos = [parte.strip() for parte in entrada.componentes[nome].sobra_para.split(";")]
    for destino in destinos:
        if destino not in entrada.componentes or entrada.componentes[destino].sobra_para:
            raise Recusa(f"{citar(destino)} não é componente que receba a sobra.", f"componentes.{nome}.sobra_para")
    return next((destino for destino in destinos if _receita(destino, linhas)), destinos[-1])


def custos_a_recuperar(caderno: Caderno, entrada: EntradaTarifa, linhas: list[Apurada]) -> PorComponente:
    """A TUSDG cost becomes what the fixed generators pay; the remainder, of either sign, joins another component."""
    custos = {n: caderno.entrada(f"Custo regulatório: {n}", c.custo, "R$") for n, c in entrada.componentes.items()}
    for nome in (nome for nome, componente in entrada.componentes.items() if componente.sobra_para):
        destino, pago = _destino(entrada, nome, linhas), _receita(nome, (x for x in linhas if x.propria))
        custos[destino] += caderno.passo(
            f"{nome} – Sobra levada a {destino}",
            "custo − receita das tarifas próprias",
            conta("{} − {}", custos[nome], pago),
            custos[nome] - pago,
            "R$",
            clausula("31"),
        )
        custos[nome] = pago
    return custos


def _suprimento(caderno: Caderno, entrada: EntradaTarifa, nome: str, custo: Fraction, usam: list[Apurada]) -> Fraction:
    dada, mercado = entrada.componentes[nome].tarifa_de_suprimento, _receita(nome, usam)
    if dada is not None:
        return caderno.entrada(f"Tarifa de suprimento: {nome}", dada, "R$/MWh")
    return caderno.passo(
        f"{nome} – Tarifa de suprimento",
        "custo ÷ Σ referência × mercado",
        conta("{} ÷ {}", custo, mercado),
        custo / mercado if mercado else 0,
        "R$/MWh",
        clausula("21 a 24"),
    )


def _fixar(caderno: Caderno, entrada: EntradaTarifa, nome: str, custo: Fraction, usam: list[Apurada]) -> None:
    """Price the lines that the component's factor does not reach."""
    componente = entrada.componentes[nome]
    grupo = componente.grupo_de(nome)
    for linha in usam:
        if componente.sobra_para or linha.fixa_em(grupo):
            linha.economica[nome] = linha.referencia[nome]
    if supridas := [x for x in usam if x.linha.suprimento and x.referencia[nome]]:
        tarifa = _suprimento(caderno, entrada, nome, custo, usam)
        for linha in supridas:
            linha.economica[nome] = tarifa


def repartir_custo(caderno: Caderno, entrada: EntradaTarifa, nome: str, custo: Fraction, linhas: list[Apurada]) -> None:
    componente, usam = entrada.componentes[nome], [linha for linha in linhas if nome in linha.referencia]
    _fixar(caderno, entrada, nome, custo, usam)
    if componente.sobra_para:
        return
    proprias = sum(x.economica[nome] * x.mercado for x in usam if nome in x.economica)
    deducoes = Fraction(componente.deducoes) + sum(Fraction(c.valor) for c in entrada.conexoes if c.componente == nome)
    demais = [linha for linha in usam if nome not in linha.economica]
    receita, resto = _receita(nome, demais), custo - deducoes - proprias
    if deducoes > custo >= 0:
        estranhar(caderno, entrada, nome, "As deduções passam do custo regulatório.", f"componentes.{nome}.custo")
    elif resto and not receita:
        estranhar(
            caderno, entrada, nome, "Há custo a recuperar, mas a receita de referência é zero.", f"componentes.{nome}"
        )
    fator = caderno.passo(
        f"{nome} – Fator econômico",
        "(custo − conexões e deduções − tarifas próprias) ÷ Σ referência × mercado",
        conta("({} − {} − {}) ÷ {}", custo, deducoes, proprias, receita),
        resto / receita if receita else 0,
        "",
        clausula("6, 16, 31, 36 e 40"),
    )
    for linha in demais:
        linha.economica[nome] = linha.referencia[nome] * fator
