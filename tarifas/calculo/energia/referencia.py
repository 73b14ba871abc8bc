"""A line's reference tariffs after the special rules: Branca, subgroup A1 and generators below 88 kV."""

from fractions import Fraction

from portal.calculo.arredondamento import taxa
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.texto import citar, em_chave
from tarifas.calculo.energia.entrada import EntradaTarifa, Linha, clausula

PorComponente = dict[str, Fraction]


def _a1(caderno: Caderno, linha: Linha, valores: PorComponente, grupos: dict[str, str]) -> None:
    fio_a = sorted((nome for nome, grupo in grupos.items() if grupo == "fio_a"), key=lambda n: em_chave(n) != "tusd-rb")
    if not fio_a:
        raise Recusa("Nenhum componente é do Fio A.", "tust")
    valores.update({nome: Fraction(0) for nome in valores if grupos[nome] in ("fio_a", "fio_b")})
    tust = Fraction(linha.tust or 0)
    valores[fio_a[0]] = caderno.passo(
        f"{linha.id} – Fio A", "Fio A = TUST; Fio B = 0", conta("{}", tust), tust, "R$", clausula("34")
    )


def _branca(caderno: Caderno, linha: Linha, valores: PorComponente, grupos: dict[str, str]) -> None:
    if not linha.kz or not linha.razao_branca:
        raise Recusa("A modalidade Branca exige o kz e a razão do posto.", "razao_branca" if linha.kz else "kz")
    if not (transporte := [nome for nome in valores if grupos[nome] in ("fio_a", "fio_b")]):
        raise Recusa("A linha não tem componente de transporte (Fio A ou Fio B).", "kz")
    fator, convencional = Fraction(linha.kz) * Fraction(linha.razao_branca), sum(valores[nome] for nome in transporte)
    feita = conta("{} × {} × {}", linha.razao_branca, linha.kz, convencional)
    caderno.passo(
        f"{linha.id} – Transporte de referência",
        "razão × kz × convencional",
        feita,
        fator * convencional,
        "R$",
        clausula("11"),
    )
    valores.update({nome: valores[nome] * fator for nome in transporte})


def _igpm(caderno: Caderno, linha: Linha, valores: PorComponente, entrada: EntradaTarifa) -> None:
    if entrada.igpm_pct is None:
        raise Recusa("Informe o IGP-M (igpm_pct) que atualiza esta linha.", "segue_igpm")
    fator, vigente = 1 + taxa(entrada.igpm_pct), sum(valores.values())
    feita = conta("{} × (1 + {}%)", vigente, Fraction(entrada.igpm_pct))
    caderno.passo(
        f"{linha.id} – Tarifa atualizada", "vigente × (1 + IGP-M)", feita, vigente * fator, "R$", clausula("30")
    )
    valores.update({nome: valor * fator for nome, valor in valores.items()})


def referencias(caderno: Caderno, entrada: EntradaTarifa, linha: Linha) -> PorComponente:
    grupos: dict[str, str] = {nome: componente.grupo_de(nome) for nome, componente in entrada.componentes.items()}
    if estranhos := [nome for nome in linha.referencia if nome not in grupos]:
        raise Recusa(f"O componente {citar(estranhos[0])} não tem custo informado.", f"referencia.{estranhos[0]}")
    valores = {nome: Fraction(valor) for nome, valor in linha.referencia.items()}
    if linha.tust is not None:
        _a1(caderno, linha, valores, grupos)
    if linha.kz or linha.razao_branca:
        _branca(caderno, linha, valores, grupos)
    if linha.segue_igpm:
        _igpm(caderno, linha, valores, entrada)
    return valores
