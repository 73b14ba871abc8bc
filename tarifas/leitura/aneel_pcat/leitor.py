"""A whole workbook: the process's input on one side, the published results on the other."""

from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from portal.calculo.erros import Recusa
from tarifas.calculo.energia.processo_entrada import EntradaProcesso
from tarifas.leitura.aneel_pcat.custos import ler_custos
from tarifas.leitura.aneel_pcat.formulas import Formulas
from tarifas.leitura.aneel_pcat.linhas import Linha, Origem, distinguir, em_dados, ler_publicadas, oculta
from tarifas.leitura.aneel_pcat.mercado import Mercado, em_faturamento, ler_mercado, linha_da_fatia, repartir
from tarifas.leitura.aneel_pcat.modelo import Pcat
from tarifas.leitura.aneel_pcat.pasta import Pasta
from tarifas.leitura.aneel_pcat.referencias import Referencia, colunas_dos_componentes, ler_referencias
from tarifas.leitura.aneel_pcat.resultados import ler_resultados

BASES = [f"{tarifa} {base}" for tarifa in ("TUSD", "TE") for base in ("BE", "BF", "CVA")]
ABAS = ("TR TUSD", "TR TE", "CUSTOS", "EFEITO", "TAR FIN", "TABELAS REH", "SUBSIDIO", *BASES)
Referencias = dict[Origem, Referencia]


def _referencias(formulas: Formulas) -> Referencias:
    referencias: Referencias = {}
    for tarifa in ("TUSD", "TE"):
        lidas = ler_referencias(formulas.pasta, tarifa)
        formulas.conferir(tarifa, list(lidas), list(colunas_dos_componentes(formulas.pasta, tarifa).values()))
        referencias |= {(tarifa, linha): referencia for linha, referencia in lidas.items()}
    return referencias


def _todas(publicadas: list[Linha], referencias: Referencias, mercado: Mercado) -> list[Linha]:
    mostradas, faturadas = {o for x in publicadas for o in x.origens}, {f.origem for f in mercado if f.origem}
    if soltas := sorted((mostradas | faturadas) - referencias.keys()):
        tarifa, linha = soltas[0]
        raise Recusa("As fórmulas citam esta linha, que não é tarifária.", f"aba TR {tarifa}, linha {linha}")
    ocultas = [oculta(o, r) for o, r in referencias.items() if o not in mostradas and (r.mercado or o in faturadas)]
    distinguir(linhas := publicadas + ocultas)
    return linhas


def _faturar(
    linhas: list[Linha], referencias: Referencias, mercado: Mercado, avisos: list[str]
) -> list[dict[str, Any]]:
    """Also gives each line its markets."""
    partes: defaultdict[Origem, dict[Linha, Decimal]] = defaultdict(dict)
    for linha in linhas:
        for origem in linha.origens:
            partes[origem][linha] = Decimal(0)
    faturamento = []
    for fatia, (cheio, ajustado) in mercado.items():
        linha = linha_da_fatia(fatia, list(partes[fatia.origem]) if fatia.origem else linhas)
        if fatia.origem:
            partes[fatia.origem][linha] += cheio
        faturamento.append(em_faturamento(fatia, linha, cheio, ajustado))
    for origem, faturadas in partes.items():
        for linha, parte in repartir(origem, referencias[origem].mercado, faturadas, avisos).items():
            linha.campos[f"mercado_{origem[0].lower()}"] = parte
    return faturamento


def _distribuidora(pasta: Pasta) -> str:
    """A PCAT does not hold its distributor's name, only ANEEL's number for it."""
    colunas = pasta["Descontos"].colunas(1, "idagente") if "Descontos" in pasta else []
    if colunas and (numero := pasta["Descontos"].texto(2, colunas[0])):
        return f"Distribuidora nº {numero} na ANEEL"
    return "Distribuidora não identificada"


def ler_pcat(conteudo: bytes, progredir: Callable[[int, str], object] = lambda pct, mensagem: None) -> Pcat:
    progredir(5, "Abrindo a planilha")
    formulas = Formulas(pasta := Pasta(conteudo))
    pasta.exigir(*ABAS)
    progredir(15, "Lendo os custos e as tarifas de referência")
    referencias, publicadas = _referencias(formulas), ler_publicadas(formulas)
    supre = any("distribuidora" in r.marcas for (tarifa, _), r in referencias.items() if tarifa == "TE")
    custos = ler_custos(pasta, {nome for r in referencias.values() for nome in r.valores}, supre)
    progredir(40, "Lendo o mercado")
    mercado = ler_mercado(formulas)
    linhas = _todas(publicadas, referencias, mercado)
    faturamento = _faturar(linhas, referencias, mercado, pasta.avisos)
    dados = {"linhas": [em_dados(x, referencias) for x in linhas], "faturamento": faturamento, "tolerar_sobras": True}
    progredir(75, "Lendo os resultados da planilha, para comparar")
    return Pcat(
        distribuidora=_distribuidora(pasta),
        entrada=EntradaProcesso.ler(custos | dados),
        publicado=tuple(ler_resultados(pasta, publicadas)),
        avisos=(*formulas.avisos(), *pasta.avisos),
    )
