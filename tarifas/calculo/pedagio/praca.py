"""One plaza: base tariff, the solved PDU and the 30 fares of the DUF (Apêndice F, formulas 1 to 5)."""

from dataclasses import dataclass
from decimal import Decimal, localcontext
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import arredondar, mostrar, taxa
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, Resultado, conta
from portal.calculo.modelo import Modelo, NaoNegativo, Positivo, Valor
from tarifas.calculo.pedagio.cabine import Cabine

VIAGENS = 30
DIGITOS = 50


class _PorKm(Modelo):
    tkm_simples: Positivo = Field(title="Tarifa quilométrica, pista simples (R$/km)")
    tkm_dupla: Positivo = Field(title="Tarifa quilométrica, pista dupla (R$/km)")
    fator_iqd: Positivo = Field(Decimal(1), title="Fator do IQD")
    fator_da: Positivo = Field(Decimal(1), title="Fator do DA")


class Quilometricas(Cabine, _PorKm):
    def anotar(self, caderno: Caderno) -> None:
        caderno.dado("Tarifa quilométrica, pista simples (TKMS)", Fraction(self.tkm_simples), "R$/km")
        caderno.dado("Tarifa quilométrica, pista dupla (TKMD)", Fraction(self.tkm_dupla), "R$/km")
        caderno.dado("Fator do IQD", self.fator_iqd)
        caderno.dado("Fator do DA", self.fator_da)
        caderno.dado("Desconto do pagamento eletrônico (AVI)", self.desconto_avi_pct, "%")
        caderno.nota(
            "O PDU vem da tarifa base sem arredondamento. As viagens partem da tarifa eletrônica da categoria 1."
            if self.categoria_1_primeiro
            else "Nem a tarifa base nem o PDU são arredondados antes do cálculo das viagens."
        )


class Trecho(Modelo):
    km_simples: NaoNegativo = Field(title="Pista simples (km)")
    km_dupla: NaoNegativo = Field(Decimal(0), title="Pista dupla (km)")
    extensao_referencial: Positivo = Field(title="Extensão referencial (km)")


class EntradaPraca(Trecho, Quilometricas):
    pass


class TarifasDaPraca(Resultado):
    tarifa_base: Valor
    tarifa_referencial: Valor
    pdu_pct: Valor
    tarifa_minima: Valor
    viagens: tuple[Valor, ...]


@dataclass(frozen=True)
class Exatas:
    base: Fraction
    referencial: Fraction
    pdu: Fraction
    viagens: list[Fraction]


def potencias_da_razao(soma: Fraction) -> list[Fraction]:
    """1, q, …, q²⁹ that add up to `soma`. The sum is convex in q, so Newton's method falls to the root from q = 1."""
    with localcontext(prec=DIGITOS + 10):
        alvo, q = Decimal(soma.numerator) / soma.denominator, Decimal(1)
        for _ in range(300):
            valor = derivada = Decimal(0)
            for _ in range(VIAGENS):
                valor, derivada = valor * q + 1, derivada * q + valor
            q -= (passo := (valor - alvo) / derivada)
            if abs(passo) < Decimal(10) ** -DIGITOS:
                break
        return [Fraction(1), *(Fraction(q**n) for n in range(1, VIAGENS))]


def resolver(caderno: Caderno, precos: Quilometricas, trecho: Trecho) -> Exatas:
    simples, dupla = Fraction(trecho.km_simples), Fraction(trecho.km_dupla)
    referencia, avi = Fraction(trecho.extensao_referencial), 1 - taxa(precos.desconto_avi_pct)
    if not (cobertura := simples + dupla):
        raise Recusa("O trecho de cobertura não pode ter 0 km.", "km_simples")
    if not avi / VIAGENS < referencia / cobertura <= avi:
        minimo, maximo = mostrar(arredondar(cobertura * avi / VIAGENS, 4)), mostrar(cobertura * avi)
        raise Recusa(
            f"Não há PDU possível: deve ser maior que {minimo} km e no máximo {maximo} km.", "extensao_referencial"
        )
    tkms, tkmd, iqd, da = map(Fraction, (precos.tkm_simples, precos.tkm_dupla, precos.fator_iqd, precos.fator_da))
    base = caderno.passo(
        "Tarifa base",
        "T = (TKMS × TCPS + TKMD × TCPD) × IQD × DA",
        conta("({} × {} + {} × {}) × {} × {}", tkms, simples, tkmd, dupla, iqd, da),
        (tkms * simples + tkmd * dupla) * iqd * da,
        "R$",
        "Apêndice F, fórmula 1 e item 4",
    )
    feita, valor = conta("{} × {} ÷ {}", base, referencia, cobertura), base * referencia / cobertura
    referencial = caderno.passo(
        "Tarifa referencial", "TDUF = T × ExtRef ÷ TCP", feita, valor, "R$", "Apêndice F, fórmula 2"
    )
    feita = conta("{} × (1 − {}%)", base, precos.desconto_avi_pct)
    primeira = caderno.passo(
        "Primeira viagem", "T1 = T × (1 − desconto AVI)", feita, base * avi, "R$", "Apêndice F, fórmula 3"
    )
    potencias = potencias_da_razao(VIAGENS * referencial / primeira)
    pdu = caderno.passo(
        "Percentual de desconto unitário",
        "Σ (1 − PDU)^(v − 1), v de 1 a 30, = 30 × TDUF ÷ T1",
        conta("raiz para a soma 30 × {} ÷ {}", referencial, primeira),
        (1 - potencias[1]) * 100,
        "%",
        "Apêndice F, fórmula 5",
    )
    if precos.categoria_1_primeiro:
        primeira = precos.avi_da_categoria_1(caderno, base)
    viagens = [primeira * potencia for potencia in potencias]
    feita = conta("{} × (1 − {}%)^29", primeira, pdu)
    caderno.passo("Tarifa mínima", "Tmín = T1 × (1 − PDU)^29", feita, viagens[-1], "R$", "Apêndice F, fórmula 4")
    return Exatas(base, referencial, pdu, viagens)


def calcular_praca(entrada: EntradaPraca) -> TarifasDaPraca:
    entrada.conferir_passo()
    caderno = Caderno("Tarifas de uma praça de pedágio", entrada.arredondamento)
    entrada.anotar(caderno)
    caderno.dado("Pista simples (TCPS)", entrada.km_simples, "km")
    caderno.dado("Pista dupla (TCPD)", entrada.km_dupla, "km")
    caderno.dado("Extensão referencial (ExtRef)", entrada.extensao_referencial, "km")
    exatas = resolver(caderno, entrada, entrada)
    viagens = tuple(arredondar(viagem, 2, caderno.modo) for viagem in exatas.viagens)
    caderno.quadro(
        "Tarifa de cada viagem do mês",
        ("Viagem", "Calculada (R$)", "Cobrada (R$)"),
        ((f"{n}ª", exata, cobrada) for n, (exata, cobrada) in enumerate(zip(exatas.viagens, viagens, strict=True), 1)),
        f"Tv = T1 × (1 − PDU)^(v − 1) (fórmula 3), arredondada {caderno.criterio(2)}.",
    )
    return TarifasDaPraca(
        tarifa_base=caderno.arredondar("Tarifa base publicada", exatas.base, 2, "R$"),
        tarifa_referencial=caderno.arredondar("Tarifa referencial publicada", exatas.referencial, 2, "R$"),
        pdu_pct=caderno.arredondar("PDU publicado", exatas.pdu, 2, "%"),
        tarifa_minima=viagens[-1],
        viagens=viagens,
        memoria=caderno.fechar(),
    )
