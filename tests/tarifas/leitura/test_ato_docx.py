"""The portal's own DOCX reads back the same, and what is edited in it is what is read."""

import copy
import shutil
import subprocess
from datetime import date

import pytest

from tarifas.calculo.dispositivos import ler_dispositivos
from tarifas.calculo.tabela import Tabela
from tarifas.documentos.word import gerar_docx
from tarifas.leitura import ler_tabelas
from tarifas.models import Publicacao
from tests.apoio.fabrica import tabela
from tests.apoio.word import abrir, conferir_igual, exemplo, paragrafo, relido, textos

pytestmark = pytest.mark.django_db
ARTIGOS = """CAPÍTULO I
DAS TARIFAS
Art. 1º As tarifas mudam em -2,5% & são <estas>:
I – nas residências:
a) em casas:
1. térreas;
2. com andares.
Art. 2º O art. 3º da Deliberação AGT nº 7 passa a vigorar com a seguinte redação:
“Art. 3º A conta é mensal.
§ 1º Vence no dia 10.” (NR)
ANEXO II
Esgoto
Art. 1º O esgoto segue a água.
ANEXO III
Do cadastro
Art. 1º O cadastro é anual."""


def _dificil():
    classes = [{"classe": "grande", "variavel": "1.5"}, {"classe": "Pequena frota", "variavel": "-0.25"}]
    de_classes = {"regra": "por_classe", "linhas": classes, "rotulos": {"grande": "Grandes frotas"}}
    pracas = [{"praca": p, "categoria": c, "manual": "1234.5", "avi": "1"} for p, c in ("B2", "A1", "A2")]
    tabelas = (
        tabela("agua", titulo="Água", periodo="dia", volume_minimo="10", tarifa_social=True, moeda="Cr$"),
        tabela("sem-titulo", titulo="", casas={"variavel": [2, 4]}, notas=["1) Nota do faturamento: em cascata."]),
        tabela("frotas", **de_classes, grupo="Gás · veicular", acrescimo="-1.000001", repassadas={"Perdas": "0.004"}),
        Tabela.ler({"chave": "pracas", "titulo": "Praças", "tipo": "pedagio", "linhas": pracas}),
        tabela("esgoto", anexo=2, esgoto_de="agua", notas=["Nota do faturamento: é em cascata."]),
    )
    texto = {"dispositivos": ler_dispositivos(ARTIGOS), "considerandos": ["Tendo em vista o contrato;"]}
    return exemplo().com(
        **texto, preambulo="Considerando a lei, o Conselho", anexos=["Água", "Esgoto"], tabelas=tabelas
    )


def _de_pedagio():
    return next(p.edicao for p in Publicacao.objects.all() if p.edicao.tabelas[0].especie.cruzada)


def test_every_example_reads_back_the_same():
    for publicacao in Publicacao.objects.all():
        edicao = publicacao.edicao
        lido = ler_tabelas(gerar_docx(edicao, exemplo(edicao.slug) if edicao.errata else None))
        conferir_igual(lido, edicao)
        assert lido.ato.motivo_republicacao == edicao.motivo_republicacao.rstrip(".")
        assert [citado.numero for citado in lido.ato.revoga] == [int(r.slug.split("-")[-1]) for r in edicao.revoga]


def test_so_do_headings_quotations_annexes_with_articles_and_every_field_of_a_table():
    edicao = _dificil()
    documento = abrir(gerar_docx(edicao))
    assert textos(documento, "Item") == ["1. térreas;", "2. com andares."]
    assert textos(documento, "Citação") == ["“Art. 3º A conta é mensal.", "§ 1º Vence no dia 10.” (NR)"]
    conferir_igual(relido(edicao), edicao)


def test_an_edited_price_article_and_date_are_what_is_read():
    def mudar(documento):
        documento.tables[0].cell(1, 3).text = "3,999999"
        paragrafo(documento, "Art. 7º").text = "Art. 7º Esta Deliberação entra em vigor em 12 de setembro de 2025."
        paragrafo(documento, "Diretor").insert_paragraph_before("Parágrafo único. Sem estilo algum.")
        paragrafo(documento, "DELIBERA:").insert_paragraph_before("Considerando o parecer,")
        paragrafo(documento, "Regra de faturamento").text = "Regra de faturamento: em cascata."

    antes, lido = exemplo(), relido(exemplo(), mudar)
    linhas = [{**antes.tabelas[0].linhas[0], "variavel": "3.999999"}, *antes.tabelas[0].linhas[1:]]
    assert lido.tabelas == [antes.tabelas[0].com(linhas=linhas, regra="cascata"), *antes.tabelas[1:]]
    assert lido.ato.vigencia_inicio == date(2025, 9, 12)
    assert any("registrava 10/09/2025" in aviso.mensagem for aviso in lido.ato.avisos)
    assert lido.ato.dispositivos[-1].caminho == "Art. 7º, parágrafo único"
    assert lido.ato.considerandos == (*antes.considerandos, "Considerando o parecer,")


def test_a_renamed_table_keeps_its_key_and_a_copied_one_gets_its_own():
    def mudar(documento):
        paragrafo(documento, "Segmento residencial").text = "Moradias"
        documento.add_paragraph("Hospitais", "Título da tabela")
        documento.element.body.sectPr.addprevious(copy.deepcopy(documento.tables[0]._tbl))

    lido = relido(exemplo(), mudar)
    assert lido.tabelas[0] == exemplo().tabelas[0].com(titulo="Moradias")
    assert (lido.tabelas[-1].chave, lido.tabelas[-1].linhas) == ("hospitais", lido.tabelas[0].linhas)
    assert len(lido.avisos) == 2
    assert ["Falta a regra" in problema.mensagem for problema in lido.problemas] == [True]


def test_a_table_and_a_sentence_that_the_portal_did_not_write_are_not_dropped():
    def mudar(documento):
        documento.add_paragraph("Segmento hospitalar")
        quadro = documento.add_table(2, 3)
        for celula, texto in zip(quadro._cells, ["Classe", "Volume", "Variável", "1", "Único", "7,10"], strict=True):
            celula.text = texto
        paragrafo(documento, "Segmento residencial").insert_paragraph_before("Desconto de 10% aos sábados.")

    lido = relido(exemplo(), mudar)
    assert lido.tabelas[:-1] == list(exemplo().tabelas)
    assert (lido.tabelas[-1].linhas[0]["variavel"], lido.tabelas[-1].anexo) == ("7.100000", 6)
    assert "Desconto de 10% aos sábados." in [sobra.texto for sobra in (*lido.sobras, *lido.ato.sobras)]


@pytest.mark.parametrize(
    ("linha", "coluna", "texto", "esperado"),
    [(1, 3, "3,9x", "quadro 1, linha 2"), (2, 1, "> 8,00", "lacuna"), (0, 1, "Volume (m³/dia)", "períodos diferentes")],
)
def test_a_slip_in_a_cell_is_a_problem(linha, coluna, texto, esperado):
    def mudar(documento):
        documento.tables[0].cell(linha, coluna).text = texto
        paragrafo(documento, "Mercado:").add_run(" · Limites das faixas: por mês")

    (problema,) = relido(exemplo(), mudar).problemas
    assert esperado in f"{problema.local} {problema.mensagem}"


def test_a_toll_edited_in_its_grid_and_a_plaza_dropped_from_only_one():
    def mudar(documento):
        manual, eletronico = documento.tables[:2]
        manual.cell(1, 2).text = "12,20"
        eletronico._tbl.remove(eletronico.rows[-1]._tr)

    edicao = _de_pedagio()
    lido = relido(edicao, mudar)
    assert lido.tabelas[0].linhas[1] == {**edicao.tabelas[0].linhas[1], "manual": "12.20"}
    assert len(lido.problemas) == 9
    assert "não consta de “Pagamento eletrônico, AVI”" in lido.problemas[0].mensagem


def test_without_its_hidden_part_only_the_keys_are_in_doubt():
    def mudar(documento):
        relacoes = documento.part.rels
        del relacoes[next(nome for nome, relacao in relacoes.items() if relacao.reltype.endswith("customXml"))]

    edicao = exemplo(versao=2)
    lido = relido(edicao, mudar)
    assert [t.linhas for t in lido.tabelas if t.regra != "por_classe"] == [
        t.linhas for t in edicao.tabelas if t.regra != "por_classe"
    ]
    assert (len(lido.avisos), lido.problemas) == (len(edicao.tabelas), [])


@pytest.mark.demorado
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_it_reads_the_same_after_libreoffice_saves_it(tmp_path):
    edicoes = [_dificil(), *(publicacao.edicao for publicacao in Publicacao.objects.all())]
    nomes = [f"{n}.docx" for n in range(len(edicoes))]
    for nome, edicao in zip(nomes, edicoes, strict=True):
        (tmp_path / nome).write_bytes(gerar_docx(edicao))
    perfil = f"-env:UserInstallation={(tmp_path / 'perfil').as_uri()}"
    comando = ["soffice", perfil, "--headless", "--convert-to", "docx", "--outdir", "salvos", *nomes]
    subprocess.run(comando, cwd=tmp_path, check=True, capture_output=True)
    for nome, edicao in zip(nomes, edicoes, strict=True):
        conferir_igual(ler_tabelas((tmp_path / "salvos" / nome).read_bytes()), edicao)
