import io

import xlsxwriter


def xlsx(linhas, mudar=lambda livro, aba: None, **opcoes):
    """A workbook of these rows, after `mudar` has had its way with it."""
    with xlsxwriter.Workbook(saida := io.BytesIO(), {"in_memory": True, **opcoes}) as livro:
        aba = livro.add_worksheet("Dados")
        for i, linha in enumerate(linhas):
            aba.write_row(i, 0, linha)
        mudar(livro, aba)
    return saida.getvalue()


def erro(lugar, texto):
    return lambda livro, aba: aba.write_formula(lugar, "=A1", None, texto)


def formatada(lugar, valor, formato):
    return lambda livro, aba: aba.write(lugar, valor, livro.add_format({"num_format": formato}))


def mesclada(trecho, valor):
    return lambda livro, aba: (aba.merge_range(trecho, ""), aba.write(trecho.split(":")[0], valor))


def linha_oculta(indice):
    return lambda livro, aba: aba.set_row(indice, options={"hidden": True})


def coluna_oculta(indice):
    return lambda livro, aba: aba.set_column(indice, indice, options={"hidden": True})


def aba_oculta(livro, aba):
    livro.add_worksheet("Capa").activate()
    aba.hide()


def html(linhas):
    return "<table>" + "".join("<tr>" + "".join(f"<td>{c}" for c in linha) for linha in linhas) + "</table>"
