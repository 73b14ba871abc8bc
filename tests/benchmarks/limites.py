"""Input past each stated limit, under a memory cap: `python -m tests.benchmarks.limites`. See docs/reliability.md."""

import io
import json
import sys
import tempfile
import time
import zipfile
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

import docx
import openpyxl
import pypdfium2

from tests.apoio.instalacao import Instalacao
from tests.benchmarks.medidas import MANAGE, maquina
from tests.benchmarks.servicos import Web

MB = 2**20
TETO = 512 * MB
# Runs a command with its heap capped, and reports its peak memory.
SOB_TETO = f"""
import resource, subprocess, sys
resource.setrlimit(resource.RLIMIT_DATA, ({TETO}, {TETO}))
codigo = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024)
sys.exit(codigo)
"""
CABECALHO = "Classe;Volume;Fixo;Variável\n"
FATURAS = "id;tabela;data;volume\n1;teto-residencial;01/10/2025;5\n"


def _esparso(arquivo, megabytes, inicio=b""):
    with arquivo.open("wb") as saida:
        saida.write(inicio)
        saida.truncate(megabytes * MB)


def _planilha(arquivo, *celulas):
    pasta = openpyxl.Workbook()
    for celula in ("A1", *celulas):
        pasta.active[celula] = "x"
    pasta.save(arquivo)


def _inchado(arquivo, gravar, membro, megabytes):
    """A real Office file, with blanks added to one of its parts."""
    gravar(original := io.BytesIO())
    with zipfile.ZipFile(original) as origem, zipfile.ZipFile(arquivo, "w", zipfile.ZIP_DEFLATED) as destino:
        for nome in origem.namelist():
            with destino.open(nome, "w") as parte:
                parte.write(origem.read(nome))
                for _ in range(megabytes if nome == membro else 0):
                    parte.write(b" " * MB)


def _pdf(arquivo, paginas):
    pdf = pypdfium2.PdfDocument.new()
    for _ in range(paginas):
        pdf.new_page(595, 842)
    pdf.save(arquivo)


def _tabela(linhas):
    return CABECALHO + "".join(f"{n + 1};{n},01 a {n + 1},00;1,00;2,50\n" for n in range(linhas))


def _texto(conteudo):
    return lambda arquivo: arquivo.write_text(conteudo)


FOLHA, LER, FATURAR = "xl/worksheets/sheet1.xml", "ler_tabelas {}", "faturar necta {} saida.csv"
COMANDOS = {
    "A table file of 2 GB": (LER, lambda a: _esparso(a, 2048)),
    "An index file of 2 GB": ("importar_indice IPCA {}", lambda a: _esparso(a, 2048)),
    "A calculation's input of 2 GB": ("calcular fatura {}", lambda a: _esparso(a, 2048)),
    "An XLSX that unpacks to 1 GB": (LER, lambda a: _inchado(a, _planilha, FOLHA, 1024)),
    "A DOCX with 50 MB of text": (LER, lambda a: _inchado(a, docx.Document().save, "word/document.xml", 50)),
    "A CSV of 4 million rows": (LER, _texto("1;2\n" * 4_000_000)),
    "A CSV of 5,000 columns": (LER, _texto(CABECALHO + ";".join("1" * 5000))),
    "A CSV of 9 million cells": (LER, _texto(("1;" * 1000 + "\n") * 9000)),
    "An XLSX with only its last cell filled": (LER, lambda a: _planilha(a, "XFD1048576")),
    "A PDF of 5,000 pages": (LER, lambda a: _pdf(a, 5000)),
    "A file of 2,000 tables": (LER, _texto("".join(f"Segmento {n}\n{_tabela(2)}\n" for n in range(2000)))),
    "A table of 50,000 rows": (LER, _texto(_tabela(50_000))),
    "A number of 100,000 digits": ("calcular custo-gas {}", _texto(json.dumps({"gas": "9" * 100_000}))),
    "Bills with a line of 2 GB": (FATURAR, lambda a: _esparso(a, 2048, (FATURAS * 30_000).encode())),
    "Bills in an XLSX of 300 MB": (FATURAR, lambda a: _esparso(a, 300, b"PK\x03\x04")),
    "Bills in an XLSX that unpacks to 1 GB": (FATURAR, lambda a: _inchado(a, _planilha, FOLHA, 1024)),
    "Bills in an XLSX with only its last cell filled": (FATURAR, lambda a: _planilha(a, "XFD1048576")),
}
ENVIOS = {
    "An API body of 3 MB": ("/api/v1/calculos/fatura/", 3, 400),
    "A public upload of 100 MB": ("/autenticidade/", 100, 413),
    "An upload of 9 GB to the admin": ("/admin/tarifas/versao/auditar/", 9000, 413),
}


def _rodar(portal, *argumentos):
    inicio = time.perf_counter()
    feito = portal.manage(*argumentos, certo=False)
    return feito, time.perf_counter() - inicio


def por_comando(portal):
    portal.programa = [sys.executable, "-c", SOB_TETO, *MANAGE]
    (arquivo := portal.pasta / "entrada").write_text(_tabela(5))
    feito, normal = _rodar(portal, "ler_tabelas", arquivo)
    assert feito.returncode == 0, feito.stderr
    print(f"An ordinary file: {normal:.2f} s, {feito.stdout.strip()} MB")
    for nome, (comando, gravar) in COMANDOS.items():
        gravar(arquivo)
        feito, segundos = _rodar(portal, *comando.format(arquivo).split())
        certo = feito.returncode == 1 and "limite" in feito.stderr and "Traceback" not in feito.stderr
        print(f"{nome}: {segundos / normal:.1f}x, {feito.stdout.strip()} MB. {feito.stderr.strip()[-110:]}")
        yield certo and not (portal.pasta / "saida.csv").exists()


def por_http(portal):
    """The answer must come on the declared length: no more than 3 MB of any body is sent."""
    web = Web(portal)
    for nome, (caminho, megabytes, esperado) in ENVIOS.items():
        with closing(HTTPConnection(web.url.removeprefix("http://"), timeout=10)) as conexao:
            cabecalhos = {"Content-Type": "application/json", "Content-Length": str(megabytes * MB)}
            conexao.request("POST", caminho, b" " * (3 * MB if megabytes == 3 else 1), cabecalhos)
            resposta = conexao.getresponse()
            print(f"{nome}: HTTP {resposta.status}")
            yield resposta.status == esperado and b"limite" in resposta.read()


def main():
    print(f"{maquina()}; heap capped at {TETO // MB} MB")
    with tempfile.TemporaryDirectory() as pasta, Instalacao(Path(pasta), servidor="") as portal:
        portal.manage("carregar_exemplos")
        recusados = [*por_http(portal), *por_comando(portal)]
    print(f"Refused with their limit: {sum(recusados)} of {len(recusados)}")
    sys.exit(not all(recusados))


if __name__ == "__main__":
    main()
