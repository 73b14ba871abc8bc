"""The act's PDF, judged by where its words fall."""

import io
import re
from itertools import pairwise

import pdfplumber
import pypdfium2
import pytest
from django.contrib.auth.models import User
from django.core.files.storage import default_storage
from PIL import Image

from portal.acoes.personalizar import personalizar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, Memoria, Quadro
from portal.models.identidade import identidade, logotipo
from portal.pdf import compor
from tarifas.acoes.publicar import publicar
from tarifas.calculo.ato import Documento, Gazeta, Parte
from tarifas.calculo.dispositivos import ler_dispositivos
from tarifas.calculo.errata import comparar
from tarifas.calculo.revisao.fluxo import anotar_fluxo
from tarifas.documentos.pdf import gerar_pdf
from tarifas.leitura import ler
from tarifas.models import Publicacao
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import texto

pytestmark = pytest.mark.django_db
MARGEM = 2.2 * 72 / 2.54


def publicada(slug, numero=1):
    return Publicacao.objects.get(deliberacao__slug=slug, numero=numero)


def guardado(publicacao):
    with default_storage.open(publicacao.arquivos["pdf"]["nome"]) as arquivo:
        return arquivo.read()


def pdf_de(artigos="Art. 1º Fixa.", memoria=None, **campos):
    base = publicada("agex-3").edicao
    calculo = base.calculo.model_copy(update={"memoria": memoria}) if memoria else None
    padrao = {"dispositivos": ler_dispositivos(artigos), "tabelas": (), "anexos": (), "calculo": calculo}
    return gerar_pdf(base.model_copy(update=padrao | campos))


def paginas(pdf):
    return [pagina.get_textpage().get_text_bounded().replace("\r", "") for pagina in pypdfium2.PdfDocument(pdf)]


def corrido(pdf):
    return " ".join(" ".join(paginas(pdf)).split())


def defeitos(conteudo):
    """Words outside the margins, over one another, or across a table's rule."""
    achados = []
    with pdfplumber.open(io.BytesIO(conteudo)) as pdf:
        for pagina in pdf.pages:
            palavras = pagina.filter(lambda o: o.get("size", 0) < 30).extract_words(use_text_flow=True, x_tolerance=1.5)
            achados += [p["text"] for p in palavras if p["x0"] < MARGEM - 1 or p["x1"] > pagina.width - MARGEM + 1]
            achados += [p["text"] for p in palavras if p["top"] < MARGEM - 5 or p["bottom"] > pagina.height - 20]
            for linha in pdfplumber.utils.cluster_objects(palavras, "top", 2):
                pares = pairwise(sorted(linha, key=lambda p: p["x0"]))
                achados += [f"{a['text']}|{b['text']}" for a, b in pares if a["x1"] > b["x0"] + 0.5]
            for fio in pagina.vertical_edges:
                cortadas = (p for p in palavras if p["x0"] < fio["x0"] < p["x1"])
                achados += [p["text"] for p in cortadas if fio["top"] < p["top"] + 2 < fio["bottom"]]
    return achados


def test_the_example_that_overprinted_no_longer_does():
    assert defeitos(guardado(publicada("agex-3"))) == []


@pytest.mark.demorado
def test_no_example_overprints_or_shows_an_inside_word():
    for publicacao in Publicacao.objects.all():
        pdf = guardado(publicacao)
        assert defeitos(pdf) == []
        assert not re.search(r"Chave:|teto-|\d,\d{11}|(R\$|nº)\n(?=\d)", "\n".join(paginas(pdf)).replace("\nR$\n", ""))


@pytest.mark.parametrize("colunas", [2, 6, 14])
def test_figures_of_any_width_stay_whole_in_their_cells(colunas):
    numeros = [f"{n + 100}.456.789.012.345.678,123456" for n in range(colunas)]
    quadro = Quadro(titulo="Largo", colunas=("Nome", *["Valor"] * colunas), linhas=(("W" * 90, *numeros),))
    pdf = pdf_de(f"Art. 1º Ver {'x' * 200}.", Memoria(titulo="M", quadros=(quadro,)))
    assert defeitos(pdf) == []
    assert all(numero in corrido(pdf) for numero in numeros)


def test_a_few_tall_rows_go_on_over_the_page():
    quadro = Quadro(titulo="Alto", colunas=("Nome", "Valor"), linhas=(("texto longo " * 70, "1,00"),) * 12)
    folhas = paginas(pdf_de(memoria=Memoria(titulo="M", quadros=(quadro,))))
    assert len(folhas) > 2
    assert sum(folha.count("1,00") for folha in folhas) == 12


def test_tolls_are_a_grid_and_the_file_reads_back_as_pdf_a():
    publicacao = publicada("agex-2")
    pdf = guardado(publicacao)
    assert "Monte Alto 6,08 12,15 18,23 24,31 30,38 36,46 9,12 12,15 3,04" in corrido(pdf)
    assert len(paginas(pdf)) <= 12
    assert tuple(ler(pdf).tabelas) == publicacao.edicao.tabelas
    assert b"<pdfaid:part>3</pdfaid:part>" in pdf


def test_the_errata_opens_with_its_summary_on_paper_and_on_the_page(client):
    folhas = paginas(guardado(publicada("arsesp-1712", 2)))
    assert "Resumo das correções" in folhas[0]
    assert next(n for n, folha in enumerate(folhas) if "INTEIRO TEOR" in folha) <= 6
    pagina = texto(client.get("/deliberacoes/arsesp-1712/versoes/2/errata/"))
    assert "2 tabelas excluídas: Segmento interruptível; Tarifa de interconexão." in pagina
    assert "> 5.000 a 50.000 2.751,84 1.312,12 -52,32%" in pagina


def test_without_the_previous_version_the_errata_lists_the_cells():
    assert "Termo fixo, classe 2 2.751,84 1.312,12" in corrido(gerar_pdf(publicada("arsesp-1712", 2).edicao))


@pytest.mark.parametrize("um_artigo", [False, True])
def test_the_signature_never_stands_alone(um_artigo):
    quantas = set()
    for n in range(22, 30) if um_artigo else range(21, 27):
        linhas = ["palavra " * 14] * n if um_artigo else [f"\nArt. {i} Texto." for i in range(2, n)]
        folhas = paginas(pdf_de(f"Art. 1º Fixa {''.join(linhas)} derradeira."))
        assert "derradeira" in folhas[-1]
        assert "Diretor-Presidente" in folhas[-1]
        quantas.add(len(folhas))
    assert quantas == {1, 2}


def test_no_line_ends_in_a_currency_or_a_number_sign():
    artigos = "\n".join(f"Art. {n} {'i' * n} {'vale R$ 1.234,56 pela Lei nº 8.987 e ' * 8}fim." for n in range(1, 20))
    with pdfplumber.open(io.BytesIO(pdf_de(artigos))) as pdf:
        linhas = [linha for pagina in pdf.pages for linha in pagina.extract_text().splitlines()]
    assert len(linhas) > 60
    assert [linha for linha in linhas if linha.endswith(("R$", "nº"))] == []


def test_one_billing_note_one_date_and_the_attachments():
    gazeta = Gazeta(data="2026-12-20", diario="DOE de 15 de setembro de 2025")
    nota = Documento(titulo="Nota técnica", nome="nt.pdf", sha256="ab" * 32, tamanho=1)
    importada = tabela(notas=["Nota do Faturamento: em cascata."])
    lido = corrido(pdf_de(tabelas=(importada,), anexos=("Tarifas",), publicacao=gazeta, documentos=(nota,)))
    assert lido.lower().count("nota do faturamento") == 1
    assert "Publicação: DOE de 15 de setembro de 2025. Este texto" in lido
    assert f"Nota técnica (nt.pdf) SHA-256: {'ab' * 32}" in lido
    assert "Chave" not in lido


def test_headings_quotations_and_an_annex_s_articles_fall_in_their_places():
    artigos = (
        "CAPÍTULO I\nDas tarifas\nArt. 1º O art. 5º passa a ter esta redação:\n“Art. 5º Novo texto.” (NR)\n"
        "Art. 2º Vigora.\nANEXO I\nRegulamento\nArt. 1º Do anexo.\nANEXO II\nGlossário\nArt. 1º Define."
    )
    corpo, primeiro, segundo = paginas(pdf_de(artigos, tabelas=(tabela(),), anexos=("Regulamento",)))
    assert "CAPÍTULO I\nDas tarifas\nArt. 1º O art. 5º passa a ter esta redação:\n“Art. 5º Novo texto.” (NR)\n" in corpo
    assert "Vigora.\nDiretor-Presidente" in corpo
    assert primeiro.startswith("ANEXO I – REGULAMENTO\nArt. 1º Do anexo.\nSEGMENTO GERAL")
    assert segundo.startswith("ANEXO II – GLOSSÁRIO\nArt. 1º Define.")


def test_a_cash_flow_has_its_chart():
    anotar_fluxo(caderno := Caderno("Revisão"), {"Receita": [-1000, 0, 2500]}, 10, "", 0)
    assert "Saldo de cada ano Ano 0 -1.000,00 Ano 1 0,00 Ano 2 2.500,00" in corrido(pdf_de(memoria=caderno.fechar()))


def com_logotipo(tamanho, cor="green"):
    Image.new("RGBA", tamanho, cor).save(png := io.BytesIO(), "PNG")
    personalizar(User.objects.get(username="administrador"), "", "#0b5d3b", png.getvalue(), "Marca")


def extrato():
    return compor("extrato", {"titulo": "Extrato", "subtitulo": "", "quadros": []})


def imagens(conteudo):
    with pdfplumber.open(io.BytesIO(conteudo)) as pdf:
        return pdf.pages[0].images


@pytest.mark.parametrize("tamanho", [(300, 100), (2000, 4), (2, 900), (1, 1)])
def test_a_logo_of_any_shape_heads_the_act_and_the_statement(tamanho):
    com_logotipo(tamanho)
    for pdf in (pdf_de(), extrato()):
        (imagem,) = imagens(pdf)
        assert imagem["width"] < 171
        assert imagem["height"] < 46


def test_a_white_logo_keeps_the_agency_s_colour_behind_it():
    com_logotipo((9, 9), (255, 255, 255, 1))
    assert Image.open(io.BytesIO(logotipo())).getpixel((0, 0))[1] in range(0x5D, 0x60)


def test_a_damaged_logo_stops_an_act_saying_what_to_do_but_not_a_statement(f, caplog):
    com_logotipo((31, 17))
    aprovada = f.aprovada()
    with default_storage.open(identidade().logotipo, "wb") as arquivo:
        arquivo.write(b"\x89PNG")
    with pytest.raises(Recusa, match=r"logotipo.*Identidade visual"):
        publicar(f.diretor, aprovada, "DOE")
    assert imagens(extrato()) == []
    assert "logotipo" in caplog.text
    com_logotipo((31, 17))
    assert len(imagens(guardado(publicar(f.diretor, aprovada, "DOE")))) == 1


def test_an_act_of_several_concessions_prints_and_corrects_each_one_s_tables():
    base, outra = publicada("agex-3").edicao, publicada("agex-4").edicao
    parte = Parte(
        concessao=outra.concessao, natureza="fixacao", tabelas=(), calculo=outra.calculo, anexos=(2,), selo=""
    )

    def com(preco):
        sua = parte.com(tabelas=(tabela(preco=preco, anexo=2),))
        return base.model_copy(update={"tabelas": (tabela(),), "anexos": ("Tarifas", "Tarifas"), "partes": (sua,)})

    antes, depois = com("3"), com("4")
    errata = {"errata": comparar(antes, depois), "publicacao_anterior": base.publicacao}
    lido = corrido(gerar_pdf(depois.model_copy(update=errata), anterior=antes))
    assert "1 Até 10,00 3,000000 Até 10,00 4,000000" in lido
    assert f"ANEXO 2 – TARIFAS – {outra.concessao.nome.upper()}" in lido
    assert lido.count("ANEXO – MEMÓRIA DE CÁLCULO") == 2
