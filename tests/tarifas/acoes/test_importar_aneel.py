import io

import pytest
import xlsxwriter
from django.core.files.uploadedfile import SimpleUploadedFile

from portal.calculo.erros import Recusa
from tarifas.acoes import importar_aneel
from tarifas.leitura import ler_tabelas
from tarifas.leitura.aneel import Coleta
from tarifas.models import Versao
from tests.apoio.leitura import texto

CABECALHO = (
    "Sigla;Resolução ANEEL;Início Vigência;Fim Vigência;Base Tarifária;Subgrupo;Modalidade;Classe;Subclasse;"
    "Detalhe;Acessante;Posto;Unidade;TUSD;TE"
)
CORTE = "Exported data exceeded the allowed volume. Some data may have been omitted."


def linha(n, sigla="Luz", subgrupo="B1"):
    ato = f"REH Nº {n}, DE 26 DE OUTUBRO DE 202{n};01/11/202{n};31/10/202{n + 1}"
    return f"{sigla};{ato};Tarifa de Aplicação;{subgrupo};Convencional;;;;;;R$/MWh;310,50;250,25"


def arquivo(*linhas):
    return "\n".join([CABECALHO, *linhas]).encode()


def pasta(*linhas):
    with xlsxwriter.Workbook(saida := io.BytesIO()) as livro:
        aba = livro.add_worksheet("A")
        for i, celulas in enumerate([CABECALHO, *linhas]):
            aba.write_row(i, 0, celulas.split(";"))
    return SimpleUploadedFile("a.xlsx", saida.getvalue())


def coletar(*linhas):
    return Coleta(None).ler((f"linha {n}", x.split(";")) for n, x in enumerate([CABECALHO, *linhas], 1))


def test_harmless_filters_are_no_problem_and_a_day_count_is_a_date():
    lido = ler_tabelas(arquivo(linha(1).replace("01/11/2021", "44501"), ";;", '"Filtros aplicados:\nFlag é 1";;'))
    assert [(x["tusd"], x["te"]) for t in lido.tabelas for x in t.linhas] == [("310.50", "250.25")]
    assert (lido.problemas, lido.tabelas[0].titulo[-10:]) == ([], "01/11/2021")


@pytest.mark.parametrize(
    ("linhas", "incompletos"),
    [
        ([linha(3, "Sol"), linha(1), linha(2), CORTE], [2]),
        ([linha(3, "Sol"), linha(1), linha(2), linha(1), CORTE], [1, 2]),
        ([linha(1), linha(3, "Sol"), linha(2), CORTE], [1, 3, 2]),
        ([linha(1), linha(2), linha(2)[:70]], [2]),
        ([linha(1), linha(2), "Filtros aplicados:", "Subgrupo é B1"], [1, 2]),
        ([linha(1), linha(2), linha(1).replace("OUTUBRO", "OUTUBURO")], [1]),
        ([linha(1), linha(2).replace("01/11", "31/11"), linha(2)], [2]),
        ([linha(1), linha(1).replace("310,50", ""), linha(2)], [1]),
        ([linha(1), linha(2).replace("OUTUBRO", "OUTUBURO")], []),
    ],
)
def test_what_is_missing_is_reported_and_marks_its_acts(linhas, incompletos):
    coleta = coletar(*linhas)
    assert [ato.numero for ato in coleta.atos.values() if ato.lacuna] == incompletos
    assert coleta.problemas[0].local.startswith("linha ")


def test_a_cut_act_stays_out_and_one_that_lost_a_row_warns_its_reviewer(f, como, trabalhar):
    luz = f.nova_concessao("luz", "energia")
    enviado = pasta(linha(1), linha(1, subgrupo="B2").replace("310,50", "3.1.0"), linha(2), "", CORTE)
    dados = dict(trabalhar(importar_aneel.iniciar_importacao(f.arquivista, luz, "Luz", enviado)).resultado["dados"])
    assert ("incompleto" in dados["aba A, linha 6"], "3.1.0" in dados["aba A, linha 3"]) == (True, True)
    versao = Versao.objects.get(deliberacao__concessao=luz)
    assert [x["tusd"] for x in versao.ato().tabelas[0].linhas] == ["310.50"]
    pedido = {"action": "aprovar_acervo", "_selected_action": [versao.pk]}
    assert "não se aprova em lote" in texto(como("revisor").post("/admin/tarifas/versao/", pedido, follow=True))


def test_a_workbook_has_the_archives_own_limit(monkeypatch):
    assert len(list(importar_aneel.linhas_de(pasta(linha(1)), print))) == 2
    monkeypatch.setattr(importar_aneel, "PASTA_DESCOMPACTADA", 1)
    with pytest.raises(Recusa, match="descompactado"):
        list(importar_aneel.linhas_de(pasta(linha(1)), print))
