"""TUSD or TE in both bases (PRORET 7.3, §§ 5 to 10 and 15 to 20)."""

from portal.calculo.arredondamento import arredondar
from portal.calculo.erros import Recusa, em
from portal.calculo.memoria import Caderno
from portal.calculo.modelo import Modelo, Valor
from portal.calculo.texto import citar, repetidos
from tarifas.calculo.energia.apuracao.apurada import Apurada, estranhar
from tarifas.calculo.energia.apuracao.economica import custos_a_recuperar, repartir_custo
from tarifas.calculo.energia.apuracao.financeira import ratear_componentes, ratear_item
from tarifas.calculo.energia.entrada import EntradaTarifa
from tarifas.calculo.energia.referencia import referencias
from tarifas.calculo.proposta import Proposta, valores


class LinhaCalculada(Modelo):
    id: str
    economica: Valor
    aplicacao: Valor


class Tarifa(Proposta):
    linhas: tuple[LinhaCalculada, ...]


def _conferir_sinais(entrada: EntradaTarifa, linhas: list[Apurada]) -> None:
    """A component's factor may be negative; a whole tariff may not."""
    for i, linha in enumerate(linhas):
        if linha.base < 0:
            nome = min(linha.economica, key=linha.economica.__getitem__)
            if entrada.componentes[nome].custo >= 0 < linha.referencia[nome]:
                raise Recusa("As deduções passam do custo regulatório.", f"componentes.{nome}.custo")
        if min(linha.base, linha.aplicacao) < 0:
            raise Recusa("A tarifa desta linha ficaria negativa.", f"linhas[{i}]")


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
            if linha.mercado < 0:
                estranhar(caderno, entrada, linha.id, "O mercado da linha é negativo.", "mercado")
            linhas.append(Apurada(linha, referencias(caderno, entrada, linha)))
    custos = custos_a_recuperar(caderno, entrada, linhas)
    for nome, custo in custos.items():
        repartir_custo(caderno, entrada, nome, custo, linhas)
    ratear_componentes(caderno, entrada, custos, linhas)
    for i, item in enumerate(entrada.financeiros):
        with em(f"financeiros[{i}]", "."):
            ratear_item(caderno, entrada, item, linhas)
    _conferir_sinais(entrada, linhas)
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
