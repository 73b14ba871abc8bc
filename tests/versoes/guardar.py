"""Keep what a release stores and promises: `python -m tests.versoes.guardar 1.0`. It never overwrites."""

import json
import sys
import tempfile
import zipfile
from pathlib import Path

from tests.apoio.instalacao import Instalacao

PASTA = Path(__file__).parent
PREPARAR = """
    from django.conf import settings
    from portal.copia.salvar import salvar
    from tests.apoio import rotas
    from tests.versoes.interface import retratar
    rotas.povoar()
    User.objects.update(password="!")
    Token.objects.update(revogado_em=Token.objects.get().criado_em)
    salvar(settings.PORTAL_DADOS / "copia.zip", com_arquivos=False)
    print(json.dumps(retratar()))
"""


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


if __name__ == "__main__":
    guardar(PASTA / sys.argv[1])
