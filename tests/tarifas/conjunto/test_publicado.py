import io
import json
import zipfile
from datetime import date

import pytest
from django.urls import reverse

from concessoes.models import Vinculo
from portal.calculo.erros import Recusa
from portal.models import gatilhos
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.republicar import republicar
from tarifas.acoes.verificar import verificar
from tarifas.calculo.efeitos.efeito import Efeito
from tarifas.leitura import ler_tabelas
from tarifas.models import Versao
from tarifas.models.acervo import tabelas_em_vigor
from tests.apoio.fabrica import tabela
from tests.tarifas.conjunto.conftest import MODOS, PRECOS

DEPOIS = date(2024, 6, 1)


def _contas(client, em="2024-07-01"):
    pedido = {"tabela": "geral", "volume": "1", "em": em}
    return [client.get(reverse("api-fatura", args=[slug]), pedido).json().get("total") for slug in MODOS]


def _atos(client, slug):
    return client.get(reverse("api-deliberacoes"), {"concessao": slug}).json()["results"]


def test_each_concession_sees_its_own_part(f, trio, client, trabalhar, mailoutbox):
    f.auditor.email = "sul@example.org"
    f.auditor.save()
    Vinculo.objects.create(conta=f.auditor, concessionaria=trio.sul.concessionaria, recebe_avisos=True)
    versao = f.publicada(trio.reunido())
    slug = versao.deliberacao.slug
    assert versao.publicacao.edicao.ressalvas == ()
    assert _contas(client) == ["2.01", "3.00", "4.02"]
    for concessao, preco in PRECOS.items():
        (sua,) = client.get(reverse("api-tabelas", args=[concessao])).json()["tabelas"]
        assert (sua["chave"], sua["deliberacao"], sua["linhas"][0]["variavel"]) == ("geral", slug, preco)
        assert [(a["slug"], a["concessao"], a["concessoes"]) for a in _atos(client, concessao)] == [
            (slug, concessao, [*MODOS])
        ]
        (elo,) = client.get(reverse("api-publicacoes"), {"concessao": concessao}).json()["results"]
        assert elo["concessao"] == concessao
        assert slug in client.get(reverse("feed-da-concessao", args=[concessao])).text
        pacote = zipfile.ZipFile(io.BytesIO(client.get(reverse("pacote", args=[concessao])).content))
        textos = [client.get(reverse(rota, args=[concessao])).text for rota in ("concessao", "historico")]
        for texto in (textos[0], pacote.read("linhas-faixas.csv").decode()):
            assert [p for p in PRECOS.values() if p.replace(".", ",") in texto] == [preco]
    assert slug in client.get(reverse("busca"), {"q": "Empresa leste"}).text
    assert client.get(reverse("deliberacao", args=[versao.demais_partes()[0].deliberacao.slug])).status_code == 404
    trabalhar()
    assert ["sul@example.org"] in [mensagem.recipients() for mensagem in mailoutbox]


@pytest.mark.demorado
def test_the_files_say_whose_each_table_is_and_read_back(f, trio, client):
    publicacao = f.publicada(trio.reunido()).publicacao
    for formato, endereco in {**publicacao.enderecos(), "docx": publicacao.docx}.items():
        lidas = ler_tabelas(client.get(endereco).content).tabelas
        assert [(t.chave, t.titulo, t.linhas[0]["variavel"]) for t in lidas] == [
            (f"{slug}-geral", f"Segmento geral – {slug.title()}", preco) for slug, preco in PRECOS.items()
        ], formato
    rascunho = trio.rascunho("sul", [], vigencia=DEPOIS)
    with pytest.raises(Recusa, match="é de Norte, e este rascunho é de Sul"):
        gravar_tabelas(f.analista, rascunho, [t.com(anexo=1) for t in lidas], "x")
    gravar_tabelas(f.analista, rascunho, [lidas[1].com(anexo=1)], "x")
    assert [(t.chave, t.titulo) for t in rascunho.ato().tabelas] == [("geral", "Segmento geral")]


def test_a_republication_inherits_the_parts_and_names_the_one_changed(f, trio, client):
    publicada = f.publicada(trio.reunido())
    trio.leste.arredondamento = "truncar"
    trio.leste.save()
    nova = republicar(f.diretor, publicada, "Erro no preço")
    with pytest.raises(Recusa, match="igual à versão publicada"):
        f.submetida(nova)
    gravar_tabelas(f.analista, nova.demais_partes()[0], [tabela(preco="3.019000")], "Correção")
    errata = f.publicada(nova).publicacao.edicao.errata
    assert ([t.titulo for t in errata.tabelas.alteradas], errata.campos) == (["Segmento geral – Sul"], ())
    assert _contas(client) == ["2.01", "3.01", "4.02"]
    assert "Segmento geral – Sul" in client.get(reverse("errata", args=[nova.deliberacao.slug, 2])).text
    assert verificar().danos == []
    gatilhos.remover()
    anexa = nova.demais_partes()[1].tabelas.get()
    nova.demais_partes()[1].tabelas.update(dados=json.loads(json.dumps(anexa.dados).replace("4.015", "4.016")))
    assert ["parte de Leste" in dano.mensagem for dano in verificar().danos] == [True]


def test_revogacao_poupa_concessoes(f, trio, client):
    conjunto = f.publicada(trio.reunido()).deliberacao
    so_do_sul = trio.rascunho("sul", [tabela("outra")], [conjunto], vigencia=DEPOIS)
    (aviso,) = (a for a in conferir_versao(so_do_sul).avisos if a.regra == "revogacao-poupa-concessoes")
    assert "Leste e Norte, que continuam em vigor" in aviso.mensagem
    f.publicada(so_do_sul)
    assert _contas(client) == ["2.01", None, "4.02"]
    assert [_atos(client, slug)[-1]["situacao"] for slug in MODOS] == ["vigente", "revogada", "vigente"]
    pagina = client.get(conjunto.get_absolute_url()).text
    assert "Revogado apenas para Sul" in pagina
    assert "Ato revogado desde" not in pagina


@pytest.mark.parametrize("tipo", ["revoga", "suspende", "anula"])
def test_efeito_alcanca_concessoes(f, trio, client, tipo):
    conjunto = f.publicada(trio.reunido()).deliberacao
    ato = trio.rascunho("sul", [], [conjunto] if tipo == "revoga" else [], vigencia=DEPOIS)
    if tipo != "revoga":
        Versao.objects.filter(pk=ato.pk).update(efeitos=[Efeito(tipo=tipo, alvo=conjunto.referencia).em_json()])
    ato = editar_texto(f.analista, ato, "x", artigos="Art. 1º Cessa o ato anterior.")
    assert any("Leste e Norte, que este ato atinge" in aviso.mensagem for aviso in conferir_versao(ato).avisos)
    f.publicada(ato)
    assert [tabelas_em_vigor(getattr(trio, slug), DEPOIS) for slug in MODOS] == [[], [], []]
    assert _contas(client, "2024-05-31") == ([None] * 3 if tipo == "anula" else ["2.01", "3.00", "4.02"])
