"""A memória with its long figures rounded for reading. What is stored, and its JSON, keep every place."""

import re
from collections.abc import Iterable
from decimal import Decimal

from portal.calculo.arredondamento import arredondar
from portal.calculo.memoria import Memoria, Passo, Quadro
from portal.calculo.numeros import formatar

CASAS = 6
CASAS_DOS_MILHARES = 4
INTACTAS = 8
"""A figure with up to this many places is shown as it is."""
MAXIMO = 10
AVISO = (
    f"Os números com mais de {INTACTAS} casas decimais aparecem arredondados, só para facilitar a leitura. O cálculo "
    "usou todas as casas: uma conta refeita com os números mostrados pode dar uma pequena diferença."
)
_NUMERO = re.compile(r"(?<![\d,.])(\d[\d.]*),(\d+)(…?)")
_SEM_CENTAVOS = re.compile(r"(?<=\$ )(-?\d+(?:\.\d{3})*)(?:,(\d))?(?=$|/)")


def _com_centavos(texto: str) -> str:
    """An exact R$ 1.485,8 is written R$ 1.485,80."""
    return _SEM_CENTAVOS.sub(lambda achado: f"{achado[1]},{achado[2] or 0}0", texto)


def _casas_em(textos: Iterable[str]) -> int:
    return max((len(achado[2]) for texto in textos for achado in _NUMERO.finditer(texto)), default=0)


class _Redutor:
    def __init__(self, memoria: Memoria) -> None:
        resultados = (passo.texto for passo in memoria.passos if passo.arredondamento)
        self.publicados = {achado[0] for texto in resultados for achado in _NUMERO.finditer(texto)}
        """What the contract's own rounding gave is never rounded again."""

    def texto(self, texto: str, minimo: int = 0, sem_empate: bool = False) -> str:
        def reduzir(achado: re.Match[str]) -> str:
            if len(achado[2]) <= INTACTAS or achado[0] in self.publicados:
                return achado[0]
            valor = Decimal(f"{achado[1].replace('.', '')}.{achado[2]}")
            usuais = CASAS_DOS_MILHARES if valor >= 1000 else CASAS
            casas = max(minimo, min(MAXIMO, max(usuais, 3 - valor.adjusted())))
            while sem_empate and casas < len(achado[2]) and f"{arredondar(valor, casas):f}".endswith("0"):
                casas += 1
            return achado[0] if casas >= len(achado[2]) else formatar(arredondar(valor, casas))

        return _NUMERO.sub(reduzir, texto)

    def passo(self, passo: Passo) -> Passo:
        """A value about to be rounded shows enough to tell which way it goes: 2,2349999996 is never 2,235000."""
        if passo.arredondamento:
            return passo.com(conta=self.texto(passo.conta, _casas_em([passo.texto]) + 2, sem_empate=True))
        return passo.com(**{nome: self.texto(getattr(passo, nome)) for nome in ("formula", "conta", "texto")})

    def linha(self, celulas: tuple[str, ...]) -> tuple[str, ...]:
        """Its last cell is often the rounded result, so the others show two places more."""
        do_resultado = _casas_em(celulas[-1:])
        minimo = min(INTACTAS, do_resultado + 2) if do_resultado <= INTACTAS else 0
        return tuple(self.texto(celula, minimo) for celula in celulas)

    def quadro(self, quadro: Quadro) -> Quadro:
        return quadro.com(linhas=tuple(map(self.linha, quadro.linhas)), explicacao=self.texto(quadro.explicacao))


def para_leitura(memoria: Memoria) -> tuple[Memoria, str]:
    """With the notice that must go with it, which is empty if nothing was rounded."""
    redutor = _Redutor(memoria)
    legivel = memoria.com(
        entradas=tuple(dado.com(texto=redutor.texto(dado.texto)) for dado in memoria.entradas),
        passos=tuple(map(redutor.passo, memoria.passos)),
        quadros=tuple(map(redutor.quadro, memoria.quadros)),
        notas=tuple(map(redutor.texto, memoria.notas)),
    )
    com_centavos = legivel.com(
        entradas=tuple(dado.com(texto=_com_centavos(dado.texto)) for dado in legivel.entradas),
        passos=tuple(passo.com(texto=_com_centavos(passo.texto)) for passo in legivel.passos),
    )
    return com_centavos, "" if legivel == memoria else AVISO
