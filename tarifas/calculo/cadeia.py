"""The hash chain of publications, and the short code that names one."""

import hashlib
import re
from collections.abc import Mapping
from datetime import UTC, datetime

from portal.calculo.erros import Recusa
from portal.calculo.modelo import json_canonico

ORIGEM = "0" * 64
"""What stands before the first link."""


def calcular_elo(sequencia: int, anterior: str, registrada_em: datetime, arquivos: Mapping[str, str]) -> str:
    """`arquivos` gives each format's SHA-256. The JSON is the act itself, so a link covers its every word."""
    dados = {"sequencia": sequencia, "anterior": anterior, "registrada_em": em_utc(registrada_em), "arquivos": arquivos}
    return hashlib.sha256(json_canonico(dados).encode()).hexdigest()


def em_utc(instante: datetime) -> str:
    return f"{instante.astimezone(UTC):%Y-%m-%dT%H:%M:%S.%fZ}"


def codigo_de(sha256: str) -> str:
    """The first 80 bits of the content's hash, as `A1B2-C3D4-E5F6-0718-293A`."""
    return "-".join(sha256[i : i + 4] for i in range(0, 20, 4)).upper()


def ler_codigo(texto: str) -> str:
    """The start of a hash, from a code or a whole SHA-256, however it was spaced and with O for 0 or I for 1."""
    digitos = re.sub(r"[\s.\-–]", "", texto).lower().translate(str.maketrans("oil", "011"))
    if not re.fullmatch(r"[0-9a-f]{20}|[0-9a-f]{64}", digitos):
        raise Recusa("O código tem 20 caracteres, de 0 a 9 e de A a F, e fica no rodapé do PDF.", "codigo")
    return digitos
