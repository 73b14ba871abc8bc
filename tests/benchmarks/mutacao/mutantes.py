"""One mutant for each operator, condition, number and loop: its nearest slip."""

import ast
import copy
from dataclasses import dataclass
from functools import cache

import parso
from cosmic_ray.operators.provider import OperatorProvider

from tests.apoio.compartilhado import RAIZ
from tests.benchmarks.mutacao import PASTAS

_TROCAS = {
    "ReplaceBinaryOperator_": "Add_Sub Sub_Add Mul_Div Div_Mul FloorDiv_Div Mod_FloorDiv Pow_Mul",
    "ReplaceComparisonOperator_": "Eq_NotEq NotEq_Eq Lt_LtE LtE_Lt Gt_GtE GtE_Gt Is_IsNot IsNot_Is",
    "ReplaceUnaryOperator_Delete_": "Not USub",
    "Replace": "TrueWithFalse FalseWithTrue AndWithOr OrWithAnd BreakWithContinue ContinueWithBreak",
    "": "AddNot NumberReplacer ZeroIterationForLoop",
}
_SEM_CONTA = ("dictorsetmaker", "parameters", "typedargslist", "varargslist", "lambdef")
"""Where a star or a slash is no arithmetic."""
_MUTAVEIS = {
    "operator",
    "keyword",
    "number",
    "comparison",
    "factor",
    "not_test",
    "test",
    "if_stmt",
    "while_stmt",
    "for_stmt",
}
OPERADORES = {p + nome: OperatorProvider()[p + nome]() for p, nomes in _TROCAS.items() for nome in nomes.split()}


def _nos(no):
    yield no
    for filho in getattr(no, "children", ()):
        yield from _nos(filho)


@cache
def _fonte(arquivo):
    return (RAIZ / arquivo).read_text()


@cache
def _arvore(arquivo):
    return list(_nos(parso.parse(_fonte(arquivo))))


@cache
def _instrucoes(arquivo):
    return [no for no in ast.walk(ast.parse(_fonte(arquivo))) if isinstance(no, ast.stmt)]


@dataclass(frozen=True)
class Mutante:
    arquivo: str
    linha: int
    operador: str
    no: int
    indice: int

    def fonte(self):
        original = _arvore(self.arquivo)[self.no]
        no = copy.deepcopy(original, {id(original.parent): original.parent})
        if self.operador == "AddNot" and (condicao := no.children[1]).type == "namedexpr_test":
            condicao.get_first_leaf().prefix += "("  # or the result would not parse
            condicao.get_last_leaf().value += ")"
        novo = OPERADORES[self.operador].mutate(no, self.indice).get_code(include_prefix=False)
        texto, (linha, coluna) = _fonte(self.arquivo), original.start_pos
        inicio = sum(len(anterior) + 1 for anterior in texto.split("\n")[: linha - 1]) + coluna
        return texto[:inicio] + novo + texto[inicio + len(original.get_code(include_prefix=False)) :]

    def troca(self):
        """The first line that changes, before and after."""
        pares = zip(_fonte(self.arquivo).splitlines(), self.fonte().splitlines(), strict=False)
        return next(((a.strip(), b.strip()) for a, b in pares if a != b), ("", ""))

    def instrucao(self):
        """The first line of its statement, and whether that runs inside a function's body."""
        em_volta = [no for no in _instrucoes(self.arquivo) if no.lineno <= self.linha <= no.end_lineno]
        dentro = any(isinstance(no, ast.FunctionDef) and no.body[0].lineno <= self.linha for no in em_volta)
        return em_volta[-1].lineno if em_volta else self.linha, dentro


def _do_arquivo(arquivo):
    for n, no in enumerate(_arvore(arquivo)):
        if no.type not in _MUTAVEIS or (no.type == "operator" and no.parent.type in _SEM_CONTA):
            continue
        for nome, operador in OPERADORES.items():
            lugares = list(operador.mutation_positions(no))[: 1 if nome == "NumberReplacer" else None]
            yield from (Mutante(arquivo, inicio[0], nome, n, i) for i, (inicio, _) in enumerate(lugares))


def todos(em=("",)):
    arquivos = sorted(str(c.relative_to(RAIZ)) for pasta in PASTAS for c in (RAIZ / pasta).rglob("*.py"))
    return [mutante for arquivo in arquivos if arquivo.startswith(tuple(em)) for mutante in _do_arquivo(arquivo)]
