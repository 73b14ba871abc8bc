"""The generated articles of an act, replaced without touching what staff wrote."""

import re
from collections.abc import Sequence

from tarifas.calculo.dispositivos import ler_dispositivos, numerar_artigos

_CIFRA = re.compile(r"(?<![\d,./])(?:-?\d+(?:\.\d{3})*,\d+|\d\d/\d{4})(?![\d/])")


def cifras(texto: str) -> list[str]:
    """Its decimals and months."""
    return _CIFRA.findall(texto)


def _corpos(texto: str) -> list[str]:
    """Each article with what is under it, less its own mark."""
    corpos: list[str] = []
    for dispositivo in ler_dispositivos(texto):
        corpos.append(f"{corpos.pop()}\n{dispositivo}" if dispositivo.nivel else dispositivo.texto)
    return corpos


def _remontar(texto: str, corpos: list[str]) -> str:
    marcas = [dispositivo.marca for dispositivo in ler_dispositivos(texto) if not dispositivo.nivel]
    if len(marcas) != len(corpos):
        return numerar_artigos(corpos)
    return "\n".join(f"{marca} {corpo}" for marca, corpo in zip(marcas, corpos, strict=True))


def _do_mesmo_molde(antigos: list[str], novos: list[str]) -> dict[str, str]:
    """Each old article's successor: the new one that differs from it in figures alone."""
    moldes = {_CIFRA.sub("#", novo): novo for novo in novos}
    return {antigo: par for antigo in antigos if (par := moldes.get(_CIFRA.sub("#", antigo)))}


def trocar_artigos(texto: str, antigos: Sequence[str], novos: Sequence[str]) -> str:
    """An article still as generated gives way to the new one. In those that staff wrote, only the figures change."""
    corpos, velhos, atuais = _corpos(texto), _corpos(numerar_artigos(antigos)), _corpos(numerar_artigos(novos))
    pares = _do_mesmo_molde(velhos, atuais)
    trocas = [troca for velho, novo in pares.items() for troca in zip(cifras(velho), cifras(novo), strict=True)]
    sem_duvida = {de: para for de, para in trocas if all(outra == para for mesma, outra in trocas if mesma == de)}
    corpos = [
        pares.get(corpo, "") if corpo in velhos else _CIFRA.sub(lambda c: sem_duvida.get(c[0], c[0]), corpo)
        for corpo in corpos
    ]
    corpos, posicao = list(filter(None, corpos)), 0
    for novo in atuais:
        if novo not in corpos and novo not in pares.values():
            corpos.insert(posicao, novo)
        posicao = corpos.index(novo) + 1 if novo in corpos else posicao
    return _remontar(texto, corpos)


def trocar_revogacao(texto: str, antiga: str, nova: str) -> str:
    """A first revocation goes before the last article, which gives the vigência. A reworded one is left alone."""
    corpos = _corpos(texto)
    if not antiga:
        corpos.insert(-1, nova)
    return _remontar(texto, [trocado for corpo in corpos if (trocado := nova if corpo == antiga else corpo)])
