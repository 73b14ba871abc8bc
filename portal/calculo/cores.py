"""The agency's colour, which must stay legible as text and behind white text (WCAG 2.1, criterion 1.4.3)."""

import re

from portal.calculo.erros import Recusa

PADRAO = "#14468c"
FUNDO_MAIS_ESCURO = "#fdeeed"
CONTRASTE_MINIMO = 4.5


def _luminancia(cor: str) -> float:
    canais = (byte / 255 for byte in bytes.fromhex(cor[1:]))
    r, g, b = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in canais)
    return 0.2126 * r + 0.7152 * g + 0.0722 * b


def ler_cor(texto: str) -> str:
    if not re.fullmatch(r"#[0-9a-f]{6}", cor := texto.strip().lower()):
        raise Recusa(f"Escreva a cor como {PADRAO}.")
    if (_luminancia(FUNDO_MAIS_ESCURO) + 0.05) / (_luminancia(cor) + 0.05) < CONTRASTE_MINIMO:
        raise Recusa("Esta cor é clara demais: links e botões ficariam ilegíveis. Escolha um tom mais escuro.")
    return cor
