"""The gas costs that an act states in its articles."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from portal.calculo.numeros import ler_numero
from portal.calculo.texto import dobrar
from tarifas.calculo.dispositivos import Dispositivo, sem_citacoes
from tarifas.calculo.faixas import valores_por_m3

RESIDENCIAL, DEMAIS, TERMOELETRICAS = "Residencial e comercial", "Demais segmentos", "Termoelétricas"
_EXCECAO = re.compile(r"\(exceto[^)]*\)|salvo [^,]*")


def grupo_citado(texto: str) -> str:
    simples = _EXCECAO.sub("", dobrar(texto))
    pistas = ((DEMAIS, "nao residenc|demais"), (TERMOELETRICAS, "termoel"), (RESIDENCIAL, "residenc|comercia"))
    return next((grupo for grupo, pista in pistas if re.search(pista, simples)), DEMAIS)


def grupos_da_conta_grafica(texto: str) -> list[str]:
    """In the order in which a folded text gives their values."""
    texto, pistas = (
        re.sub(r"\(exceto[^)]*\)", "", texto),
        {RESIDENCIAL: "residenc", DEMAIS: "demais", TERMOELETRICAS: "termoel"},
    )
    return sorted((g for g in pistas if pistas[g] in texto), key=lambda g: texto.index(pistas[g])) or [DEMAIS]


@dataclass
class CustosDeclarados:
    totais: dict[str, tuple[Decimal, Dispositivo]] = field(default_factory=dict)
    gas_e_transporte: dict[str, Decimal] = field(default_factory=dict)
    conta_grafica: dict[str, Decimal] = field(default_factory=dict)
    pis_cofins_pct: Decimal | None = None
    ha_outros: bool = False
    """Whether the act says that there are components which it does not list."""


def custos_declarados(dispositivos: Sequence[Dispositivo]) -> CustosDeclarados:
    custos = CustosDeclarados()
    for dispositivo in sem_citacoes(dispositivos):
        texto, valores = dobrar(dispositivo.texto), valores_por_m3(dispositivo.texto)
        custos.ha_outros |= bool(re.search("(demais|outros) componentes", texto))
        if "custo total" in texto and len(valores) == 1:
            custos.totais[grupo_citado(texto)] = valores[0], dispositivo
        elif "grupo “" in texto and len(valores) > 2:  # the portal's own inciso, whose total it calculated
            continue
        elif "conta grafica" in texto and valores:
            custos.conta_grafica |= zip(grupos_da_conta_grafica(texto), valores, strict=False)
        elif "transporte" in texto and len(valores) == 2:
            custos.gas_e_transporte[grupo_citado(texto)] = valores[0] + valores[1]
        elif "cofins" in texto and (aliquota := re.search(r"\b(\d{1,2},\d{1,4}) ?%", texto)):
            custos.pis_cofins_pct = ler_numero(aliquota[1])
    return custos
