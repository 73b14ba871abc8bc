"""The rule of a change, as a reviewer would say it."""

from collections import defaultdict
from decimal import Decimal

from portal.calculo.numeros import casas_de, formatar
from portal.calculo.texto import enumerar
from tarifas.calculo.mudanca.explicar import Mudanca
from tarifas.calculo.mudanca.leis import PARADO, Lei
from tarifas.calculo.mudanca.series import Serie
from tarifas.calculo.mudanca.sozinhas import quantia_alem_da_margem

NOMES_CITADOS = 4
_PLURAIS = {"fixo": "os termos fixos", "variavel": "os termos variáveis"}
_FAMILIAS = {"livre": "no mercado livre", "margem": "nas tabelas sem custo incluído"}
SEM_REGRA = "Nenhuma regra simples explica a mudança dos preços, como costuma ocorrer numa revisão."


def _figura(valor: float, casas: int) -> str:
    return formatar(abs(Decimal(f"{valor:.{casas}f}")))


def percentual(lei: Lei) -> Decimal:
    return Decimal(f"{(lei.fator - 1) * 100:.4f}").normalize() + 0


def movimento(lei: Lei, serie: Serie) -> str:
    """The predicate, in the plural."""
    if lei == PARADO:
        return "não mudam"
    moeda, por = serie.tabela.moeda, "".join(serie.coluna.unidade.partition("/")[1:])
    quantia = f"{moeda} {_figura(lei.soma, max(serie.coluna.casas, min(6, casas_de(Decimal(repr(lei.soma))))))}{por}"
    if lei.fator == 1:
        return f"{'sobem' if lei.soma > 0 else 'caem'} {quantia}"
    pelo_fator = f"{'sobem' if lei.fator > 1 else 'caem'} {formatar(abs(percentual(lei)))}%"
    if not lei.soma:
        return pelo_fator
    if (resto := quantia_alem_da_margem(serie, lei)) is None:
        custo = lei.soma / (1 - lei.fator)
        if 0 < custo < min(par.antes for par in serie.pares):
            return f"{pelo_fator} na parte que passa de cerca de {moeda} {_figura(custo, 2)}{por}"
        return f"{pelo_fator}, {'mais' if lei.soma > 0 else 'menos'} {quantia}"
    if not resto:
        return f"{pelo_fator} na margem"
    return f"{pelo_fator} na margem e {'sobem' if resto > 0 else 'caem'} cerca de {moeda} {_figura(resto, 4)}{por}"


def sujeito(serie: Serie) -> str:
    return _PLURAIS.get(serie.coluna.nome, f"os valores de “{serie.coluna.rotulo}”")


def _conjunto(serie: Serie) -> str:
    grupo = f"no grupo “{serie.antiga.grupo}”" if serie.antiga.grupo else ""
    return _FAMILIAS.get(serie.familia, grupo)


def _onde(suas: list[Serie], todas: list[Serie], pelo_titulo: bool) -> str:
    """Whole groups by their names, and other tables by their keys or, for the public, their titles."""
    if len(suas) == len(todas):
        return ""
    partidos = {"", *(_conjunto(serie) for serie in todas if serie not in suas)}
    inteiros = dict.fromkeys(nome for nome in map(_conjunto, suas) if nome not in partidos)
    nomes = [f"“{s.tabela.nome}”" if pelo_titulo else s.tabela.chave for s in suas if _conjunto(s) in partidos]
    if len(nomes) > NOMES_CITADOS:
        nomes = [*nomes[: NOMES_CITADOS - 1], f"mais {len(nomes) - NOMES_CITADOS + 1} tabelas"]
    return " " + enumerar([*inteiros, *([f"em {enumerar(nomes)}"] if nomes else [])])


def em_palavras(mudanca: Mudanca, pelo_titulo: bool = False) -> str:
    """Empty where there is nothing to compare with."""
    if not mudanca.series:
        return ""
    if not mudanca.tem_regra:
        return SEM_REGRA if mudanca.movidos > 3 else ""
    leis, salvo = set(mudanca.leis.values()), mudanca.desvios or mudanca.avulsas
    if len(leis) == 1 and not (lei := next(iter(leis))).soma:
        return f"{'Quase todos os' if salvo else 'Os'} preços {movimento(lei, mudanca.series[0])}."
    colunas: dict[str, dict[str, list[Serie]]] = defaultdict(lambda: defaultdict(list))
    for serie, lei in sorted(mudanca.leis.items(), key=lambda par: (par[1] == PARADO, not par[1].soma)):
        colunas[sujeito(serie)][movimento(lei, serie)].append(serie)
    frases = []
    for nome, por_lei in colunas.items():
        todas = [serie for suas in por_lei.values() for serie in suas]
        partes = "; ".join(dito + _onde(suas, todas, pelo_titulo) for dito, suas in por_lei.items())
        frases.append(f"{nome[0].upper()}{nome[1:]} {partes}.")
    return " ".join(frases)
