"""TUSD or TE in both bases (PRORET 7.3, §§ 5 to 10 and 15 to 20)."""

from dataclasses import dataclass, field
from fractions import Fraction

from portal.calculo.arredondamento import arredondar
from portal.calculo.erros import Recusa, em
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Modelo, Valor
from portal.calculo.texto import citar, dobrar, repetidos
from tarifas.calculo.energia.entrada import CRITERIOS, EntradaTarifa, Financeiro, Linha, clausula
from tarifas.calculo.energia.referencia import PorComponente, referencias
from tarifas.calculo.proposta import Proposta, valores


@dataclass
class Apurada:
    """A line while it is worked out, unrounded."""

    linha: Linha
    referencia: PorComponente
    economica: PorComponente = field(default_factory=dict)
    financeira: Fraction = Fraction(0)

    @property
    def mercado(self) -> Fraction:
        return Fraction(self.linha.mercado)

    @property
    def propria(self) -> bool:
        return self.linha.fixa or self.linha.segue_igpm

    @property
    def base(self) -> Fraction:
        return sum(self.economica.values(), Fraction(0))

    @property
    def aplicacao(self) -> Fraction:
        return self.base + self.financeira


class LinhaCalculada(Modelo):
    id: str
    economica: Valor
    aplicacao: Valor


class Tarifa(Proposta):
    linhas: tuple[LinhaCalculada, ...]


def _economica(caderno: Caderno, entrada: EntradaTarifa, nome: str, linhas: list[Apurada]) -> None:
    componente, usam = entrada.componentes[nome], [linha for linha in linhas if nome in linha.referencia]
    custo = caderno.entrada(f"Custo regulatório: {nome}", componente.custo, "R$")
    proprias = sum(linha.referencia[nome] * linha.mercado for linha in usam if linha.propria)
    deducoes = Fraction(componente.deducoes) + sum(Fraction(c.valor) for c in entrada.conexoes if c.componente == nome)
    receita = sum(linha.referencia[nome] * linha.mercado for linha in usam if not linha.propria)
    resto = custo - deducoes - proprias
    if resto < 0 <= custo:
        raise Recusa("As deduções passam do custo regulatório.", f"componentes.{nome}.custo")
    if resto and not receita:
        raise Recusa("Há custo a recuperar, mas a receita de referência é zero.", f"componentes.{nome}")
    fator = caderno.passo(
        f"{nome} – Fator econômico",
        "(custo − conexões e deduções − tarifas próprias) ÷ Σ referência × mercado",
        conta("({} − {} − {}) ÷ {}", custo, deducoes, proprias, receita),
        resto / receita if receita else 0,
        "",
        clausula("6, 16, 31, 36 e 40"),
    )
    for linha in usam:
        linha.economica[nome] = linha.referencia[nome] * (1 if linha.propria else fator)


def _componentes_do_item(entrada: EntradaTarifa, item: Financeiro) -> list[str]:
    if item.criterio == "percentual":
        return list(entrada.componentes)
    if item.criterio == "referencia":
        if item.componente not in entrada.componentes:
            raise Recusa(f"O componente {citar(item.componente)} não existe.", "componente")
        return [item.componente]
    if nomes := [nome for nome, c in entrada.componentes.items() if c.grupo_de(nome) == "perdas_nao_tecnicas"]:
        return nomes
    raise Recusa("Nenhum componente é de perdas não técnicas.", "criterio")


def _ratear(caderno: Caderno, entrada: EntradaTarifa, item: Financeiro, linhas: list[Apurada]) -> None:
    """Spread an amount in proportion to the economic revenue of some components. IGP-M lines carry no
    financial item.
    """
    nomes = _componentes_do_item(entrada, item)
    inicios = tuple(filter(None, (dobrar(parte) for parte in item.aplica_a.split(";")))) or ("",)
    pesos = [
        (linha, sum((linha.economica.get(nome, 0) for nome in nomes), Fraction(0)))
        for linha in linhas
        if dobrar(linha.linha.id).startswith(inicios) and not linha.linha.segue_igpm
    ]
    if not (receita := sum(peso * linha.mercado for linha, peso in pesos)):
        raise Recusa("Não há receita econômica sobre a qual ratear este valor.", "valor")
    valor = caderno.entrada(f"Financeiro: {item.nome}", item.valor, "R$")
    fator = caderno.passo(
        f"{item.nome} – Fator financeiro ({CRITERIOS[item.criterio].lower()})",
        "1 + financeiro ÷ receita econômica",
        conta("1 + {} ÷ {}", valor, receita),
        1 + valor / receita,
        "",
        clausula("9, 10 e 19"),
    )
    for linha, peso in pesos:
        linha.financeira += peso * (fator - 1)


def apurar(caderno: Caderno, entrada: EntradaTarifa) -> list[Apurada]:
    if duplas := repetidos(linha.id for linha in entrada.linhas):
        raise Recusa(f"A linha {citar(duplas[0])} aparece mais de uma vez.", "linhas")
    for i, conexao in enumerate(entrada.conexoes):
        if conexao.componente not in entrada.componentes:
            raise Recusa(f"O componente {citar(conexao.componente)} não existe.", f"conexoes[{i}].componente")
        caderno.dado(f"Encargo de conexão: {conexao.acessante}, em {conexao.componente}", conexao.valor, "R$")
    linhas = []
    for i, linha in enumerate(entrada.linhas):
        with em(f"linhas[{i}]", "."):
            linhas.append(Apurada(linha, referencias(caderno, entrada, linha)))
    for nome in entrada.componentes:
        _economica(caderno, entrada, nome, linhas)
    for nome, componente in entrada.componentes.items():
        if componente.financeiro:
            item = Financeiro(nome=nome, valor=componente.financeiro, criterio="referencia", componente=nome)
            try:
                _ratear(caderno, entrada, item, linhas)
            except Recusa as recusa:
                raise Recusa(recusa.problemas[0].mensagem, f"componentes.{nome}.financeiro") from None
    for i, item in enumerate(entrada.financeiros):
        with em(f"financeiros[{i}]", "."):
            _ratear(caderno, entrada, item, linhas)
    if negativas := [i for i, linha in enumerate(linhas) if min(linha.base, linha.aplicacao) < 0]:
        raise Recusa("A tarifa desta linha ficaria negativa.", f"linhas[{negativas[0]}]")
    caderno.quadro(
        "Tarifas antes do arredondamento",
        ("Linha", "Mercado", "Base econômica", "Aplicação"),
        ((x.linha.id, x.linha.mercado, x.base, x.aplicacao) for x in linhas if x.referencia),
        "Base econômica = Σ referência × fator econômico. Aplicação = Σ base econômica × fator financeiro.",
    )
    caderno.nota(f"Só o total de cada linha é arredondado, {caderno.criterio(2)}.")
    return linhas


def calcular_tarifa(entrada: EntradaTarifa) -> Tarifa:
    caderno = Caderno("Tarifa de energia elétrica nas duas bases", entrada.arredondamento)
    linhas = tuple(
        LinhaCalculada(
            id=x.linha.id,
            economica=arredondar(x.base, 2, caderno.modo),
            aplicacao=arredondar(x.aplicacao, 2, caderno.modo),
        )
        for x in apurar(caderno, entrada)
    )
    tabelas = (
        valores("linhas-aplicacao", "Tarifa de aplicação", ((linha.id, "", linha.aplicacao) for linha in linhas)),
        valores("linhas-economica", "Base econômica", ((linha.id, "", linha.economica) for linha in linhas)),
    )
    return Tarifa(linhas=linhas, tabelas=tabelas, memoria=caderno.fechar())
