"""The fixed charge that a file puts in a row of prices: a row “Fixa”, a price by the month, a conta mínima."""

import re
from decimal import Decimal

from portal.calculo.colunas import Celula, como_texto, ler_coluna
from portal.calculo.erros import Problema, Recusa
from portal.calculo.texto import citar, dobrar
from tarifas.calculo.faixas import FaixaEscrita, ler_faixa
from tarifas.leitura.geral.dizeres import cobranca, unidade_estranha

Linhas = list[tuple[str, dict[str, Celula]]]
SALTO_DO_MINIMO, MAIOR_FRANQUIA = Decimal("2.5"), 50
_FIXA = re.compile(
    r"((tarifa|parcela|termo|custo|valor|encargo) )?(fix[oa]|(de )?disponibilidade|(servico )?basic[oa])\b\D*"
)
_MINIMO = re.compile(r"[(-]? ?\b((?:conta|tarifa|taxa|consumo|valor) )?m[ií]nim[oa]\b ?[):-]?", re.IGNORECASE)
_COM_UNIDADE = re.compile(r"(.*\d) ?((?:R\$ ?)?(?:por |p/|/|ao ).+)", re.IGNORECASE)


def texto_de(celulas: dict[str, Celula], nome: str) -> str:
    return como_texto(celulas.get(nome, ""))


def faixa_de(celulas: dict[str, Celula]) -> FaixaEscrita | None:
    try:
        return ler_faixa(texto_de(celulas, "ate"), "virgula")
    except Recusa:
        return None


def e_fixa(texto: str) -> bool:
    return bool(_FIXA.fullmatch(dobrar(texto)))


def sem_unidades(celulas: dict[str, Celula]) -> dict[str, Celula]:
    """Bare prices, with how the variable column's is charged under `cobranca`. A foreign unit stays, to be refused."""
    celulas, unidade = dict(celulas), texto_de(celulas, "unidade")
    if unidade_estranha(unidade):
        return celulas | {"variavel": f"{texto_de(celulas, 'variavel')} {unidade}"}
    celulas["cobranca"] = cobranca(unidade) or ""
    for nome in ("fixo", "variavel"):
        achado = _COM_UNIDADE.fullmatch(texto_de(celulas, nome))
        if achado and (como := cobranca(achado[2])) and (nome == "variavel" or como == nome):
            celulas[nome] = achado[1]
            celulas["cobranca"] = como if nome == "variavel" else celulas["cobranca"]
    return celulas


def _minimo_dito(linhas: Linhas) -> None:
    """The first band is the minimum if it is called so, or if all the others are “excedente”."""
    primeira, faixas = linhas[0][1], [dobrar(texto_de(celulas, "ate")) for _, celulas in linhas]
    if "minim" in faixas[0]:
        resto, segunda = _MINIMO.sub("", texto_de(primeira, "ate")).strip(" ()"), faixa_de(linhas[1][1])
        if not resto and segunda and segunda.de and segunda.de > 1:
            continua = re.match(r">|acima|excedente|mais|maior", faixas[1]) or segunda.de % 5 == 0
            resto = como_texto(segunda.de if continua else (segunda.de - Decimal("0.001")) // 1)
        if resto:
            primeira["ate"], primeira["cobranca"] = resto, primeira.get("cobranca") or "fixo"
    elif "excedente" not in faixas[0] and all("excedente" in faixa for faixa in faixas[1:]):
        primeira["cobranca"] = primeira.get("cobranca") or "fixo"


def _minimo_presumido(linhas: Linhas, por_m3: bool) -> Problema | None:
    """A short first band at several times the price of the next is a conta mínima, unless its title says per m³."""
    (local, primeira), faixa = linhas[0], faixa_de(linhas[0][1])
    um, dois = ler_coluna([celulas.get("variavel", "") for _, celulas in linhas])[:2]
    if primeira.get("cobranca") or not (faixa and faixa.ate and faixa.ate <= MAIOR_FRANQUIA):
        return None
    if not (isinstance(um, Decimal) and isinstance(dois, Decimal) and 0 < SALTO_DO_MINIMO * dois <= um):
        return None
    preco = citar(texto_de(primeira, "variavel"))
    if por_m3:
        return Problema(local, f"{preco} foi lido por m³, como diz o cabeçalho, mas parece uma conta mínima. Confirme.")
    primeira["cobranca"] = "fixo"
    return Problema(local, f"{preco} foi lido como conta mínima, cobrada por mês, e não como preço por m³. Confirme.")


def com_minimo(linhas: Linhas, dizeres: str, avisos: list[Problema]) -> Linhas:
    """One scale's rows, with every monthly charge moved to the fixed term."""
    if any(texto_de(celulas, "fixo") for _, celulas in linhas):
        return [(local, _devolver(celulas)) for local, celulas in linhas]
    fixas = [celulas for _, celulas in linhas if e_fixa(texto_de(celulas, "ate"))]
    if len(fixas) == 1 and len(linhas) > 1:
        return [(n, _devolver(c) | {"fixo": fixas[0].get("variavel", "")}) for n, c in linhas if c is not fixas[0]]
    if len(linhas) > 1:
        _minimo_dito(linhas)
        avisos += filter(None, [_minimo_presumido(linhas, cobranca(dizeres) == "variavel")])
    fixo: dict[str, Celula] = {}
    for _, celulas in linhas:
        if celulas.get("cobranca") == "fixo":
            fixo, celulas["variavel"] = {"fixo": celulas.get("variavel", "")}, Decimal(0)
        celulas |= fixo
    return linhas


def _devolver(celulas: dict[str, Celula]) -> dict[str, Celula]:
    """A second monthly charge has no place in the row: with its unit back, it is refused."""
    mensal = celulas.get("cobranca") == "fixo"
    return celulas | {"variavel": f"{texto_de(celulas, 'variavel')} por mês"} if mensal else celulas
