"""One mutant for each operator, condition, number and loop: the nearest slip, never one that only crashes."""

import ast
from dataclasses import dataclass
from functools import cache

import parso
from cosmic_ray.operators.provider import OperatorProvider

from tests.apoio.compartilhado import RAIZ

PASTAS = [f"{app}/{camada}" for app in ("portal", "concessoes", "tarifas") for camada in ("calculo", "acoes")]
_TROCAS = {
    "ReplaceBinaryOperator_": "Add_Sub Sub_Add Mul_Div Div_Mul FloorDiv_Div Mod_FloorDiv Pow_Mul",
    "ReplaceComparisonOperator_": "Eq_NotEq NotEq_Eq Lt_LtE LtE_Lt Gt_GtE GtE_Gt Is_IsNot IsNot_Is",
    "ReplaceUnaryOperator_Delete_": "Not USub",
    "Replace": "TrueWithFalse FalseWithTrue AndWithOr OrWithAnd BreakWithContinue ContinueWithBreak",
    "": "AddNot NumberReplacer ZeroIterationForLoop",
}
_SEM_CONTA = ("dictorsetmaker", "parameters", "typedargslist", "varargslist", "lambdef")
"""Where a star or a slash is no arithmetic."""
OPERADORES = {p + nome: OperatorProvider()[p + nome]() for p, nomes in _TROCAS.items() for nome in nomes.split()}


def _nos(no):
    yield no
    for filho in getattr(no, "children", ()):
        yield from _nos(filho)


@cache
def _fonte(arquivo):
    return (RAIZ / arquivo).read_text()


@dataclass(frozen=True)
class Mutante:
    arquivo: str
    linha: int
    operador: str
    no: int
    indice: int

    def fonte(self):
        arvore = parso.parse(_fonte(self.arquivo))
        no = list(_nos(arvore))[self.no]
        if self.operador == "AddNot" and (condicao := no.children[1]).type == "namedexpr_test":
            condicao.get_first_leaf().prefix += "("  # or the result would not parse
            condicao.get_last_leaf().value += ")"
        irmaos = no.parent.children
        lugar, prefixo = next(i for i, irmao in enumerate(irmaos) if irmao is no), no.get_first_leaf().prefix
        irmaos[lugar] = OPERADORES[self.operador].mutate(no, self.indice)
        if self.operador == "NumberReplacer":
            irmaos[lugar].prefix = prefixo  # it may hold a line break
        return arvore.get_code()

    def troca(self):
        """The first line that changes, before and after."""
        pares = zip(_fonte(self.arquivo).splitlines(), self.fonte().splitlines(), strict=False)
        return next(((a.strip(), b.strip()) for a, b in pares if a != b), ("", ""))

    def instrucao(self):
        """The lines of its statement, and whether that runs inside a function's body."""
        em_volta = [
            no
            for no in ast.walk(ast.parse(_fonte(self.arquivo)))
            if isinstance(no, ast.stmt) and no.lineno <= self.linha <= no.end_lineno
        ]
        dentro = any(isinstance(no, ast.FunctionDef) and no.body[0].lineno <= self.linha for no in em_volta)
        return range(em_volta[-1].lineno, em_volta[-1].end_lineno + 1) if em_volta else [self.linha], dentro


def _do_arquivo(arquivo):
    for n, no in enumerate(_nos(parso.parse(_fonte(arquivo)))):
        if no.type in ("name", "string", "assert_stmt") or (no.type == "operator" and no.parent.type in _SEM_CONTA):
            continue
        for nome, operador in OPERADORES.items():
            lugares = list(operador.mutation_positions(no))[: 1 if nome == "NumberReplacer" else None]
            yield from (Mutante(arquivo, inicio[0], nome, n, i) for i, (inicio, _) in enumerate(lugares))


def todos():
    arquivos = sorted(str(c.relative_to(RAIZ)) for pasta in PASTAS for c in (RAIZ / pasta).rglob("*.py"))
    return [mutante for arquivo in arquivos for mutante in _do_arquivo(arquivo)]
