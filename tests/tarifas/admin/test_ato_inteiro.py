"""A whole act, from one upload or paste to a draft."""

import io
from datetime import date

import docx
import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from docx.oxml import parse_xml

from portal import arquivos
from portal.models import Evento
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import editar_texto
from tarifas.acoes.republicar import republicar
from tarifas.leitura.chaves import chaves_herdadas
from tarifas.models import Deliberacao, Versao
from tests.apoio.compartilhado import compartilhado
from tests.apoio.fabrica import tabela
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto

ENVIAR = "/admin/tarifas/versao/enviar/"
ARTIGOS = """DELIBERAÇÃO AGT Nº 40, de 3 de março de 2025
Dispõe sobre o reajuste das tarifas da Empresa teste.
A Diretoria da Agência de Teste, no uso de suas atribuições,
Considerando o contrato de concessão;
DELIBERA:
Art. 1º Ficam aprovadas as tabelas do Anexo 1.
Art. 2º Revoga-se a Deliberação AGT nº 12, de 5 de março de 2024.
Art. 3º Esta Deliberação entra em vigor em 10 de março de 2025.
ANEXO 1 - TARIFAS
"""
REGRA = "Nota do Faturamento: Os encargos variáveis são aplicados em cascata.\n"
LOJAS = f"SEGMENTO LOJAS\nClasse\tVolume\tTermo variável\n1\tAté 10\t2,100000\n2\t> 10\t2,000000\n{REGRA}"
HOTEIS = f"SEGMENTO HOTÉIS\nClasse\tVolume\tTermo variável\n1\tAté 10\t3,100000\n2\t> 10\t3,000000\n{REGRA}"
ATO = ARTIGOS + LOJAS + HOTEIS


def _confirmar(cliente, pagina, **mudancas):
    return cliente.post(pagina.request["PATH_INFO"], campos(pagina, **mudancas))


def _versao(numero=40):
    return Versao.objects.filter(deliberacao__numero=numero).latest("id")


def _precos(versao):
    return {t.chave: t.linhas[0]["variavel"] for t in versao.ato().tabelas}


def _dispensando(pagina):
    return [pagina.context["pendencias"].tudo.valor]


@pytest.fixture
def cliente(f, como):
    return como("analista")


@pytest.fixture
def rascunho(cliente):
    assert _confirmar(cliente, cliente.post(ENVIAR, {"texto": ATO})).status_code == 302
    return _versao()


def test_one_paste_gives_the_whole_draft_and_a_second_click_nothing_more(f, cliente):
    pagina = cliente.post(ENVIAR, {"texto": ATO})
    assert not f.concessao.deliberacoes.exists()
    assert _confirmar(cliente, pagina).url.endswith("/passo/submeter/")
    ato, eventos = _versao().ato(), Evento.objects.count()
    assert (ato.concessao.slug, ato.data, ato.vigencia_inicio) == ("teste", date(2025, 3, 3), date(2025, 3, 10))
    assert (ato.natureza, len(ato.considerandos), len(ato.dispositivos), ato.anexos) == ("reajuste", 1, 3, ("TARIFAS",))
    assert [r.titulo for r in ato.revoga] == ["Deliberação AGT nº 12, de 5 de março de 2024"]
    assert _precos(_versao()) == {"teto-lojas": "2.100000", "teto-hoteis": "3.100000"}
    assert _confirmar(cliente, pagina).url == _versao().get_absolute_url()
    assert Evento.objects.count() == eventos

    de_volta = _confirmar(cliente, pagina, processo="77")
    assert "O portal já tem Deliberação AGT nº 40" in texto(de_volta)
    assert _versao().processo == ""
    _confirmar(cliente, de_volta)
    assert (_versao().processo, Versao.objects.filter(deliberacao__numero=40).count()) == ("77", 1)


def test_a_refusal_writes_nothing_and_keeps_what_was_typed(f, cliente):
    recusada = _confirmar(cliente, cliente.post(ENVIAR, {"texto": ATO}), anexos="", processo="77")
    assert "O ato não tem o Anexo 1" in texto(recusada)
    assert not f.concessao.deliberacoes.exists()
    _confirmar(cliente, recusada, anexos="Preços")
    assert (_versao().processo, _versao().anexos) == ("77", ["Preços"])
    assert campos(cliente.post(ENVIAR, {"texto": "Só uma frase."}))["texto"][0].strip() == "Só uma frase."


def test_an_expired_file_is_asked_for_again_and_what_was_typed_stays(cliente):
    pagina = cliente.post(ENVIAR, {"texto": ATO})
    for nome in arquivos.listar("previas"):
        if arquivos.sha256(ATO.encode()) in nome:
            default_storage.delete(nome)
    pedido = _confirmar(cliente, pagina, processo="77")
    outro = _confirmar(cliente, pedido, texto=ARTIGOS + LOJAS)
    assert "não é o mesmo conteúdo" in texto(outro)
    _confirmar(cliente, _confirmar(cliente, outro, texto=ATO))
    assert _versao().processo == "77"


def test_an_unnamed_concession_is_asked_and_then_lends_its_keys(f, cliente):
    f.do_acervo(date(2024, 3, 5), numero=12, tabelas=[tabela("comercio", titulo="Lojas")])
    pagina = cliente.post(
        ENVIAR, {"texto": ATO.replace("da Empresa teste", "de gás").replace("de Teste", "Reguladora")}
    )
    assert [campo.name for campo in pagina.context["a_completar"]] == ["concessao"]
    revista = _confirmar(cliente, pagina, concessao=f.concessao.pk, **{"t1-celula-variavel": ["3,5", "3,0"]})
    assert "Substitui a que está em vigor" in texto(revista)
    _confirmar(cliente, revista)
    assert _precos(_versao()) == {"comercio": "2.100000", "teto-hoteis": "3.500000"}
    assert [ato.versoes.count() for ato in _versao().revogadas()] == [1]


@pytest.mark.parametrize(
    ("novas", "esperado"),
    [
        (["Segmento Residencial"], {"n0": "a"}),
        (["Residencial Social"], {}),
        (["Residencial", "Categoria residencial"], {}),
    ],
)
def test_a_key_is_lent_only_to_the_one_table_of_the_same_name(novas, esperado):
    lidas = [tabela(f"n{n}", titulo=titulo) for n, titulo in enumerate(novas)]
    assert chaves_herdadas(lidas, [tabela("a", titulo="Residencial")]) == esperado


def test_a_revoked_act_cited_without_its_date_asks_for_it(cliente):
    pagina = cliente.post(ENVIAR, {"texto": ATO.replace(", de 5 de março de 2024", "")})
    recusada = _confirmar(cliente, pagina)
    assert "Informe-a, ou desmarque" in texto(recusada)
    _confirmar(cliente, recusada, **{"citado-0-data": "05/03/2024"})
    assert Deliberacao.objects.get(slug="agt-12").data == date(2024, 3, 5)


def test_only_an_arquivista_enters_an_archive_act(cliente, como):
    do_acervo, arquivista = {"acervo_data": "04/03/2025", "acervo_diario": "DOE"}, como("arquivista")
    _confirmar(cliente, cliente.post(ENVIAR, {"texto": ATO}), **do_acervo)
    _confirmar(arquivista, arquivista.post(ENVIAR, {"texto": ATO.replace("Nº 40", "Nº 41")}), **do_acervo)
    assert (_versao().acervo_data, _versao(41).acervo_data) == (None, date(2025, 3, 4))


@pytest.mark.parametrize("manter", [[], ["teto-hoteis"]])
def test_the_file_of_a_published_act_is_its_republication(f, cliente, rascunho, manter):
    f.publicada(rascunho)
    pagina = cliente.post(ENVIAR, {"texto": ARTIGOS + LOJAS.replace("2,100000", "2,200000")})
    assert texto(pagina).index("Tabelas que o arquivo não traz: 1") < texto(pagina).index("Onde se lê")
    assert _confirmar(cliente, pagina).status_code == 200
    for _ in range(2):
        assert _confirmar(cliente, pagina, motivo_republicacao="Erro", manter=manter).status_code == 302
    assert _versao().numero == 2
    assert _precos(_versao()) == {"teto-lojas": "2.200000"} | dict.fromkeys(manter, "3.100000")


def test_a_file_over_an_open_draft_shows_what_changes_and_whose_it_is(f, cliente, rascunho):
    outro = (ARTIGOS + HOTEIS + LOJAS).replace("Nº 40", "Nº 41").replace("2,100000", "2,200000")
    pagina = cliente.post(f"/admin/tarifas/versao/{rascunho.pk}/enviar/", {"texto": outro})
    assert "O arquivo traz o número 41" in texto(pagina) and "de 2,100000 para 2,200000" in texto(pagina)
    assert _confirmar(cliente, pagina).status_code == 200
    editar_texto(f.arquivista, rascunho, "Ajuste", signatario="Diretor")
    vencida = _confirmar(cliente, pagina, outro_ato="on", processo="77")
    assert "O rascunho mudou" in texto(vencida)
    _confirmar(cliente, vencida)
    nova = _versao(41)
    assert (nova.pk, nova.processo, nova.signatario) == (rascunho.pk, "77", "Diretor")
    assert list(_precos(nova).items()) == [("teto-hoteis", "3.100000"), ("teto-lojas", "2.200000")]


def test_the_first_view_already_has_the_acts_errors_and_what_its_tables_inherit(f, cliente):
    f.rascunho([tabela("teto-lojas", custo_gas="1.5")], numero=40, data=date(2025, 3, 3))
    pagina = cliente.post(ENVIAR, {"texto": ATO.replace("- TARIFAS", "- Área de Concessão da Outra")})
    assert ["outra concessionária" in erro.mensagem for erro in pagina.context["erros"]] == [True]
    assert pagina.context["diferencas"] == _confirmar(cliente, pagina, atualizar="").context["diferencas"]


def test_a_table_left_out_at_the_last_moment_is_not_dropped_unseen(cliente, rascunho):
    revista = _confirmar(cliente, cliente.post(ENVIAR, {"texto": ATO}), **{"t1-incluir": []})
    assert "também sairia do ato: SEGMENTO HOTÉIS" in texto(revista)
    _confirmar(cliente, revista, manter="teto-hoteis")
    assert rascunho.tabelas.count() == 2


@pytest.mark.parametrize("formato", ["docx", "pdf"])
def test_the_portals_own_file_changes_nothing(f, cliente, rascunho, formato):
    enderecos = {"docx": "/deliberacoes/agt-40/versoes/1/ato.docx", **f.publicada(rascunho).publicacao.enderecos()}
    arquivo = cliente.get(enderecos[formato]).content
    pagina = cliente.post(ENVIAR, {"arquivo": SimpleUploadedFile(f"ato.{formato}", arquivo)})
    assert (pagina.context["botao"], pagina.context["diferencas"].exposicao.resumo) == ("Abrir a republicação", [])


def test_the_import_of_tables_says_that_there_is_text_and_leads_to_it(f, cliente):
    url = f"/admin/tarifas/versao/{f.rascunho(numero=40, data=date(2025, 3, 3)).pk}/"
    previa = cliente.post(f"{url}importar/", {"texto": ATO})
    assert "Ficam de fora: a ementa, o preâmbulo, os considerandos, os artigos" in texto(previa)
    _confirmar(cliente, cliente.post(f"{url}enviar/", campos(previa, **{"t0-chave": "geral"})))
    assert (list(_precos(_versao())), _versao().ementa[:6]) == (["geral", "teto-hoteis"], "Dispõe")


@pytest.mark.parametrize(("colado", "restam"), [(LOJAS + HOTEIS, 2), (LOJAS, 3)])
def test_most_of_a_republications_tables_replace_them_all_and_one_does_not(f, cliente, colado, restam):
    publicada = f.publicada(f.rascunho([tabela(chave) for chave in ("teto-lojas", "teto-hoteis", "geral")]))
    nova = republicar(f.analista, publicada, "Erro")
    previa = cliente.post(f"/admin/tarifas/versao/{nova.pk}/importar/", {"texto": colado})
    assert texto(previa).index("Retirar do rascunho") < texto(previa).index("Importar esta tabela")
    _confirmar(cliente, previa)
    assert nova.tabelas.count() == restam


def test_tracked_changes_must_be_acknowledged(f, cliente):
    documento, arquivo = docx.Document(), io.BytesIO()
    paragrafos = [documento.add_paragraph(linha) for linha in ARTIGOS.splitlines()[:-1]]
    w = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    paragrafos[5]._p.append(parse_xml(f'<ins xmlns="{w}"><r><t> Sem ICMS.</t></r></ins>'))
    documento.save(arquivo)
    pagina = cliente.post(ENVIAR, {"arquivo": SimpleUploadedFile("ato.docx", arquivo.getvalue())})
    assert "por resolver" in texto(_confirmar(cliente, pagina))
    assert not f.concessao.deliberacoes.exists()
    _confirmar(cliente, pagina, dispensar=_dispensando(pagina))
    assert "altera" in Evento.objects.filter(acao="Sobras dispensadas na importação").get().detalhe


def test_justify_and_send_at_once_then_decide_on_the_desk(f, como):
    versao = f.rascunho(vigencia_inicio=date(2020, 1, 1))
    analista, revisor, diretor = map(como, ("analista", "revisor", "diretor"))
    passo, aviso = f"/admin/tarifas/versao/{versao.pk}/passo/", conferir_versao(versao).avisos[0].id
    pagina = analista.get(f"{passo}submeter/")
    assert "Retroage." in texto(_confirmar(analista, pagina, visto="outro", **{aviso: "Retroage."}))
    assert not versao.justificativas.exists()
    _confirmar(analista, pagina, **{aviso: "Retroage."})
    mesa = revisor.get("/admin/")
    assert "Justificativa: Retroage." in texto(mesa)
    editar_texto(f.analista, versao, "Ajuste", processo="77")
    f.submetida(versao)
    assert "O conteúdo mudou" in texto(revisor.post(f"{passo}aprovar/", campos(mesa)))
    revisor.post(f"{passo}aprovar/", campos(revisor.get("/admin/")))
    diretor.post(f"{passo}publicar/", campos(diretor.get("/admin/")))
    assert Versao.objects.get(pk=versao.pk).estado == "publicada"


@pytest.mark.demorado
@pytest.mark.parametrize(
    ("nome", "numero", "data", "artigos", "vigencia", "com_tabelas"),
    [
        ("aneel-reh-2044-2016", 2044, "2016-04-05", 2, None, False),
        ("aneel-reh-3064-2022", 3064, "2022-07-12", 9, "2022-07-13", True),
        ("aneel-reh-3080-2022", 3080, "2022-07-26", 13, "2022-07-30", True),
        ("arsae-127-2019", 127, "2019-06-25", 5, "2019-08-01", True),
        ("arsae-141-2020", 141, "2020-06-22", 6, "2020-08-01", False),
        ("arsae-173-2022", 173, "2022-11-24", 17, "2023-01-01", True),
        ("arsae-197-2024", 197, "2024-11-28", 4, "2025-01-01", True),
    ],
)
def test_each_real_pdf_gives_its_draft(f, como, nome, numero, data, artigos, vigencia, com_tabelas):
    concessao, cliente = f.nova_concessao("real", "energia" if "aneel" in nome else "saneamento"), como("arquivista")
    arquivo = SimpleUploadedFile("ato.pdf", compartilhado(f"data/atos/{nome}.pdf").read_bytes())
    pagina = cliente.post(ENVIAR, {"arquivo": arquivo})
    faltam = {campo.name for campo in pagina.context["a_completar"]} - {"concessao"}
    assert faltam == (set() if vigencia else {"vigencia_inicio"})  # 2.044 sets no tariffs, and gives no gazette date
    digitados = dict.fromkeys(faltam, vigencia := vigencia or data)
    pagina = _confirmar(cliente, pagina, concessao=concessao.pk, atualizar="", **digitados)
    resposta = _confirmar(cliente, pagina, dispensar=_dispensando(pagina))
    assert resposta.status_code == 302, resposta.context["form"].errors
    ato = Versao.objects.get(deliberacao__concessao=concessao).ato()
    assert (ato.numero, str(ato.data), str(ato.vigencia_inicio)) == (numero, data, vigencia)
    assert sum(d.nivel == 0 for d in ato.dispositivos if not d.caminho.startswith("Anexo")) == artigos
    assert (bool(ato.tabelas), "Nenhuma tabela foi lida" in texto(pagina)) == (com_tabelas, not com_tabelas)
