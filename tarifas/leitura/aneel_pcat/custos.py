"""The components and financial items of `CUSTOS`."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from portal.calculo.arredondamento import guardar
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar
from tarifas.leitura.aneel_pcat.pasta import Aba, Pasta, letras
from tarifas.leitura.aneel_pcat.referencias import colunas_dos_componentes, nome_do_componente

VALORES = {"custo": "BASE ECONÔMICA", "financeiro": "BASE FINANCEIRA", "cva": "CVA"}
TUSDG, DESTINOS, ENERGIA = ("TUSDG-T", "TUSDG-ONS"), ("TUSD FR", "CUSD"), "ENERGIA REVENDA"
Componentes = dict[str, dict[str, Any]]


def _custos(aba: Aba) -> Iterator[tuple[str, dict[str, Any]]]:
    tipo, custo, tarifa = aba.coluna(1, "TIPO TARIFA"), aba.coluna(1, "CUSTO"), ""
    colunas = {campo: aba.coluna(1, nome) for campo, nome in VALORES.items()}
    for i in aba.linhas(2):
        if (tarifa := aba.texto(i, tipo) or tarifa) not in ("TUSD", "TE"):
            return
        if (nome := aba.texto(i, custo)) not in ("", "SUBTOTAL"):
            yield (
                nome_do_componente(tarifa, nome),
                {"tarifa": tarifa} | {c: aba.numero(i, j) for c, j in colunas.items()},
            )


def _conferir_nomes(pasta: Pasta, componentes: Componentes) -> None:
    colunas = [nome for tarifa in ("TUSD", "TE") for nome in colunas_dos_componentes(pasta, tarifa)]
    for nome in (*colunas, *TUSDG, *DESTINOS, ENERGIA):
        if nome not in componentes:
            raise Recusa(f"Falta o componente {citar(nome)}.", "aba CUSTOS")
    for nome, componente in componentes.items():
        if nome not in colunas and (nome in (*TUSDG, *DESTINOS) or any(componente[campo] for campo in VALORES)):
            raise Recusa(f"Falta a coluna {citar(nome)}.", f"aba TR {componente['tarifa']}")


def _tarifa_de_suprimento(aba: Aba) -> Decimal:
    lugares = map(aba.rotulada, ("ENERGIA REQUERIDA (MWh)", "PROINFA (MWh)", "MIX COMPRA (R$/MWh)"))
    requerida, proinfa, mix = (Fraction(aba.numero(linha, coluna + 1)) for linha, coluna in lugares)
    return guardar(requerida * mix / (requerida - proinfa) if requerida != proinfa else 0, 15)


def _regras_da_tusd(pasta: Pasta, componentes: Componentes) -> None:
    referencias, base, colunas = pasta["TR TUSD"], pasta["TUSD BE"], colunas_dos_componentes(pasta, "TUSD")
    conexoes, _ = referencias.rotulada("CON. D/T")
    for nome, coluna in colunas.items():
        componentes[nome]["deducoes"] = referencias.numero(conexoes, coluna)
    for nome in TUSDG:
        componentes[nome]["sobra_para"] = "; ".join(DESTINOS)
    coeficiente = base.formula(base.rotulada("COEF. AJ. BF")[0], colunas[DESTINOS[0]])
    if all(f"+{letras(colunas[nome])}" in coeficiente for nome in TUSDG):
        for nome in (DESTINOS[0], *TUSDG):
            componentes[nome]["rateio_conjunto"] = True


def _subsidios(componentes: Componentes) -> Iterator[dict[str, Any]]:
    """`SUBSIDIO` has no reference tariff: it is a percentage of the whole base econômica."""
    for tarifa in ("TUSD", "TE"):
        item = componentes.get(nome_do_componente(tarifa, "SUBSIDIO"), {})
        if valor := item.pop("financeiro", 0) + item.pop("cva", 0):
            yield {"tarifa": tarifa, "nome": "Subsídio", "valor": valor, "criterio": "percentual"}


def ler_custos(pasta: Pasta, usados: set[str], com_suprimento: bool) -> dict[str, Any]:
    """Components with neither an amount nor a reference tariff in `usados` are left out."""
    componentes = dict(_custos(pasta["CUSTOS"]))
    _conferir_nomes(pasta, componentes)
    _regras_da_tusd(pasta, componentes)
    if com_suprimento:
        componentes[ENERGIA]["tarifa_de_suprimento"] = _tarifa_de_suprimento(pasta["CUSTOS"])
    financeiros = list(_subsidios(componentes))
    ficam = usados | {*DESTINOS} | {nome for nome, c in componentes.items() if any(map(c.get, VALORES))}
    return {"componentes": {nome: c for nome, c in componentes.items() if nome in ficam}, "financeiros": financeiros}
