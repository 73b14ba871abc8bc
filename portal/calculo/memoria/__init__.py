"""The memória de cálculo: every figure with its formula, its values and its clause, as plain data.

- legivel: the same with long figures rounded, as pages and PDFs show it.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from portal.calculo.arredondamento import MODOS, Exato, Modo, arredondar, guardar, mostrar
from portal.calculo.modelo import Modelo, Valor
from portal.calculo.numeros import formatar


class Dado(Modelo):
    rotulo: str
    texto: str


class Passo(Modelo):
    descricao: str
    formula: str
    conta: str
    valor: Valor
    texto: str
    clausula: str
    arredondamento: bool = False


class Quadro(Modelo):
    titulo: str
    colunas: tuple[str, ...]
    linhas: tuple[tuple[str, ...], ...]
    explicacao: str = ""


class Memoria(Modelo):
    titulo: str
    entradas: tuple[Dado, ...] = ()
    passos: tuple[Passo, ...] = ()
    quadros: tuple[Quadro, ...] = ()
    notas: tuple[str, ...] = ()


class Resultado(Modelo):
    memoria: Memoria


def com_unidade(valor: Exato | str, unidade: str = "") -> str:
    texto = valor if isinstance(valor, str) else mostrar(valor)
    if unidade.split("/")[0].endswith("$"):
        moeda, barra, por = unidade.partition("/")
        return f"{moeda} {texto}{barra}{por}"
    return texto + unidade if unidade == "%" else f"{texto} {unidade}".strip()


def conta(molde: str, *valores: Exato) -> str:
    """`conta("{} × {}", a, b)`, with the values in Brazilian notation and negative ones in brackets."""
    return molde.format(*(f"({mostrar(valor)})" if valor < 0 else mostrar(valor) for valor in valores))


def parcelas(valores: Iterable[Exato]) -> str:
    return " + ".join(conta("{}", valor) for valor in valores) or "0"


class Caderno:
    """Collects a memória while a calculation runs. Each step returns its value, so the two cannot drift apart."""

    def __init__(self, titulo: str, modo: Modo = "meio_acima") -> None:
        self.titulo = titulo
        self.modo = modo
        self.entradas: list[Dado] = []
        self.passos: list[Passo] = []
        self.quadros: list[Quadro] = []
        self.notas: list[str] = []

    def dado(self, rotulo: str, valor: Exato | str, unidade: str = "") -> None:
        self.entradas.append(Dado(rotulo=rotulo, texto=com_unidade(valor, unidade)))

    def entrada(self, rotulo: str, valor: Exato, unidade: str = "") -> Fraction:
        self.dado(rotulo, valor, unidade)
        return Fraction(valor)

    def passo(self, descricao: str, formula: str, feita: str, valor: Exato, unidade: str, clausula: str) -> Fraction:
        exato = Fraction(valor)
        self.passos.append(
            Passo(
                descricao=descricao,
                formula=formula,
                conta=feita,
                valor=guardar(exato),
                texto=com_unidade(exato, unidade),
                clausula=clausula,
            )
        )
        return exato

    def arredondar(
        self, descricao: str, valor: Exato, casas: int, unidade: str, passo: Decimal | None = None
    ) -> Decimal:
        redondo = arredondar(valor, casas, self.modo, passo)
        self.passos.append(
            Passo(
                descricao=descricao,
                formula=f"Arredondamento {self.criterio(casas, passo)}",
                conta=mostrar(Fraction(valor)),
                valor=redondo,
                texto=com_unidade(redondo, unidade),
                clausula="Regra de arredondamento do contrato",
                arredondamento=True,
            )
        )
        return redondo

    def criterio(self, casas: int, passo: Decimal | None = None) -> str:
        alvo = f"a múltiplos de {formatar(passo, 2)}" if passo else f"a {casas} casas"
        return f"{alvo}, {MODOS[self.modo]}"

    def quadro(
        self, titulo: str, colunas: Sequence[str], linhas: Iterable[Sequence[Exato | str]], explicacao: str = ""
    ) -> None:
        escritas = tuple(tuple(com_unidade(celula) for celula in linha) for linha in linhas)
        self.quadros.append(Quadro(titulo=titulo, colunas=tuple(colunas), linhas=escritas, explicacao=explicacao))

    def nota(self, texto: str) -> None:
        if texto not in self.notas:
            self.notas.append(texto)

    def incluir(self, outra: Memoria, prefixo: str = "") -> None:
        """Take in the memória of a calculation that this one is built on."""

        def nomear(texto: str) -> str:
            return f"{prefixo} – {texto}" if prefixo else texto

        self.entradas += [dado.com(rotulo=nomear(dado.rotulo)) for dado in outra.entradas]
        self.passos += [passo.com(descricao=nomear(passo.descricao)) for passo in outra.passos]
        self.quadros += [quadro.com(titulo=nomear(quadro.titulo)) for quadro in outra.quadros]
        for nota in outra.notas:
            self.nota(nota)

    def fechar(self) -> Memoria:
        return Memoria(
            titulo=self.titulo,
            entradas=tuple(self.entradas),
            passos=tuple(self.passos),
            quadros=tuple(self.quadros),
            notas=tuple(self.notas),
        )
