"""The real acts, and the portal's own files."""

import json

import pytest
from django.core.management import CommandError, call_command

from tarifas.leitura import ler
from tarifas.leitura.ato.leitor import ler_texto
from tarifas.leitura.pdf import do_pdf
from tarifas.models import Publicacao
from tests.apoio.compartilhado import compartilhado
from tests.apoio.leitura import comando


def lento(*caso):
    return pytest.param(*caso, marks=pytest.mark.demorado)


@pytest.mark.parametrize(
    ("nome", "numero", "data", "artigos", "dispositivos", "considerandos", "inicio", "fim", "aviso"),
    [
        ("aneel-reh-2044-2016", 2044, "2016-04-05", 2, 3, 0, None, None, "uma prorrogação"),
        lento("aneel-reh-3064-2022", 3064, "2022-07-12", 9, 12, 0, "2022-07-13", "2023-03-14", "suspensão dos efeitos"),
        lento("aneel-reh-3080-2022", 3080, "2022-07-26", 13, 19, 0, "2022-07-30", "2023-07-29", ""),
        lento("arsae-127-2019", 127, "2019-06-25", 5, 19, 3, "2019-08-01", None, ""),
        ("arsae-141-2020", 141, "2020-06-22", 6, 21, 5, "2020-08-01", None, "uma suspensão"),
        lento("arsae-173-2022", 173, "2022-11-24", 17, 23, 4, "2023-01-01", None, "uma revogação"),
        lento("arsae-197-2024", 197, "2024-11-28", 4, 9, 4, "2025-01-01", None, "uma revogação"),
    ],
)
def test_each_pdf(nome, numero, data, artigos, dispositivos, considerandos, inicio, fim, aviso):
    ato = ler(compartilhado(f"data/atos/{nome}.pdf").read_bytes()).ato
    datas = [dia and dia.isoformat() for dia in (ato.data, ato.vigencia_inicio, ato.vigencia_fim)]
    assert (ato.numero, datas, ato.revoga) == (numero, [data, inicio, fim], ())
    assert [d.caminho[5:].rstrip("º") for d in ato.dispositivos if not d.nivel] == [str(n + 1) for n in range(artigos)]
    assert (len(ato.dispositivos), len(ato.considerandos)) == (dispositivos, considerandos)
    assert ato.ementa.endswith("providências.")
    assert ato.signatario
    assert ato.artigos.count("(...)") == (16 if numero == 173 else 0)
    assert not any(resto in ato.artigos for resto in ("SEI", "CEP", "Telefones", ato.signatario[:10]))
    assert aviso in ato.avisos[-1].mensagem if aviso else not ato.avisos


@pytest.mark.parametrize(
    ("nome", "republicacao"), [("data/tabelas/1712-republicada.txt", False), ("sources/gas-deliberacao-1712.txt", True)]
)
def test_the_corrected_1712(nome, republicacao):
    lido = comando("ler_tabelas", compartilhado(nome))
    ato = lido["ato"]
    assert (ato["numero"], ato["data"], ato["vigencia_inicio"]) == (1712, "2025-09-09", "2025-09-10")
    assert (len(ato["considerandos"]), len(ato["dispositivos"]), len(lido["tabelas"])) == (9, 20, 17)
    assert (ato["dispositivos"][-1]["caminho"], [x["numero"] for x in ato["revoga"]]) == ("Art. 7º", [1692])
    assert (ato["republicacao"], ato["sobras"], lido["sobras"]) == (republicacao, [], [])


def test_the_original_1712_has_articles_and_no_heading():
    ato = ler(compartilhado("data/tabelas/1712-original.txt").read_bytes()).ato
    assert (ato.numero, ato.data, ato.vigencia_inicio, len(ato.anexos)) == (None, None, None, 6)
    assert (len(ato.dispositivos), ato.dispositivos[-1].caminho) == (19, "Art. 2º, inciso V")


def test_an_act_without_tables_is_printed_and_refused(capsys):
    with pytest.raises(CommandError, match="Não há tabela"):
        call_command("ler_tabelas", compartilhado("data/atos/aneel-reh-2044-2016.pdf"))
    assert json.loads(capsys.readouterr().out)["ato"]["numero"] == 2044


@pytest.mark.parametrize("formato", ["json", "pdf", lento("pdf sem o anexo do texto")])
def test_the_portals_files_read_back_with_their_act(client, db, formato):
    publicacao = Publicacao.objects.get(deliberacao__slug="arsesp-1712", numero=2)
    conteudo, edicao = client.get(publicacao.enderecos()[formato.split()[0]]).content, publicacao.edicao
    if "sem" in formato:  # as those published before the text was attached
        paginas = do_pdf(conteudo)[0]
        ato = ler_texto(paginas, margens=paginas.margens).ato
    else:
        ato = ler(conteudo).ato
    campos = ("numero", "data", "ementa", "processo", "considerandos", "dispositivos", "vigencia_inicio", "signatario")
    assert {nome: getattr(ato, nome) for nome in campos} == {nome: getattr(edicao, nome) for nome in campos}
    assert (ato.republicacao, [citado.numero for citado in ato.revoga]) == (True, [1692])
    impressos = (*edicao.anexos, f"Memória de cálculo: {edicao.calculo.memoria.titulo}")
    assert ato.anexos == (tuple(map(str.upper, impressos)) if "sem" in formato else edicao.anexos)
