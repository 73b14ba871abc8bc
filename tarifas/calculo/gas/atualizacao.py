"""New gas costs, passed through to the tarifas-teto of each group of segments, and new parcels, to the TUSD too."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.erros import Recusa, em
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Modelo, Nome, Valor
from portal.calculo.texto import citar, em_chave, enumerar
from tarifas.calculo.gas.artigo import custos_de, por_m3
from tarifas.calculo.gas.contidos import CustoContido, achar_tabela, com_custos, lista_de_custos
from tarifas.calculo.gas.custo import EntradaCusto, Parcelas, Tributos, custo_do_gas
from tarifas.calculo.gas.parcelas import Repassada, com_parcelas, fora_da_margem, lista_de_contidas, novas_parcelas
from tarifas.calculo.gas.tabelas import conferir_tabelas, mover
from tarifas.calculo.proposta import Proposta, exigir_distintos
from tarifas.calculo.tabela import Tabela


class _Nomeado(Modelo):
    nome: Nome = Field(title="Grupo de segmentos")


class Grupo(Parcelas, _Nomeado):
    pass


class EntradaAtualizacao(Tributos):
    grupos: tuple[Grupo, ...] = Field(
        (), title="Grupos", description="Para mudar só as parcelas repassadas, apague as linhas.", max_length=50
    )
    tabelas: tuple[Tabela, ...] = Field(title="Tabelas", min_length=1, max_length=200)
    custos_contidos: tuple[CustoContido, ...] = lista_de_custos()
    parcelas_contidas: tuple[Repassada, ...] = lista_de_contidas()
    parcelas: tuple[Repassada, ...] = Field(
        (),
        title="Novos valores das parcelas repassadas",
        description="Sem PIS/Cofins. Cada termo variável recebe a diferença, na TUSD também.",
        max_length=200,
    )


class Atualizacao(Proposta):
    custos: dict[str, Valor]


def _atualizar(
    caderno: Caderno, tabela: Tabela, custo: Decimal | None, parcelas: dict[str, Decimal]
) -> tuple[Tabela, Tabela]:
    nova, frases = tabela.com(repassadas=parcelas), []
    if custo is not None and tabela.custo_gas is not None:
        nova = nova.com(custo_gas=custo)
        frases.append(_variacao("do custo do gás", tabela.custo_gas, custo))
    elif custo is not None and tabela.acrescimo is not None:
        nova = nova.com(acrescimo=custo)
    frases += [_variacao(f"de “{n}”", v, parcelas[n]) for n, v in tabela.repassadas.items() if v != parcelas[n]]
    diferenca = Fraction(fora_da_margem(nova)) - Fraction(fora_da_margem(tabela))
    return mover(caderno, nova, lambda coluna, valor: valor + diferenca * (coluna == "variavel"), " ".join(frases))


def _variacao(de_que: str, antes: Decimal, depois: Decimal) -> str:
    feita = conta("{} − {} = {}", depois, antes, Fraction(depois) - Fraction(antes))
    return f"Cada termo variável recebe a variação {de_que}: {feita}."


def _custos(caderno: Caderno, entrada: EntradaAtualizacao, tabelas: list[Tabela]) -> dict[str, Decimal]:
    tributos = {"pis_cofins_pct": entrada.pis_cofins_pct, "arredondamento": entrada.arredondamento}
    custos: dict[str, Decimal] = {}
    for i, grupo in enumerate(entrada.grupos):
        with em(f"grupos[{i}]", "."):
            if em_chave(grupo.nome) not in {em_chave(tabela.grupo) for tabela in tabelas}:
                raise Recusa(f"Nenhuma tabela é do grupo {citar(grupo.nome)}.", "nome")
            custo = custo_do_gas(EntradaCusto.ler(grupo.model_dump(exclude={"nome"}) | tributos))
        caderno.incluir(custo.memoria, grupo.nome)
        custos[grupo.nome] = custo.custo_total
    return custos


def _artigos(entrada: EntradaAtualizacao, tabelas: list[Tabela]) -> Iterator[str]:
    dados = entrada.model_dump(include={"grupos", "pis_cofins_pct"})
    if entrada.grupos and (artigo := custos_de(tabelas, dados).artigo()):
        yield artigo
    for item in entrada.parcelas:
        onde = {"todas": "", "cativo": ", nas tarifas-teto", "livre": ", na TUSD"}[item.alcance]
        onde = f", na tabela “{achar_tabela(tabelas, item.tabela).nome}”" if item.tabela else onde
        tributos = "com os tributos da tabela" if item.com_tributos else "sem tributos"
        yield f"A parcela “{item.nome}” passa a ser de {por_m3(item.valor)}, {tributos}{onde}."


def atualizar_custo(entrada: EntradaAtualizacao) -> Atualizacao:
    if not (entrada.grupos or entrada.parcelas or entrada.parcelas_contidas):
        raise Recusa("Informe pelo menos um grupo ou uma parcela repassada.", "grupos")
    exigir_distintos((grupo.nome for grupo in entrada.grupos), "grupos")
    assuntos = ["do custo do gás"] * bool(entrada.grupos)
    assuntos += ["das parcelas repassadas"] * bool(entrada.parcelas or not entrada.grupos)
    caderno = Caderno(f"Atualização {enumerar(assuntos)}", entrada.arredondamento)
    conferir_tabelas(tabelas := com_custos(caderno, entrada.tabelas, entrada.custos_contidos, exige_grupo=True))
    tabelas = com_parcelas(caderno, tabelas, entrada.parcelas_contidas, entrada.pis_cofins_pct)
    custos = _custos(caderno, entrada, tabelas)
    parcelas = novas_parcelas(caderno, tabelas, entrada.parcelas, entrada.pis_cofins_pct)
    por_chave = {em_chave(nome): custo for nome, custo in custos.items()}
    pares = [_atualizar(caderno, t, por_chave.get(em_chave(t.grupo)), parcelas[t.chave]) for t in tabelas]
    caderno.nota(
        "Termos fixos não mudam. A TUSD e as tabelas de grupos não informados só recebem a variação das parcelas."
        if entrada.parcelas
        else "Termos fixos, TUSD e tabelas de grupos não informados não mudam."
    )
    for tabela in tabelas if entrada.grupos else ():
        if not tabela.grupo and (tabela.custo_gas or tabela.acrescimo):
            caderno.nota(f"{citar(tabela.nome)} tem custo do gás, mas não diz de que grupo é, e por isso não mudou.")
    return Atualizacao(
        custos=custos,
        tabelas=tuple(publicada for publicada, _ in pares),
        artigos=tuple(_artigos(entrada, [publicada for publicada, _ in pares])),
        estado={"grupos": entrada.em_json()["grupos"], "tabelas": [exata.em_json() for _, exata in pares]},
        memoria=caderno.fechar(),
    )
