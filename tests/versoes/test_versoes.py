"""Each release's stored installation still opens, and its interface still holds."""

import copy
import json
import zipfile

import pytest

from tests.apoio.compartilhado import contem
from tests.apoio.instalacao import Instalacao
from tests.versoes import interface
from tests.versoes.guardar import PASTA
from tests.versoes.quebras import Comparacao

de_cada_versao = pytest.mark.parametrize("versao", sorted(p.parent.name for p in PASTA.glob("*/openapi.json")))
USAR = """
    from tarifas.acoes.editar import editar_texto
    from tests.apoio.fabrica import Fabrica
    from tests.versoes.interface import respostas
    dadas = respostas({urls})
    f, aberta = Fabrica(), Versao.objects.get(deliberacao__slug="arsesp-1712", numero=3)
    editar_texto(f.analista, aberta, motivo="Correção", artigos=aberta.artigos.replace("Anexo 6", "Anexo 1"))
    assert f.publicada(aberta).publicacao.edicao.errata
    from concessoes.acoes.vigiar import varrer_livros
    lancados = Lancamento.objects.count()
    varrer_livros()
    assert Lancamento.objects.count() == lancados, "an upgrade books nothing until staff agree"
    print(json.dumps(dadas))
"""


def _ler(versao, nome):
    return json.loads((PASTA / versao / f"{nome}.json").read_text())


@pytest.mark.processos
@de_cada_versao
def test_a_stored_installation_opens_whole_and_its_draft_can_be_published(versao, tmp_path):
    """On SQLite the database file itself is opened. On PostgreSQL, its backup is restored."""
    with zipfile.ZipFile(PASTA / versao / "instalacao.zip") as pacote:
        pacote.extractall(tmp_path)
    with zipfile.ZipFile(tmp_path / "copia.zip") as copia:
        tabelas = json.loads(copia.read("manifesto.json"))["tabelas"]
    guardadas = json.loads((tmp_path / "respostas.json").read_text())
    with Instalacao(tmp_path) as portal:
        portal.manage(*(("restaurar_copia", "copia.zip") if portal.banco else ("preparar",)))
        assert not [t for t in tabelas if portal.sql(f"SELECT COUNT(*) FROM {t}")[0][0] < tabelas[t]["linhas"]]
        assert contem(portal.python(USAR.format(urls=list(guardadas))), guardadas) == guardadas
        laudo = json.loads(portal.manage("verificar").stdout)
    assert (laudo["publicacoes"], laudo["avisos"]) == (tabelas["tarifas_publicacao"]["linhas"] + 1, [])


@de_cada_versao
def test_the_api_honours_the_stored_schema(versao, db):
    assert list(Comparacao(_ler(versao, "openapi"), interface.esquema()).quebras()) == []


@de_cada_versao
def test_no_command_flag_or_route_is_gone(versao):
    antes, comandos = _ler(versao, "interface"), interface.comandos()
    assert set(antes["rotas"]) <= set(interface.rotas())
    for nome, comando in antes["comandos"].items():
        assert comandos[nome]["exige"] == comando["exige"]
        assert set(comando["aceita"]) <= set(comandos[nome]["aceita"])


@pytest.mark.parametrize(
    ("modelo", "mudar", "quebra"),
    [
        ("Cabeca", lambda m: m["properties"].pop("elo"), "elo: removed"),
        ("Cabeca", lambda m: m["properties"]["sequencia"].update(type=["integer", "null"]), "type changed"),
        ("Cabeca", lambda m: m["required"].remove("elo"), "elo: no longer required"),
        ("Cabeca", lambda m: m["properties"].update(novo={"type": "string"}), None),
        ("Republicacao", lambda m: m["required"].append("acervo_diario"), "acervo_diario: now required"),
        ("Republicacao", lambda m: m["properties"]["acervo_diario"].update(maxLength=9), "maxLength is stricter"),
        ("Republicacao", lambda m: m["properties"]["acervo_diario"].update(maxLength=999), None),
        ("Republicacao", lambda m: m["properties"]["acervo_diario"].update(enum=["DOE"]), "a choice was withdrawn"),
    ],
)
def test_the_comparison_tells_a_break_from_an_addition(modelo, mudar, quebra):
    novo = copy.deepcopy(antigo := _ler("1.0", "openapi"))
    modelos = novo["components"]["schemas"]
    mudar(modelos.get(modelo) or modelos[f"{modelo}Request"])
    quebras = list(Comparacao(antigo, novo).quebras())
    assert [q.endswith(quebra) for q in quebras] == ([True] if quebra else [])
