"""A printed table with its notes and data. Whatever it does not print, it does not have."""

import re
from collections.abc import Mapping
from typing import Any

from portal.calculo.erros import Problema, Recusa, em
from portal.calculo.numeros import ler_numero
from portal.calculo.texto import citar, dobrar, enumerar
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA
from tarifas.calculo.tipos import EXPLICACAO_DAS_REGRAS
from tarifas.documentos.word import estilos
from tarifas.documentos.word.ocultos import DaTabela
from tarifas.documentos.word.tabelas import SEPARADOR
from tarifas.leitura import ficha
from tarifas.leitura.heranca import CUSTOS, HERDAVEIS
from tarifas.leitura.lido import Lida, montar
from tarifas.leitura.word.celulas import Celulas, Fila
from tarifas.leitura.word.partes import Impressa

_NOMES = {rotulo: nome for nome, rotulo in ROTULOS_DA_FICHA.items() if nome not in ("chave", "anexo")}
_ENTRE_DADOS = re.compile(rf"{SEPARADOR}(?=[^·:]+: )")
_NUMERACAO = re.compile(r"^\d{1,3}\) ")


def _regra(texto: str) -> str:
    explicadas = (regra for regra, explicacao in EXPLICACAO_DAS_REGRAS.items() if explicacao == texto)
    if not (regra := next(explicadas, None) or ficha.regra_dita(texto)):
        raise Recusa("Diga uma só regra de faturamento: “independente”, “em cascata” ou “por classe”.")
    return regra


def _dado(texto: str, moeda: str, chaves: Mapping[str, str]) -> dict[str, Any]:
    rotulo, _, valor = texto.partition(": ")
    if not (nome := _NOMES.get(rotulo)):
        raise Recusa(f"{citar(texto)} não é um dado de tabela; os dados são {enumerar(_NOMES)}.")
    if nome == "regra":
        return {nome: _regra(valor)}
    if nome in CUSTOS:
        return {nome: ler_numero(valor.removeprefix(moeda).removesuffix("/m³").strip(), "virgula")}
    if nome == "inclui" and re.search(r"\b(nao|sem|exceto)\b", dobrar(valor)):
        raise Recusa("Em “Inclui”, deixe só o que os valores incluem.")
    return ficha.campos_da_ficha({nome: chaves.get(valor, valor) if nome == "esgoto_de" else valor})


def _rodape(impressa: Impressa, celulas: Celulas, chaves: Mapping[str, str]) -> dict[str, Any]:
    campos: dict[str, Any] = {"notas": []}
    for linha in impressa.rodape:
        de_dados = linha.estilo != estilos.NOTA and linha.texto.partition(": ")[0] in _NOMES
        if not de_dados:
            campos["notas"].append(_NUMERACAO.sub("", linha.texto))
            continue
        for texto in _ENTRE_DADOS.split(linha.texto):
            try:
                with em(linha.local):
                    campos |= _dado(texto, celulas.moeda, chaves)
            except Recusa as recusa:
                celulas.problemas += recusa.problemas
    if campos.setdefault("periodo", celulas.periodo) != celulas.periodo:
        mensagem = "O cabeçalho e os dados da tabela dão períodos diferentes para os limites das faixas."
        celulas.problemas.append(Problema(impressa.titulo.local, mensagem))
    if "regra" not in campos and len(celulas.tipo.regras) > 1:
        celulas.problemas.append(Problema(impressa.titulo.local, "Falta a regra de faturamento, abaixo da tabela."))
    return campos


def _casas(filas: list[Fila], original: DaTabela, celulas: Celulas) -> dict[str, list[int]]:
    """Those on the page. A price may show more than were recorded, since no digit is ever dropped."""
    casas = {}
    for nome in (coluna.nome for coluna in celulas.tipo.colunas if coluna.papel == "valor" and original.casas):
        antigas = original.casas.get(nome) or ()
        padrao = next(coluna.casas for coluna in celulas.tipo.colunas if coluna.nome == nome)
        antigas = antigas if len(antigas) == len(filas) else (padrao,) * len(filas)
        casas[nome] = [_casas_de(fila.get(nome, ""), n) for (_, fila), n in zip(filas, antigas, strict=True)]
    return casas


def _casas_de(texto: str, antigas: int) -> int:
    fracao = texto.partition(",")[2]
    return antigas if not texto or len(fracao) == max(antigas, len(fracao.rstrip("0"))) else min(12, len(fracao))


def ler_tabela(impressa: Impressa, celulas: Celulas, original: DaTabela, chaves: Mapping[str, str]) -> Lida:
    """`chaves` has each table's key by its title. Problems are added to the `celulas`."""
    classes = {rotulo: classe for classe, rotulo in original.rotulos.items()}
    de_texto = {coluna.nome for coluna in celulas.tipo.chaves}
    filas = [
        (local, {nome: classes.get(texto, texto) if nome in de_texto else texto for nome, texto in fila.items()})
        for local, fila in celulas.filas
    ]
    campos = _rodape(impressa, celulas, chaves) | {
        "chave": original.chave,
        "titulo": "" if original.sem_titulo else original.nome,
        "anexo": impressa.anexo,
        "moeda": celulas.moeda,
        "rotulos": original.rotulos,
        "casas": _casas(filas, original, celulas),
    }
    lida = montar(celulas.tipo, filas, campos, "virgula")
    lida.expressos = set(HERDAVEIS)
    return lida
