"""Keep what a release stores and promises: `python -m tests.versoes.guardar VERSION`. It never overwrites."""

import ast
import json
import sys
import tempfile
import zipfile
from pathlib import Path

from tests.apoio.compartilhado import RAIZ
from tests.apoio.instalacao import Instalacao

PASTA = Path(__file__).parent
PREPARAR = """
    from django.conf import settings
    from portal.copia.salvar import salvar
    from tarifas.models import Webhook
    from tests.apoio import rotas
    from tests.versoes.interface import retratar
    rotas.povoar()
    User.objects.update(password="!")
    Token.objects.update(revogado_em=Token.objects.get().criado_em)
    Webhook.objects.update(segredo="whsec_" + "A" * 32, ativo=False)
    salvar(settings.PORTAL_DADOS / "copia.zip", com_arquivos=False)
    print(json.dumps(retratar()))
"""


def _definidos(arquivo):
    for no in ast.parse(arquivo.read_text()).body:
        if isinstance(no, ast.FunctionDef | ast.ClassDef):
            yield no.name
        elif isinstance(no, ast.Assign | ast.AnnAssign):
            alvos = ast.walk(no.targets[0] if isinstance(no, ast.Assign) else no.target)
            yield from (alvo.id for alvo in alvos if isinstance(alvo, ast.Name) and isinstance(alvo.ctx, ast.Store))


def nomes():
    """A line for each module, with the public names that it defines."""
    for arquivo in sorted(a for app in ("concessoes", "portal", "tarifas") for a in (RAIZ / app).rglob("*.py")):
        modulo = ".".join(arquivo.relative_to(RAIZ).with_suffix("").parts).removesuffix(".__init__")
        if "migrations" not in arquivo.parts and arquivo.stem != "__main__":
            yield " ".join([modulo, *dict.fromkeys(nome for nome in _definidos(arquivo) if nome[0] != "_")])


def guardar(destino):
    with tempfile.TemporaryDirectory() as nome, Instalacao(pasta := Path(nome), servidor="") as portal:
        portal.manage("carregar_exemplos")
        retrato = portal.python(PREPARAR)
        portal.sql("VACUUM")
        destino.mkdir()
        with zipfile.ZipFile(destino / "instalacao.zip", "w", zipfile.ZIP_LZMA) as pacote:
            for arquivo in [pasta / "portal.sqlite3", pasta / "copia.zip", *sorted(pasta.glob("arquivos/*/**/*"))]:
                pacote.write(arquivo, arquivo.relative_to(pasta))
            pacote.writestr("respostas.json", json.dumps(retrato.pop("respostas")))
    for nome, dados in retrato.items():
        (destino / f"{nome}.json").write_text(json.dumps(dados, ensure_ascii=False, sort_keys=True) + "\n")
    (PASTA / f"nomes-{destino.name}.txt").write_text("\n".join(nomes()) + "\n")


if __name__ == "__main__":
    guardar(PASTA / sys.argv[1])
