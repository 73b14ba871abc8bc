from tarifas.acoes.metodos import METODOS


def calcular(metodo, **entrada):
    return METODOS[metodo].calcular(entrada).em_json()


def linhas(resultado, chave):
    return next(tabela["linhas"] for tabela in resultado["tabelas"] if tabela["chave"] == chave)
