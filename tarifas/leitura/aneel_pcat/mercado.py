"""The monthly market of `EFEITO`, summed by line, old tariff, discount and benefit."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from portal.calculo.arredondamento import guardar
from portal.calculo.numeros import formatar
from portal.calculo.texto import dobrar
from tarifas.leitura.aneel_pcat.formulas import Formulas
from tarifas.leitura.aneel_pcat.linhas import Linha, Origem
from tarifas.leitura.aneel_pcat.pasta import Aba

GRANDEZAS = (
    ("D", "Daj", "CóD. AUX. TUSD R$/kW", "TUSD (R$/kW)", "TUSD (R$/kW) NOVA"),
    ("TUSD_E", "TUSD_Eaj", "CóD. AUX. TUSD R$/MWh", "TUSD (R$/MWh)", "TUSD (R$/MWh) NOVA"),
    ("TE_E", "TE_Eaj", "CóD. AUX. TE R$/MWh", "TE (R$/MWh)", "TE (R$/MWh) NOVA"),
)
ROTULOS = ("Subgrupo", "Modalidade", "Classe", "Subclasse", "Detalhe", "Posto")
LIMIAR_DO_IRRIGANTE = Decimal("0.9")
ZERO = Decimal(0)


class Fatia(NamedTuple):
    origem: Origem | None
    """None where the workbook gives the row an old tariff and no new one."""
    subgrupo: str
    modalidade: str
    posto: str
    vigente: Decimal
    desconto: Decimal
    beneficio: str | None


Mercado = dict[Fatia, list[Decimal]]
"""The full market and the adjusted one."""


@cache
def _beneficio(modalidade: str, classe: str, subclasse: str, detalhe: str, reduzido: bool) -> str | None:
    modalidade, classe, subclasse, detalhe = map(dobrar, (modalidade, classe, subclasse, detalhe))
    casos = {
        "baixa_renda": "baixa renda" in subclasse,
        "geracao_incentivada": modalidade == "geracao",
        "distribuicao": modalidade == "distribuicao",
        "carga_incentivada": detalhe == "fonte incentivada",
        "saneamento": "esgoto" in subclasse,
        "irrigante": detalhe == "irrig./aquic. pr" and reduzido,
        "rural": classe == "rural",
    }
    return next((beneficio for beneficio, vale in casos.items() if vale), None)


def _vigentes(aba: Aba) -> dict[str, Decimal]:
    codigo, total = aba.coluna(1, "CÓD."), aba.coluna(1, "Nao se aplica")
    return {aba.texto(i, codigo): aba.numero(i, total) for i in reversed(aba.linhas(2))}


def _fatias(formulas: Formulas, aba: Aba) -> Iterator[tuple[Fatia, Decimal, Decimal]]:
    vigentes, rotulos = _vigentes(formulas.pasta["TAR FIN"]), [aba.coluna(1, nome) for nome in ROTULOS]
    grandezas = [[aba.coluna(1, nome) for nome in nomes] for nomes in GRANDEZAS]
    for i in (i for i in aba.linhas(2) if aba.valor(i, rotulos[0])):
        subgrupo, modalidade, classe, subclasse, detalhe, posto = (aba.texto(i, j) for j in rotulos)
        medidas = [(aba.numero(i, g[0]), aba.numero(i, g[1])) for g in grandezas]
        reduzido = any(cheio and ajustado / cheio < LIMIAR_DO_IRRIGANTE for cheio, ajustado in medidas)
        beneficio = _beneficio(modalidade, classe, subclasse, detalhe, reduzido)
        for (cheio, ajustado), (_, _, codigo, antiga, nova) in zip(medidas, grandezas, strict=True):
            if not (cheio or ajustado):
                continue
            vigente = vigentes.get(aba.texto(i, codigo), ZERO) * (1 - formulas.desconto_vigente(aba, i, antiga))
            if not (termos := formulas.termos(aba, i, nova)) and vigente:
                yield Fatia(None, subgrupo, modalidade, posto, vigente, Decimal(1), None), ZERO, ajustado
            for t in termos:  # demand with no posto is 0,72 ponta + 1 fora ponta; its old tariff counts once
                antes = vigente / t.peso if t is termos[-1] and t.peso else ZERO
                fatia = Fatia((t.tarifa, t.linha), subgrupo, modalidade, posto, antes, t.desconto, beneficio)
                yield fatia, cheio * t.peso, ajustado * t.peso


def ler_mercado(formulas: Formulas) -> Mercado:
    somas: Mercado = defaultdict(lambda: [ZERO, ZERO])
    for fatia, cheio, ajustado in _fatias(formulas, formulas.pasta["EFEITO"]):
        somas[fatia][0] += cheio
        somas[fatia][1] += ajustado
    return somas


def linha_da_fatia(fatia: Fatia, candidatas: list[Linha]) -> Linha:
    """Several published rows may show one reference line: Azul's energy is the same in both postos."""
    return max(
        candidatas,
        key=lambda x: (x.chaves["modalidade"] == fatia.modalidade, x.chaves["posto"] == fatia.posto),
    )


def em_faturamento(fatia: Fatia, linha: Linha, cheio: Decimal, ajustado: Decimal) -> dict[str, Any]:
    return {
        "tarifa": fatia.origem[0] if fatia.origem else "TUSD",
        "linha": linha.nome,
        "subgrupo": fatia.subgrupo,
        "modalidade": fatia.modalidade,
        "mercado": cheio,
        "ajustado": None if ajustado == cheio else ajustado,
        "tarifa_vigente": fatia.vigente,
        "desconto_pct": fatia.desconto * 100,
        "beneficio": fatia.beneficio,
    }


def repartir(origem: Origem, total: Decimal, partes: dict[Linha, Decimal], avisos: list[str]) -> dict[Linha, Decimal]:
    """A reference line's market among its rows, as it was billed."""
    faturado = sum(partes.values(), ZERO)
    if abs(total - faturado) > Decimal("0.001"):
        avisos.append(
            f"O mercado da linha {origem[1]} da aba TR {origem[0]} é {formatar(total)}, mas a aba EFEITO soma "
            f"{formatar(faturado)}. Valeu o primeiro."
        )
    elif faturado:
        return partes
    if not faturado:
        return partes | {next(iter(partes)): total}
    return {linha: guardar(total * parte / faturado, 12) for linha, parte in partes.items()}
