"""Reading time at ten times the usual size: `python -m tests.benchmarks.leitura`. See docs/files.md."""

import io
import os
import time

import django
import docx

from tests.apoio.planilhas import html, xlsx

TABELAS, FAIXAS = 20, 12
CABECALHO = ["Classe", "Volume (m³/mês)", "Termo Fixo (R$/mês)", "Termo Variável (R$/m³)"]


def _tabelas(quantas, faixas):
    linhas = [[f"{n + 1}", f"{n},01 a {n + 1},00 m³", f"{n + 1},33", "3,612513"] for n in range(faixas)]
    return [(f"SEGMENTO {n + 1}", [CABECALHO, *linhas]) for n in range(quantas)]


def _linhas(tabelas):
    return [linha for titulo, linhas in tabelas for linha in ([titulo], *linhas, [])]


def _docx(tabelas):
    documento = docx.Document()
    for titulo, linhas in tabelas:
        documento.add_paragraph(titulo)
        for linha, textos in zip(documento.add_table(len(linhas), 4).rows, linhas, strict=True):
            for celula, texto in zip(linha.cells, textos, strict=True):
                celula.text = texto
    documento.save(saida := io.BytesIO())
    return saida.getvalue()


FORMATOS = {
    "CSV": lambda tabelas: "\n".join(map(";".join, _linhas(tabelas))).encode(),
    "XLSX": lambda tabelas: xlsx(_linhas(tabelas)),
    "DOCX": _docx,
    "HTML": lambda tabelas: "".join(f"<h2>{titulo}</h2>{html(linhas)}" for titulo, linhas in tabelas).encode(),
}


def _segundos(escrever, quantas, faixas):
    """Processor time, the best of three."""
    from tarifas.leitura import ler_tabelas

    conteudo, tempos = escrever(_tabelas(quantas, faixas)), []
    for _ in range(3):
        inicio = time.process_time()
        lido = ler_tabelas(conteudo)
        tempos.append(time.process_time() - inicio)
    assert [len(tabela.linhas) for tabela in lido.tabelas] == [faixas] * quantas
    return min(tempos)


def main():
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
    django.setup()
    print(f"| Format | {TABELAS} tables of {FAIXAS} bands | 10 × the tables | 10 × the bands |\n|---|---|---|---|")
    for nome, escrever in FORMATOS.items():
        usual, *maiores = (_segundos(escrever, TABELAS * t, FAIXAS * f) for t, f in ((1, 1), (10, 1), (1, 10)))
        print(f"| {nome} | {usual * 1000:.0f} ms |", *(f"{maior / usual:.1f} × |" for maior in maiores), flush=True)


if __name__ == "__main__":
    main()
