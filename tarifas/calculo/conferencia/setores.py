"""Rules of one sector, and stated totals."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from portal.calculo.arredondamento import arredondar, taxa
from portal.calculo.numeros import dinheiro, formatar
from portal.calculo.texto import dobrar, palavras
from tarifas.calculo.conferencia.base import Achado, Autos, na_linha, regra
from tarifas.calculo.gas.custo import Tributos
from tarifas.calculo.gas.declarado import DEMAIS, custos_declarados, valores_por_m3
from tarifas.calculo.pedagio.praca import VIAGENS
from tarifas.calculo.residuos.tarifas import FU_PADRAO
from tarifas.calculo.tabela import Tabela

FOLGA_DOS_DEMAIS_COMPONENTES = Fraction(5, 100)


def _totais_do_gas(autos: Autos) -> Iterator[Achado]:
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
        valor for d in autos.dispositivos if "custo total" in dobrar(d.texto) for valor in valores_por_m3(d.texto)
    }
    for tabela in autos.do_tipo("faixas") if declarados else ():
        if (usado := tabela.custo_gas or tabela.acrescimo) and usado not in declarados:
            yield Achado(
                f"A tabela usa o custo do gás {formatar(usado)}, que não é nenhum dos totais declarados nos artigos.",
                tabela.chave,
            )


@regra("aviso")
def total_nao_confere(autos: Autos) -> Iterator[Achado]:
    """A stated total is what its components give: a “Total” row, or a gas cost in the articles, which the tables must
    then use. Where the act says that it leaves some components unlisted, 5% is allowed for them."""
    yield from _totais_do_gas(autos)
    for tabela in autos.do_tipo("valores"):
        soma = Decimal(0)
        for i, linha in enumerate(tabela.linhas):
            valor = tabela.numero(i, "valor") or Decimal(0)
            if palavras(linha["item"] or "")[:1] != ["total"]:
                soma += valor
            elif i and valor != soma:
                yield na_linha(
                    tabela, i, "valor", f"O total é {formatar(valor)}, mas as linhas somam {formatar(soma)}."
                )


def _curva(tabela: Tabela, viagens: list[tuple[int, Decimal]]) -> Iterator[Achado]:
    queda = Decimal(0)
    for (_, antes), (i, depois) in pairwise(viagens):
        if depois > antes:
            yield na_linha(
                tabela, i, "tarifa", f"A tarifa sobe de {formatar(antes)} para {formatar(depois)}; no DUF ela só cai."
            )
        elif depois == antes and queda > Decimal("0.02"):
            yield na_linha(tabela, i, "tarifa", f"A tarifa para de cair: repete {formatar(antes)}.", "aviso")
        queda = antes - depois
    if len(viagens) > 1 and len({tarifa for _, tarifa in viagens}) == 1:
        yield na_linha(tabela, viagens[-1][0], "tarifa", "A tarifa é a mesma em todas as viagens.", "aviso")


@regra("erro")
def duf_nao_cai(autos: Autos) -> Iterator[Achado]:
    """Each plaza's DUF fares fall from trip to trip. A fare that only stands still is an aviso."""
    for tabela in autos.do_tipo("duf"):
        for indices in _por_praca(tabela).values():
            yield from _curva(
                tabela, [(i, valor) for i in indices if (valor := tabela.numero(i, "tarifa")) is not None]
            )


def _por_praca(tabela: Tabela) -> dict[str | None, list[int]]:
    pracas: dict[str | None, list[int]] = {}
    for i, linha in enumerate(tabela.linhas):
        pracas.setdefault(linha["praca"], []).append(i)
    return pracas


@regra("erro")
def duf_incompleto(autos: Autos) -> Iterator[Achado]:
    """Each plaza has trips 1 to 30, in order."""
    for tabela in autos.do_tipo("duf"):
        for praca, indices in _por_praca(tabela).items():
            if [(tabela.linhas[i]["viagem"] or "").rstrip("ªa") for i in indices] != [
                str(n) for n in range(1, VIAGENS + 1)
            ]:
                yield na_linha(
                    tabela, indices[0], "viagem", f"A praça {praca} não tem as viagens de 1 a {VIAGENS}, em ordem."
                )


@regra("erro")
def receita_difere_do_cta(autos: Autos) -> Iterator[Achado]:
    """Σ TE × VAE is the stated CTA, give or take the rounding of each TE."""
    ctas = [
        Decimal(x["valor"])
        for t in autos.do_tipo("valores")
        for x in t.linhas
        if x["valor"] and "cta" in palavras(x["item"] or "")
    ]
    for tabela in autos.do_tipo("atacado") if ctas else ():
        pares = [(Fraction(x["te"] or 0), Fraction(x["vae"] or 0)) for x in tabela.linhas]
        receita, folga = (
            sum(te * vae for te, vae in pares) / Fraction(1000),
            sum(vae / 100 + te for te, vae in pares) / Fraction(1000),
        )
        if abs(receita - Fraction(ctas[0])) > folga + Fraction(1, 100):
            mensagem = (
                f"As tarifas arrecadam {dinheiro(arredondar(receita), tabela.moeda)}, e o CTA é "
                f"{dinheiro(ctas[0], tabela.moeda)}."
            )
            yield Achado(mensagem, tabela.chave)


@regra("erro")
def categoria_fora_do_fu(autos: Autos) -> Iterator[Achado]:
    """Each waste category is the residential tariff times its FU, give or take rounding."""
    do_calculo = autos.ato.calculo.estado if autos.ato and autos.ato.calculo else {}
    fatores = {
        c: Fraction(do_calculo.get(f"fu_{c}_pct", autos.parametros.get(f"fu_{c}_pct", fu)))
        for c, fu in FU_PADRAO.items()
    }
    for tabela in autos.do_tipo("rdo"):
        base = next((linha for linha in tabela.linhas if linha["classe"] == "residencial"), None)
        for i, linha in enumerate(tabela.linhas if base and fatores["residencial"] else ()):
            fator = fatores.get((linha["classe"] or "").split("-")[0])
            for coluna in (coluna for coluna in tabela.colunas if coluna.papel == "valor"):
                if base and fator is not None and (valor := linha[coluna.nome]) and (residencial := base[coluna.nome]):
                    razao = fator / fatores["residencial"]
                    if abs(Fraction(valor) - Fraction(residencial) * razao) > (1 + razao) / 10**coluna.casas:
                        esperado = formatar(arredondar(Fraction(residencial) * razao, coluna.casas))
                        yield na_linha(
                            tabela, i, coluna.nome, f"{formatar(valor)} foge do fator de uso, que dá {esperado}."
                        )
