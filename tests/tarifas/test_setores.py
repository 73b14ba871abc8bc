"""Only a sector's own package knows it."""

import ast
import re

from tarifas.calculo.setores import PACOTES, SETORES
from tests.apoio.compartilhado import RAIZ

PODEM = re.compile(
    rf"tarifas/calculo/({'|'.join(PACOTES)})/|/migrations/|tarifas/exemplos/"
    r"|tarifas/calculo/setores/__init__|tarifas/legado"  # the registration, and the import paths of release 1.0
    r"|tarifas/leitura/(aneel|pedagios)|tarifas/lote/passagens"  # one sector's own doors, which cannot be pure code
    r"|(acoes|admin)/pcat/|commands/recalcular_pcat"
)
NOMES = {*SETORES, *(tipo.nome for setor in SETORES.values() for tipo in setor.tipos if tipo.setor)}
METODOS = {metodo.nome for setor in SETORES.values() for metodo in setor.metodos if "-" in metodo.nome and metodo.setor}


def _citados(arquivo):
    if arquivo.suffix != ".py":
        return set(re.findall(r"""["'](\w+)["']""", arquivo.read_text())) & NOMES
    nos = list(ast.walk(ast.parse(arquivo.read_text())))
    modulos = [f"{no.module}.{nome.name}" for no in nos if isinstance(no, ast.ImportFrom) for nome in no.names]
    pacotes = {modulo.split(".")[2] for modulo in modulos if modulo.startswith("tarifas.calculo.")}
    textos = {no.value for no in nos if isinstance(no, ast.Constant)}
    return (textos & (NOMES | METODOS)) | (pacotes & set(PACOTES))


def test_nothing_else_names_a_sector_its_kinds_of_table_or_its_methods():
    arquivos = [a for pasta in ("portal", "concessoes", "tarifas", "templates") for a in (RAIZ / pasta).rglob("*.*")]
    codigo = [a for a in arquivos if a.suffix in (".py", ".html", ".typ") and not PODEM.search(a.as_posix())]
    assert len(codigo) > 300
    assert {str(arquivo.relative_to(RAIZ)): nomes for arquivo in codigo if (nomes := _citados(arquivo))} == {}
