"""Whether a title names another series than the one being imported."""

import re

from portal.calculo.texto import dobrar, palavras

CODIGOS_DO_SGS = {"ipca": 433, "igpm": 189, "inpc": 188, "igpdi": 190, "ipca15": 7478}
"""Of the monthly change."""
_SIGLAS = re.compile(
    r"\b(ipca[- ]?15|ipca-e|ipca|inpc|igp[- ]?(?:m|di|10)|incc|ipa|ipc|icv|ivar|selic|cdi|tjlp|poupanca)\b"
)
_POR_EXTENSO = {
    r"consumidor.amplo.{1,3}15": "ipca15",
    r"consumidor.amplo": "ipca",
    r"nacional de precos ao consumidor": "inpc",
    r"geral de precos.{1,4}mercado": "igpm",
    r"disponibilidade interna": "igpdi",
}
_PARTES = re.compile(
    r"\b(servicos|nucleo|administrados|monitorados|livres|comercializaveis|duraveis|difusao|alimentacao|alimentos"
    r"|habitacao|transportes|vestuario|saude|educacao|comunicacao|decendio|previa|dessazonalizad[oa])\b"
)


def citados(texto: str) -> set[str]:
    simples = dobrar(texto).replace("_", " ")
    siglas = {"".join(palavras(achado)) for achado in _SIGLAS.findall(simples)}
    return siglas or set([sigla for nome, sigla in _POR_EXTENSO.items() if re.search(nome, simples)][:1])


def outra_serie(nome: str, titulo: str, contexto: str = "", codigo: int | None = None) -> str:
    """The reason to think so, or nothing. A column's own title counts before what is written above the table."""
    codigo = codigo or CODIGOS_DO_SGS.get("".join(palavras(nome)))
    dito = re.search(r"^(\d{1,6}) - \D|\bsgs\W{0,3}(\d{1,6})\b", dobrar(titulo))
    if codigo and dito and int(dito[1] or dito[2]) != codigo:
        return f"O arquivo traz a série {dito[1] or dito[2]} do SGS, e a do {nome} é a {codigo}."
    texto = titulo if citados(titulo) else f"{contexto} {titulo}"
    pedido, ditos = citados(nome), citados(texto)
    if pedido and ditos and not pedido & ditos:
        return f"O arquivo diz ser do {min(ditos).upper()}, e não do {nome}."
    proprio = dobrar(" ".join([titulo, *(linha for linha in contexto.split("\n") if citados(linha))]))
    if pedido and set(_PARTES.findall(proprio)) - set(palavras(nome)):
        return f"O arquivo traz uma parte ou uma variante do índice, e não o {nome} geral."
    return ""
