"""The checks of gas tables and of the costs that an act states."""

from collections.abc import Iterator
from fractions import Fraction

from portal.calculo.arredondamento import arredondar, taxa
from portal.calculo.memoria import Caderno
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, dobrar, em_chave, enumerar
from tarifas.calculo.conferencia.base import Achado, Autos, complemento, na_linha, regra
from tarifas.calculo.gas.atualizacao import EntradaAtualizacao
from tarifas.calculo.gas.custo import Tributos
from tarifas.calculo.gas.declarado import DEMAIS, custos_declarados, valores_por_m3
from tarifas.calculo.gas.parcelas import CONTIDAS, com_parcelas
from tarifas.calculo.tabela import Tabela

FOLGA_DOS_DEMAIS_COMPONENTES = Fraction(5, 100)


@complemento("total-nao-confere")
def totais_do_gas(autos: Autos) -> Iterator[Achado]:
    custos = custos_declarados(autos.dispositivos)
    aliquota = custos.pis_cofins_pct or autos.parametros.get("pis_cofins_pct") or Tributos().pis_cofins_pct
    for grupo, (total, onde) in custos.totais.items():
        if (partes := custos.gas_e_transporte.get(grupo, custos.gas_e_transporte.get(DEMAIS))) is not None:
            soma = Fraction(partes + custos.conta_grafica.get(grupo, 0)) / (1 - taxa(aliquota))
            if abs(soma - Fraction(total)) > (
                soma * FOLGA_DOS_DEMAIS_COMPONENTES if custos.ha_outros else Fraction(1, 10**6)
            ):
                mensagem = (
                    f"O custo total declarado é {formatar(total)}, mas seus componentes, com PIS/Cofins, dão "
                    f"{formatar(arredondar(soma, 6))}."
                )
                yield Achado(mensagem, dispositivo=onde.caminho)
    declarados = {
        valor for d in autos.dispositivos if "custo total" in dobrar(d.proprio) for valor in valores_por_m3(d.proprio)
    }
    for tabela in autos.do_tipo("faixas") if declarados else ():
        if (usado := tabela.custo_gas or tabela.acrescimo) and usado not in declarados:
            yield Achado(
                f"A tabela usa o custo do gás {formatar(usado)}, que não é nenhum dos totais declarados nos artigos.",
                tabela.chave,
            )


@regra("erro")
def abaixo_do_custo_do_gas(autos: Autos) -> Iterator[Achado]:
    """A variable term is not below the gas cost that it includes. If the table states none, the cost of the table in
    force is used, and the finding is an aviso."""
    for tabela in autos.do_tipo("faixas"):
        vigente = autos.vigente(tabela)
        custo = tabela.custo_gas or (vigente.custo_gas if vigente and tabela.acrescimo is None else None)
        for i in range(len(tabela.linhas)):
            if custo and (valor := tabela.numero(i, "variavel")) is not None and valor < custo:
                mensagem = (
                    f"O termo variável, {formatar(valor)}, é menor que o custo do gás que ele inclui, "
                    f"{formatar(custo)}."
                )
                yield na_linha(tabela, i, "variavel", mensagem, None if tabela.custo_gas else "aviso")


@regra("aviso")
def custo_do_gas_perdido(autos: Autos) -> Iterator[Achado]:
    """A draft's table states its gas cost, and the cost's group, if the table in force does."""
    for tabela in autos.do_tipo("faixas") if autos.ato else ():
        vigente = autos.vigente(tabela)
        if not vigente or (custo := vigente.acrescimo if vigente.custo_gas is None else vigente.custo_gas) is None:
            continue
        if tabela.custo_gas is None and tabela.acrescimo is None:
            yield Achado(
                f"A tabela em vigor diz seu custo do gás, {formatar(custo)}, e esta não diz. O reajuste e a "
                "atualização do custo precisam dele.",
                tabela.chave,
            )
        elif vigente.grupo and not tabela.grupo:
            yield Achado(
                f"A tabela em vigor é do grupo “{vigente.grupo}”, e esta não tem grupo. Sem ele, a atualização do "
                "custo do gás não a alcança.",
                tabela.chave,
            )


@regra("aviso")
def parcela_perdida(autos: Autos) -> Iterator[Achado]:
    """A draft's table states each pass-through parcel that the table in force states."""
    for tabela in autos.do_tipo("faixas") if autos.ato else ():
        vigente, ditas = autos.vigente(tabela), set(map(em_chave, tabela.repassadas))
        if vigente and (somem := [n for n, v in vigente.repassadas.items() if v and em_chave(n) not in ditas]):
            yield Achado(
                f"A tabela em vigor diz quanto contém de {enumerar(map(citar, somem))}, e esta não diz. O próximo "
                "reajuste trataria esse valor como margem.",
                tabela.chave,
            )


def _movida(tabela: Tabela, vigente: Tabela) -> bool:
    pares = ((tabela.numero(i, "variavel"), vigente.numero(i, "variavel")) for i in range(len(vigente.linhas)))
    return len(tabela.linhas) == len(vigente.linhas) and any(a and b and abs(a - b) * 10**6 > 1 for a, b in pares)


@regra("erro")
def parcela_reajustada(autos: Autos) -> Iterator[Achado]:
    """In an act that does a reajuste and then an update, the reajuste knew of the parcels that the update states."""
    calculo = autos.ato.calculo if autos.ato else None
    if not calculo or calculo.metodo != "atualizacao-gas" or not calculo.entrada.get("parcelas_contidas"):
        return
    entrada = EntradaAtualizacao.ler(calculo.entrada)
    caderno = Caderno("", entrada.arredondamento)
    completas = com_parcelas(caderno, entrada.tabelas, entrada.parcelas_contidas, entrada.pis_cofins_pct)
    for dada, completa in zip(entrada.tabelas, completas, strict=True):
        if dada.total_repassado != completa.total_repassado and (v := autos.vigente(dada)) and _movida(dada, v):
            yield Achado(
                "As parcelas repassadas só foram informadas na atualização, e o reajuste, feito antes, tratou-as como "
                f"margem. Informe-as também no reajuste, na lista “{CONTIDAS}”.",
                dada.chave,
            )
            return
