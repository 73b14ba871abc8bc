"""The compound file ([MS-CFB]) that holds an XLS: streams kept as chains of sectors."""

import struct
from collections.abc import Sequence

_ESPECIAIS = 0xFFFFFFFA
_FLUXO_PEQUENO, _SETOR_PEQUENO = 4096, 64


def _inteiros(dados: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(dados) // 4}I", dados)


def _cadeia(dados: bytes, tamanho: int, seguintes: Sequence[int], setor: int) -> bytes:
    pedacos: dict[int, bytes] = {}
    while setor < len(seguintes) and setor not in pedacos:
        pedacos[setor], setor = dados[setor * tamanho : (setor + 1) * tamanho], seguintes[setor]
    return b"".join(pedacos.values())


def fluxo(conteudo: bytes, nome: str) -> bytes:
    """Empty if there is none of that name."""
    tamanho, cabecalho = 1 << conteudo[30], _inteiros(conteudo[:512])
    corpo, mapa, setor = conteudo[tamanho:], list(cabecalho[19:]), cabecalho[17]
    while setor < _ESPECIAIS and len(mapa) * tamanho < len(corpo):
        *mais, setor = _inteiros(corpo[setor * tamanho : (setor + 1) * tamanho])
        mapa += mais
    seguintes = _inteiros(b"".join(corpo[n * tamanho : (n + 1) * tamanho] for n in mapa))
    diretorio = _cadeia(corpo, tamanho, seguintes, cabecalho[12])
    entradas = list(struct.iter_unpack("<64s52xII4x", diretorio))
    for titulo, inicio, extensao in entradas:
        if titulo.decode("utf-16-le", "replace").partition("\0")[0].lower() != nome.lower():
            continue
        if extensao >= _FLUXO_PEQUENO:
            return _cadeia(corpo, tamanho, seguintes, inicio)[:extensao]
        pequenos, ordem = (_cadeia(corpo, tamanho, seguintes, n) for n in (entradas[0][1], cabecalho[15]))
        return _cadeia(pequenos, _SETOR_PEQUENO, _inteiros(ordem), inicio)[:extensao]
    return b""
