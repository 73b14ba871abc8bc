"""What an audit found, in the sentences that open its page. It needs no polars."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from portal.calculo.numeros import dinheiro, formatar
from portal.calculo.texto import enumerar

_SINGULAR = {"faturas": "fatura", "passagens": "passagem", "linhas": "linha"}
Frases = tuple[str, str, str]
"""The notice's tone, its heading, and one line of detail."""


def _contar(quantas: int, nome: str) -> str:
    return f"{formatar(quantas)} {_SINGULAR[nome] if quantas == 1 else nome}"


def _do_impacto(total: dict[str, Any], em_moeda: dict[str, str], calculadas: str) -> Frases:
    lados = [
        f"{em_moeda[medida]} {texto}"
        for medida, texto in (("a_devolver", "a devolver aos usuários"), ("a_cobrar", "a cobrar dos usuários"))
        if Decimal(total[medida])
    ]
    if not lados:
        return "sucesso", "Nenhum valor muda", f"O total de {calculadas} continua em {em_moeda['valor']}."
    detalhe = f"O total de {calculadas} era de {em_moeda['valor_anterior']}, e fica em {em_moeda['valor']}."
    return "", enumerar(lados), detalhe


def _do_cobrado(total: dict[str, Any], em_moeda: dict[str, str], conferidas: int) -> Frases:
    detalhe = f"A conferência cobriu {_contar(conferidas, 'faturas')}."
    if Decimal(total["cobrado_a_menos"]):
        detalhe += f" Houve {em_moeda['cobrado_a_menos']} de cobrança a menos."
    if acima := total["acima_do_teto"]:
        return "erro", f"{_contar(acima, 'faturas')} acima do devido: {em_moeda['cobrado_a_mais']} a mais", detalhe
    return "sucesso", "Nenhuma fatura conferida está acima do devido", detalhe


def _frases(resumo: dict[str, Any], tipo: str, moeda: str) -> Frases:
    total = resumo["total"]
    if not total["linhas"]:
        return "erro", "Nenhuma linha pôde ser calculada", "Corrija o arquivo e envie-o de novo."
    em_moeda = {nome: dinheiro(v, moeda).replace(" ", "\u00a0") for nome, v in total.items() if isinstance(v, str)}
    calculadas = _contar(total["linhas"], tipo)
    if "impacto" in total:
        return _do_impacto(total, em_moeda, calculadas)
    if "acima_do_teto" in total and (conferidas := total["linhas"] - resumo.get("sem_cobrado", 0)):
        return _do_cobrado(total, em_moeda, conferidas)
    detalhe = "O arquivo não traz o valor cobrado, e por isso nada foi comparado."
    if "com_duf" in total:
        detalhe = f"O desconto de usuário frequente (DUF), já abatido, soma {em_moeda['desconto']}."
    return "neutro", f"Valor devido por {calculadas}: {em_moeda['valor']}", detalhe


def _ressalvas(resumo: dict[str, Any]) -> Iterator[str]:
    linhas = resumo["total"]["linhas"]
    if linhas and (rejeitadas := resumo["rejeitadas"]):
        verbo = "foi rejeitada e ficou" if rejeitadas == 1 else "foram rejeitadas e ficaram"
        yield f"{_contar(rejeitadas, 'linhas')} {verbo} fora destes totais."
    if 0 < (vazias := resumo.get("sem_cobrado", 0)) < linhas and "impacto" not in resumo["total"]:
        yield f"Falta o valor cobrado em {_contar(vazias, 'faturas')}."
    if ignoradas := resumo.get("colunas_ignoradas"):
        yield f"Colunas apenas copiadas, fora do cálculo: {enumerar(ignoradas)}."


def responder(resumo: dict[str, Any], tipo: str, moeda: str) -> dict[str, Any]:
    """From `relatorio.resumir`. An all-clear that leaves something out is not shown in green."""
    (tom, manchete, detalhe), ressalvas = _frases(resumo, tipo, moeda), list(_ressalvas(resumo))
    tom = "" if ressalvas and tom == "sucesso" else tom
    return {"tom": tom, "manchete": manchete, "detalhe": detalhe, "ressalvas": ressalvas}
