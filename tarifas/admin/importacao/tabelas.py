"""The preview's tables. What staff typed follows its cells when a mark changes the reading."""

from difflib import SequenceMatcher
from typing import Any

from django.http import HttpRequest, QueryDict

from portal.campos import para_digitar
from tarifas.admin.grade import Digitadas, da_grade, para_a_grade
from tarifas.admin.previa import Existentes, Previa
from tarifas.calculo.grade import ler_grade
from tarifas.calculo.tabela import Tabela, casas_escritas
from tarifas.leitura.chaves import com_as_chaves
from tarifas.leitura.heranca import omitidos
from tarifas.leitura.lido import Lida, Lido


def _como_lidas(lida: Lida, existentes: Existentes) -> Digitadas:
    """Prices with the places that they were printed with, where the table keeps those, and bad cells as written."""
    tabela, digitadas = lida.tabela, para_a_grade(lida.tabela)
    casas: dict[str, Any] = tabela.casas
    if not casas and "casas" in existentes.campos and len(lida.textos) == len(digitadas):
        casas = casas_escritas(tabela.especie, ler_grade(tabela.especie, lida.textos).linhas)
    for nome, por_linha in casas.items():
        for digitada, linha, n in zip(digitadas, tabela.linhas, por_linha, strict=True):
            if valor := linha.get(nome):
                digitada[nome] = para_digitar(valor, n)
    for falha in lida.falhas:
        digitadas[falha.linha][falha.coluna] = lida.textos[falha.linha].get(falha.coluna, "")
    return digitadas


def _leitura(lida: Lida, lido: Lido, propostos: dict[str, str]) -> dict[str, Any]:
    return {"omitidos": omitidos(lida, lido), "aviso": str(lida.aviso_da_regra or ""), "propostos": propostos}


def _modelo(lida: Lida, lido: Lido, existentes: Existentes) -> Tabela:
    """Under the key of the table that it replaces. Bands printed with fixed places do not take a source grid's."""
    fixas = lido.folhas and lida.tabela.tipo == "faixas" and "casas" not in existentes.campos
    tabela = lida.tabela.com(casas={}) if fixas and lida.tabela.casas else lida.tabela
    return com_as_chaves(tabela, existentes.chaves_para(lido))


def _nova(lido: Lido, n: int, existentes: Existentes) -> Previa:
    lida = lido.lidas[n]
    return Previa(
        _modelo(lida, lido, existentes),
        _leitura(lida, lido, {}),
        f"t{n}",
        _como_lidas(lida, existentes),
        lida.falhas,
        existentes,
    )


def _digitada(
    lido: Lido, n: int, existentes: Existentes, digitadas: Digitadas, propostos: dict[str, str], post: QueryDict
) -> Previa:
    lida = lido.lidas[n]
    falhas = ler_grade(lida.tabela.especie, digitadas, "virgula").falhas
    return Previa(
        _modelo(lida, lido, existentes), _leitura(lida, lido, propostos), f"t{n}", digitadas, falhas, existentes, post
    )


def novas(lido: Lido, existentes: Existentes) -> list[Previa]:
    return [_nova(lido, n, existentes) for n in range(len(lido.lidas))]


def postadas(request: HttpRequest, lido: Lido, existentes: Existentes, propostos: list[dict[str, str]]) -> list[Previa]:
    return [
        _digitada(lido, n, existentes, da_grade(request, tabela.especie, f"t{n}-celula"), propostos[n], request.POST)
        for n, tabela in enumerate(lido.tabelas)
    ]


def _valores(lida: Lida) -> set[tuple[str, ...]]:
    """What tells one table from another: its rows' places and last values."""
    ultima = [coluna.nome for coluna in lida.tabela.especie.colunas if not coluna.descritiva][-1]
    return {(lida.tabela.tipo, local, x.get(ultima, "")) for local, x in zip(lida.locais, lida.textos, strict=False)}


def _corrigidas(antes: Lida, previa: Previa, depois: Lida) -> Digitadas:
    """The new reading, with the rows that staff changed, inserted or removed in the old one."""
    velhas, lidas = _como_lidas(antes, previa.existentes), _como_lidas(depois, previa.existentes)
    if velhas == lidas:
        return previa.digitadas
    lugar = {local: i for i, local in enumerate(depois.locais)}
    blocos = [[linha] for linha in lidas]
    textos = ([tuple(linha.values()) for linha in grade] for grade in (velhas, previa.digitadas))
    for _, i1, i2, j1, j2 in SequenceMatcher(None, next(textos), next(textos), autojunk=False).get_opcodes():
        digitadas = previa.digitadas[j1:j2]
        for n, i in enumerate(range(i1, i2)):
            if (k := lugar.get(antes.locais[i])) is not None:
                mudadas = [{c: t for c, t in x.items() if t != velhas[i][c]} for x in digitadas[n : n + 1]]
                blocos[k] = [lidas[k] | mudada for mudada in mudadas]
        if inseridas := digitadas[i2 - i1 :]:
            blocos[lugar.get(antes.locais[i2 - 1], -1) if i2 else 0] += inseridas
    return [linha for bloco in blocos for linha in bloco]


def _escolhas(previa: Previa, prefixo: str, chave: str) -> QueryDict:
    post = QueryDict(mutable=True)
    for campo in previa.form:
        if campo.html_name in previa.form.data:
            post[f"{prefixo}-{campo.name}"] = previa.form.data[campo.html_name]
    if previa.chave == previa.modelo.chave:
        post[f"{prefixo}-chave"] = chave
    return post


def relidas(antes: Lido, previas: list[Previa], depois: Lido, existentes: Existentes) -> list[Previa]:
    """Each new table takes over from the old one with which it shares most values."""
    livres, resultado = dict(enumerate(map(_valores, antes.lidas))), []
    for n, lida in enumerate(depois.lidas):
        seus = _valores(lida)
        comuns, m = max(((len(seus & valores), -m) for m, valores in livres.items()), default=(0, 0))
        if not comuns:
            resultado.append(_nova(depois, n, existentes))
            continue
        del livres[-m]
        velha = previas[-m]
        digitadas, post = (
            _corrigidas(antes.lidas[-m], velha, lida),
            _escolhas(velha, f"t{n}", _modelo(lida, depois, existentes).chave),
        )
        resultado.append(_digitada(depois, n, existentes, digitadas, velha.propostos, post))
    return resultado
