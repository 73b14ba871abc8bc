"""The blank file that a concessionaire fills in, and what its columns take. It needs no polars."""

from collections.abc import Iterable
from dataclasses import dataclass

from portal.calculo.texto import enumerar
from portal.planilhas.escrita import Aba, escrever_xlsx
from tarifas.calculo.escala import FATURAVEIS, classes_de
from tarifas.calculo.tabela import Tabela

COLUNAS = {
    "faturas": {
        "id": "Seu número da fatura. Não é preciso enviar nome nem CPF.",
        "tabela": "O código da tabela, da lista abaixo.",
        "data": "Como 10/09/2025. Vale a tabela em vigor nesse dia.",
        "volume": "Como 12,5.",
        "classe": "Só nas tabelas que têm classes.",
        "cobrado": "O valor que a fatura cobrou, sem os tributos que a linha não informa. Em branco, nada é comparado.",
    },
    "passagens": {
        "placa": "Ou outro identificador do veículo.",
        "praca": "O nome da praça, da lista abaixo.",
        "sentido": "Como norte ou sul, escrito sempre do mesmo modo.",
        "instante": "Como 10/09/2025 07:30:00.",
        "categoria": "O número da categoria do veículo.",
        "pagamento": "avi (automático) ou manual.",
    },
}
NOTAS = {
    "faturas": "Para calcular a conta completa, com os encargos gerais, inclua alguma destas colunas: leitura_anterior "
    "e leitura_atual (datas, que dispensam a coluna data), economias, fator_correcao, tarifa_social e sem_esgoto (sim "
    "ou não), pis_cofins_pct e icms_pct (18 para 18%). O que ficar em branco não é cobrado, e o valor em cobrado só "
    "deve conter os tributos informados.",
    "passagens": "O desconto de usuário frequente conta as viagens do mês. Envie meses inteiros: se precisar dividir o "
    "arquivo, divida-o por praça.",
}


@dataclass(frozen=True)
class Aceito:
    """A value that the column `tabela` or `praca` takes."""

    codigo: str
    explicacao: str


def modelo_de(tipo: str) -> bytes:
    """Only the header: a sample row left in the file would be audited with the rest."""
    return escrever_xlsx([Aba(tipo, [list(COLUNAS[tipo])])])


def _da_tabela(tabela: Tabela) -> Aceito:
    classes = classes_de(tabela)
    return Aceito(tabela.chave, f"{tabela.titulo}. Classes: {enumerar(classes)}." if classes else tabela.titulo)


def aceitos(tipo: str, tabelas: Iterable[Tabela]) -> list[Aceito]:
    if tipo == "faturas":
        return [_da_tabela(tabela) for tabela in tabelas if tabela.tipo in FATURAVEIS]
    pracas = (linha.get("praca") for tabela in tabelas for linha in tabela.linhas if "categoria" in linha)
    return [Aceito(praca, "") for praca in dict.fromkeys(pracas) if praca]
