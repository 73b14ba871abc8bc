"""What a formula says of lines and discounts, and the variants that are not known. No result is read here."""

import re
from dataclasses import dataclass
from decimal import Decimal

from tarifas.leitura.aneel_pcat.pasta import Aba, Pasta, indice

_NUMERO = r"\d+(?:\.\d+)?(?:E-?\d+)?"
_DESCONTO = re.compile(rf"\*\(1 ?- ?(?:({_NUMERO})|CUSTOS!([A-Z]+)(\d+))\)")
_BASE = re.compile(rf"(?:({_NUMERO})\*)?\(*'(TUSD|TE) BE'![A-Z]+(\d+)")
_OUTRO_TERMO = re.compile(rf"\+(?=(?:{_NUMERO}\*)?\('T)")
_SOMA = re.compile(r"'(TUSD|TE) BE'!([A-Z]+\d+)(?:\+'\1 BF(?:_350)?'!\2\+'\1 CVA'!\2)?")
_TARIFA = re.compile(rf"(?:ROUND\()?(?:{_NUMERO}\*)?\(?T(?:-0\*\(T\)|(?:-\(T\)){{3}})?\)?(?:\*1)?(?:,2\))?")
_VIGENTE = re.compile(r"IF\(ISERROR\((VLOOKUP\([A-Z]+\d+,'TAR FIN'![A-Z\d:]+,\d+,(?:0|FALSE)\))\),0,\1\)")


@dataclass(frozen=True)
class Termo:
    """A reference line, by its row, with the weight and the discount that a formula gives it."""

    tarifa: str
    linha: int
    peso: Decimal
    desconto: Decimal


class Formulas:
    def __init__(self, pasta: Pasta) -> None:
        self.pasta = pasta
        self.desconhecidas: dict[str, list[str]] = {}
        self._termos: dict[str, tuple[list[Termo], bool]] = {}

    def estranhar(self, aba: Aba, linha: int, coluna: int) -> None:
        self.desconhecidas.setdefault(aba.nome, []).append(f"{aba.local(linha, coluna)}: ={aba.formula(linha, coluna)}")

    def avisos(self) -> list[str]:
        return [
            f"Variante de fórmula desconhecida em {len(achadas)} célula(s); o portal aplicou a regra usual. "
            f"A primeira está na {achadas[0][:300]}"
            for achadas in self.desconhecidas.values()
        ]

    def _desconto(self, formula: str) -> Decimal:
        paga = Decimal(1)
        for literal, coluna, linha in _DESCONTO.findall(formula):
            paga *= 1 - (Decimal(literal) if literal else self.pasta["CUSTOS"].numero(int(linha), indice(coluna)))
        return 1 - paga

    def _ler(self, formula: str) -> tuple[list[Termo], bool]:
        partes = _OUTRO_TERMO.split(formula)
        termos = [
            Termo(base[2], int(base[3]), Decimal(base[1] or 1), self._desconto(parte))
            for parte in partes
            if (base := _BASE.search(parte))
        ]
        return termos, all(_TARIFA.fullmatch(_SOMA.sub("T", _DESCONTO.sub("", parte))) for parte in partes)

    def termos(self, aba: Aba, linha: int, coluna: int) -> list[Termo]:
        """The lines whose new tariff a cell shows."""
        if not (formula := aba.formula(linha, coluna)):
            return []
        if formula not in self._termos:
            self._termos[formula] = self._ler(formula)
        termos, conhecida = self._termos[formula]
        if not conhecida:
            self.estranhar(aba, linha, coluna)
        return termos

    def desconto_vigente(self, aba: Aba, linha: int, coluna: int) -> Decimal:
        formula = aba.formula(linha, coluna)
        if formula and not _VIGENTE.fullmatch(_DESCONTO.sub("", formula)):
            self.estranhar(aba, linha, coluna)
        return self._desconto(formula)

    def conferir(self, tarifa: str, linhas: list[int], colunas: list[int]) -> None:
        """Each component of the three bases must be a cell of the base before it, alone or times one factor."""
        for base, origem in (("BE", f"TR {tarifa}"), ("BF", f"{tarifa} BE"), ("CVA", f"{tarifa} BE")):
            celula = rf"(?:'(?:{origem}|{tarifa} BF)'!)?[A-Z]+\d+"
            aba, usual = (
                self.pasta[f"{tarifa} {base}"],
                re.compile(rf"|{celula}(?:\*{celula}|\*\({celula}\+{celula}\))?(?:\*0)?"),
            )
            for linha in linhas:
                for coluna in (c for c in colunas if not usual.fullmatch(aba.formula(linha, c))):
                    self.estranhar(aba, linha, coluna)
