"""Tables as XLSX, a sheet each, and as one flat CSV."""

from collections.abc import Sequence
from decimal import Decimal

from portal.planilhas.escrita import Aba, Celula, escrever_csv, escrever_xlsx
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA, ficha
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.tabela import DA_CONTA, Linha, Tabela
from tarifas.calculo.tipos import Coluna

FICHA_NO_CSV = ("titulo", "tipo", "regra", "anexo", "moeda", "mercado", "inclui", "grupo", "custo_gas", "acrescimo")


def _celula(tabela: Tabela, coluna: Coluna, linha: Linha) -> Celula:
    valor = linha.get(coluna.nome)
    if coluna.papel == "chave":
        return tabela.rotulo(valor)
    return None if valor is None else Decimal(valor)


def aba_da_tabela(tabela: Tabela, ilustrativo: str, origem: Sequence[list[Celula]] = ()) -> Aba:
    """`origem` are labelled rows that go just under the title."""
    topo: list[list[Celula]] = [[tabela.nome], *origem]
    topo += [[ROTULOS_DA_FICHA[nome], texto] for nome, texto in ficha(tabela).items() if texto]
    topo += [["Moeda", tabela.moeda]]
    topo += [["Casas decimais", celula_da_ficha(tabela, "casas")]] if tabela.casas else []
    topo += [["Dados ilustrativos", ilustrativo], []] if ilustrativo else [[]]
    cabecalho = [
        f"{c.rotulo} até ({c.unidade})" if c.papel == "limite" else c.cabecalho(tabela.moeda) for c in tabela.colunas
    ]
    linhas = [[_celula(tabela, coluna, linha) for coluna in tabela.colunas] for linha in tabela.linhas]
    return Aba(tabela.chave, [*topo, cabecalho, *linhas, [], *(["Nota", nota] for nota in tabela.notas)], len(topo))


def gerar_xlsx(edicao: Edicao) -> bytes:
    empresas: list[list[Celula]] = [
        ["Concessionária", c.concessionaria, c.nome] if edicao.partes else ["Concessionária", c.concessionaria]
        for c in edicao.concessoes
    ]
    capa: list[list[Celula]] = [
        [edicao.titulo],
        ["Versão", edicao.versao],
        *empresas,
        ["Vigência desde", edicao.vale_desde],
        ["Publicação", edicao.publicacao.data if edicao.publicacao else "Minuta, sem valor legal"],
        ["Ementa", edicao.ementa],
    ]
    return escrever_xlsx(
        [*(aba_da_tabela(t, edicao.ilustrativo) for t in edicao.tabelas_impressas), Aba("Sobre o ato", capa, -1)]
    )


def celula_da_ficha(tabela: Tabela, nome: str) -> Celula:
    valor = getattr(tabela, nome)
    if nome == "repassadas":
        return ficha(tabela)[nome]
    if isinstance(valor, dict):
        return "; ".join(f"{coluna}: {' '.join(map(str, casas))}" for coluna, casas in valor.items())
    if isinstance(valor, bool):
        return "sim" if valor else "não"
    return ", ".join(valor) if isinstance(valor, tuple) else valor


def linhas_do_csv(tabelas: Sequence[Tabela], ilustrativos: Sequence[str]) -> list[list[Celula]]:
    """A header, then one line for each row of each table. A table's notes and warning stand on its first line.

    A field of the whole bill has a column only where some table sets it.
    """
    nomes = list(dict.fromkeys(coluna.nome for tabela in tabelas for coluna in tabela.especie.colunas))
    marca = ["ilustrativo"] if any(ilustrativos) else []
    campos = [*FICHA_NO_CSV, *(nome for nome in DA_CONTA if any(nome in tabela.da_conta for tabela in tabelas))]
    campos += [nome for nome in ("casas", "repassadas") if any(getattr(tabela, nome) for tabela in tabelas)]
    linhas: list[list[Celula]] = [["tabela", *nomes, *campos, "notas", *marca]]
    for tabela, ilustrativo in zip(tabelas, ilustrativos, strict=True):
        dados = [celula_da_ficha(tabela, nome) for nome in campos]
        for i, linha in enumerate(tabela.linhas):
            celulas = {coluna.nome: _celula(tabela, coluna, linha) for coluna in tabela.colunas}
            notas = None if i else "\n".join(tabela.notas)
            avisos = [None if i else ilustrativo for _ in marca]
            linhas.append([tabela.chave, *(celulas.get(nome) for nome in nomes), *dados, notas, *avisos])
    return linhas


def gerar_csv(tabelas: Sequence[Tabela], ilustrativo: str = "") -> bytes:
    return escrever_csv(linhas_do_csv(tabelas, [ilustrativo] * len(tabelas)))
