"""Which tests reach each line, from the maps in a folder. A map outlives edits: its lines are moved by a diff.

A map only chooses the tests to try. An old one may miss a kill, and cannot invent one.
"""

import json
from collections import defaultdict
from difflib import SequenceMatcher

from tests.apoio.compartilhado import RAIZ


def _mapas(pasta):
    return [json.loads(mapa.read_text()) for mapa in sorted(pasta.glob("mapa-*.json"))]


def por_mapear(pasta):
    """The test files that are new, or have changed since they were mapped."""
    vistos = {(arquivo, texto) for *_, fontes in _mapas(pasta) for arquivo, texto in fontes.items()}
    arquivos = {str(caminho.relative_to(RAIZ)): caminho.read_text() for caminho in RAIZ.glob("tests/**/test_*.py")}
    return sorted(arquivo for arquivo, _ in arquivos.items() - vistos)


def _origens(antes, depois):
    """Each line of today, with the old ones that it stands for. A new line takes after its neighbours."""
    comparacao = SequenceMatcher(None, antes.split("\n"), depois.split("\n"), autojunk=False)
    for tipo, a, fim_a, d, fim_d in comparacao.get_opcodes():
        for n in range(d, fim_d):
            yield n + 1, [a + n - d + 1] if tipo == "equal" else range(a, fim_a + 2)


def ler(pasta):
    """The seconds that each test takes, and the tests of each file and line. The test `""` is the import."""
    custos, alcance = {}, defaultdict(lambda: defaultdict(set))
    for seus, linhas, fontes in _mapas(pasta):
        custos |= seus
        nomes = ["", *seus]
        for arquivo, testes in linhas.items():
            if not (RAIZ / arquivo).exists():
                continue
            hoje = (RAIZ / arquivo).read_text()
            iguais = ((int(linha), [linha]) for linha in testes)
            for linha, antigas in iguais if hoje == fontes[arquivo] else _origens(fontes[arquivo], hoje):
                alcance[arquivo][linha] |= {nomes[n] for antiga in antigas for n in testes.get(str(antiga), ())}
    return custos, alcance
