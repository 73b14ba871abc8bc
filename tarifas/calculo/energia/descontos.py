"""The discounts of §§ 41 and 42 of PRORET 7.3, and the transitions of §§ 43 to 45."""

from decimal import Decimal
from fractions import Fraction
from typing import Literal

from pydantic import Field

from portal.calculo.arredondamento import guardar, taxa
from portal.calculo.descricao import escolha
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Modelo, NaoNegativo, Percentual, Valor
from tarifas.calculo.energia.entrada import clausula
from tarifas.calculo.proposta import Proposta, valores

ClasseDeDesconto = Literal[
    "a_rural", "a_cooperativa", "a_saneamento", "b2_rural", "b2_cooperativa", "b2_irrigacao", "b3_saneamento",
    "b3_demais", "b4a", "b4b",
]  # fmt: skip
DESCONTOS: dict[str, tuple[str, int]] = {
    "a_rural": ("Grupo A, rural", 10),
    "a_cooperativa": ("Grupo A, cooperativa", 30),
    "a_saneamento": ("Grupo A, água e esgoto", 15),
    "b2_rural": ("B2, rural", 30),
    "b2_cooperativa": ("B2, cooperativa", 30),
    "b2_irrigacao": ("B2, irrigação", 40),
    "b3_saneamento": ("B3, água e esgoto", 15),
    "b3_demais": ("B3, demais classes", 0),
    "b4a": ("B4a, iluminação pública", 45),
    "b4b": ("B4b, iluminação pública", 40),
}
CLASSES = {classe: rotulo for classe, (rotulo, _) in DESCONTOS.items()}
RETIRADA_DO_FIO_B = (100, 90, 70, 35, 0)
ANOS_DAS_COOPERATIVAS = 8
TRANSICOES = {
    "cooperativa": "Cooperativa rural, em 8 anos",
    "fio_b": "Fio B de pequena distribuidora",
    "propria": "Definida no processo",
}


class EntradaDesconto(Modelo):
    classe: ClasseDeDesconto = escolha("Classe", CLASSES)
    tusd: NaoNegativo = Field(title="TUSD cheia", description="A do subgrupo, no grupo A; a do B1, no grupo B.")
    te: NaoNegativo = Field(title="TE cheia")
    desconto_pct: Percentual | None = Field(None, title="Desconto (%)", description="Em branco, o do PRORET.")


class Desconto(Proposta):
    desconto_pct: Valor
    tusd: Valor
    te: Valor


def calcular_desconto(entrada: EntradaDesconto) -> Desconto:
    rotulo, legal = DESCONTOS[entrada.classe]
    desconto = Decimal(legal) if entrada.desconto_pct is None else entrada.desconto_pct
    caderno, fonte = Caderno(f"Tarifas com desconto: {rotulo}"), clausula("41" if entrada.classe[0] == "a" else "42")
    caderno.dado("Desconto", desconto, "%")
    itens = []
    for nome, cheia in (("TUSD", entrada.tusd), ("TE", entrada.te)):
        liquida = caderno.entrada(f"{nome} cheia", cheia, "R$") * (1 - taxa(desconto))
        caderno.passo(
            f"{nome} com desconto",
            "tarifa × (1 − desconto)",
            conta("{} × (1 − {}%)", cheia, desconto),
            liquida,
            "R$",
            fonte,
        )
        itens.append((nome, "R$", caderno.arredondar(f"{nome} publicada", liquida, 2, "R$")))
    tabela = valores(f"desconto-{entrada.classe.replace('_', '-')}", caderno.titulo, itens)
    return Desconto(
        desconto_pct=desconto, tusd=itens[0][2], te=itens[1][2], tabelas=(tabela,), memoria=caderno.fechar()
    )


class EntradaTransicao(Modelo):
    regra: Literal["cooperativa", "fio_b", "propria"] = escolha("Transição", TRANSICOES)
    desconto_atual_pct: Percentual | None = Field(None, title="Desconto médio atual (%)")
    receita_cheia: NaoNegativo | None = Field(
        None, title="Receita de TUSD e TE sem desconto (R$)", description="Com a receita paga, dá o desconto médio."
    )
    receita_paga: NaoNegativo | None = Field(None, title="Receita de TUSD e TE com desconto (R$)")
    desconto_final_pct: Percentual | None = Field(
        None, title="Desconto final (%)", description="Nas cooperativas, 30 se em branco."
    )
    anos: int | None = Field(None, title="Anos da transição própria", ge=1, le=50)


class Transicao(Proposta):
    descontos_pct: tuple[Valor, ...] = Field(description="O desconto atual e o de cada ano seguinte.")


def _atual(caderno: Caderno, entrada: EntradaTransicao) -> Fraction:
    if entrada.desconto_atual_pct is not None:
        return caderno.entrada("Desconto atual", entrada.desconto_atual_pct, "%")
    cheia, paga = entrada.receita_cheia, entrada.receita_paga
    if not cheia or paga is None or paga > cheia:
        raise Recusa("Informe o desconto atual, ou a receita cheia e a paga, que não passa dela.", "desconto_atual_pct")
    feita, valor = conta("1 − {} ÷ {}", paga, cheia), 100 * (1 - Fraction(paga) / Fraction(cheia))
    return caderno.passo("Desconto médio atual", "1 − receita paga ÷ receita cheia", feita, valor, "%", clausula("43"))


def _linear(caderno: Caderno, entrada: EntradaTransicao) -> list[Fraction]:
    atual, final, anos = _atual(caderno, entrada), entrada.desconto_final_pct, entrada.anos
    if entrada.regra == "cooperativa":
        final = Decimal(DESCONTOS["a_cooperativa"][1]) if final is None else final
        anos = 1 if atual < final else ANOS_DAS_COOPERATIVAS
    if final is None or anos is None:
        raise Recusa("Campo obrigatório na transição própria.", "desconto_final_pct" if final is None else "anos")
    fonte, serie = clausula("43" if entrada.regra == "cooperativa" else "45"), [atual]
    for ano in range(1, anos + 1):
        feita, valor = (
            conta("{} + ({} − {}) × {} ÷ {}", atual, final, atual, ano, anos),
            atual + (Fraction(final) - atual) * ano / anos,
        )
        serie.append(caderno.passo(f"Ano {ano}", "atual + (final − atual) × ano ÷ anos", feita, valor, "%", fonte))
    return serie


def calcular_transicao(entrada: EntradaTransicao) -> Transicao:
    caderno = Caderno(f"Transição de desconto: {TRANSICOES[entrada.regra].lower()}")
    if entrada.regra == "fio_b":
        serie = [
            caderno.passo(f"Ano {n}", "Tabela 1", f"{d}%", d, "%", clausula("44"))
            for n, d in enumerate(RETIRADA_DO_FIO_B)
        ]
    else:
        serie = _linear(caderno, entrada)
    descontos = tuple(guardar(desconto, 6) for desconto in serie)
    caderno.nota("Os percentuais são publicados com até 6 casas, meio para cima.")
    itens = ((f"Ano {ano}" if ano else "Atual", "%", desconto) for ano, desconto in enumerate(descontos))
    tabela = valores(f"transicao-{entrada.regra.replace('_', '-')}", caderno.titulo, itens)
    return Transicao(descontos_pct=descontos, tabelas=(tabela,), memoria=caderno.fechar())
