"""A gas concession with one small table and an index of 0,50% a month, so that figures can be checked by hand."""

from datetime import date
from decimal import Decimal as D

from concessoes.acoes.importar_indice import importar_indice
from concessoes.acoes.parametrizar import gravar_parametro
from concessoes.calculo.indice import MesDoIndice
from concessoes.models import Indice, Parametro, RegraDeReajuste, ValorDeIndice
from portal.calculo.datas import meses_entre
from tarifas.acoes.metodos import METODOS
from tarifas.acoes.propor import propor, recalcular
from tarifas.models.ciclo import ponto_de_partida, ultimo_ciclo
from tests.apoio.fabrica import tabela

ANO = date(2021, 1, 1)


def preparar(f):
    """A price of 3,00 that holds 2,00 of gas, from 2020. The reajuste of 01/01/2021 reads 12/2019 to 11/2020."""
    meses = meses_entre(date(2015, 1, 1), date(2023, 12, 1))
    importar_indice(f.analista, "Meio", [MesDoIndice(mes=mes, variacao_pct=D("0.5")) for mes in meses], "Teste")
    RegraDeReajuste(concessao=f.concessao, indice=Indice.objects.get(nome="Meio")).gravar(f.analista, "Teste")
    teto = tabela(preco="3", custo_gas="2", grupo="Geral", mercado="cativo")
    return f.do_acervo(date(2020, 1, 1), tabelas=[teto], natureza="fixacao")


def corrigir(conta, mes, indice="Meio", **valores):
    valor = ValorDeIndice.objects.get(indice__nome=indice, mes=f"{mes}-01")
    for nome, novo in valores.items():
        setattr(valor, nome, D(novo))
    valor.gravar(conta, "Correção")


def parametro(conta, concessao, nome, valor, desde, qualificador=""):
    novo = Parametro(concessao=concessao, nome=nome, valor=D(valor), vigente_desde=desde, qualificador=qualificador)
    gravar_parametro(conta, novo, "Teste")
    return novo


def custo(gas):
    return {"grupos": [{"nome": "Geral", "gas": gas, "transporte": "0"}], "pis_cofins_pct": "0"}


def calcular(f, nome, em, destino=None, concessao=None, natureza="atualizacao", **digitado):
    """As Cálculos does it: to a new draft, or to `destino`."""
    metodo, concessao = METODOS[nome], concessao or f.concessao
    entrada = metodo.entrada.ler(ponto_de_partida(concessao, metodo, em, ultimo_ciclo(concessao, em)) | digitado)
    if destino:
        return recalcular(f.analista, destino, nome, entrada, metodo.funcao(entrada))
    return propor(f.analista, concessao, nome, entrada, metodo.funcao(entrada), vigencia_inicio=em, natureza=natureza)


def preco(versao):
    versao.refresh_from_db()
    return versao.ato().tabelas[0].linhas[0]["variavel"]
