"""Next year's act from the example 1.712: what it inherits, and a slip put right with one click."""

import json
from decimal import Decimal as D

import pytest
from django.core.management import call_command
from django.urls import reverse

from portal.acoes.tokens import criar_token
from portal.calculo.erros import Conflito, SemPermissao
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.corrigir import corrigir
from tarifas.acoes.criar import copia_das_vigentes, criar_deliberacao
from tarifas.acoes.editar import gravar_tabelas
from tarifas.calculo.conferencia import Autos, conferir
from tarifas.calculo.conferencia.revisao import revisar
from tarifas.models import Publicacao, Versao
from tarifas.models.acervo import tabelas_em_vigor


def reajustadas(necta, erro=1):
    def linha(tabela, i):
        novos = {
            c.nome: round(v * D("1.05"), c.casas)
            for c in tabela.colunas
            if c.papel == "valor" and (v := tabela.numero(i, c.nome))
        }
        if (tabela.chave, i) == ("teto-industrial", 2):
            novos["variavel"] *= erro
        return tabela.linhas[i] | novos

    return [
        v.tabela.com(linhas=[linha(v.tabela, i) for i in range(len(v.tabela.linhas))]) for v in tabelas_em_vigor(necta)
    ]


def seguinte(f, necta, erro=1):
    hoje = necta.hoje()
    versao = criar_deliberacao(f.analista, necta, copia_das_vigentes(necta, hoje), ementa="Fixa.", vigencia_inicio=hoje)
    gravar_tabelas(f.analista, versao, reajustadas(necta, erro), "Novos preços")
    return versao


def test_the_next_act_needs_no_justification_and_freezes_those_it_inherits(f, necta):
    versao = seguinte(f, necta)
    assert conferir_versao(versao).pendentes == []
    ressalvas = f.publicada(versao).publicacao.edicao.ressalvas
    assert {r.justificativa for r in ressalvas} == {"Conferido."}
    assert [r.herdada_de for r in ressalvas] == [""] * 4 and "herdada_de" not in ressalvas[0].em_json()
    herdados = conferir_versao(seguinte(f, necta)).ressalvas()
    assert [r.em_json()["herdada_de"] for r in herdados] == [versao.deliberacao.titulo] * 4


def test_the_13_findings_of_the_original_have_6_causes(f):

    ato = Publicacao.objects.get(deliberacao__slug="arsesp-1712", numero=1).edicao
    achados = conferir(Autos(ato.tabelas, ato.dispositivos))
    assert (len(achados), len(revisar(achados, ato.tabelas, {}, {}))) == (13, 6)


def test_a_click_is_an_edit_and_applies_once(f, necta, como):
    versao = f.aprovada(seguinte(f, necta, erro=10))
    item = conferir_versao(versao).novos[0]
    assert item.correcao.id not in como("revisor").get(versao.get_absolute_url()).text
    with pytest.raises(SemPermissao):
        corrigir(f.revisor, versao, item.correcao.id)
    cliente, url = como("analista"), reverse("admin:ato_corrigir", args=[versao.pk])
    for resposta in ("Correção gravada", "Nada foi alterado"):
        assert resposta in cliente.post(url, {"correcao": item.correcao.id}, follow=True).text
    atual = Versao.objects.get(pk=versao.pk)
    assert (atual.estado, atual.aprovada_por, list(atual.ato().tabelas)) == ("rascunho", None, reajustadas(necta))


def test_the_api_applies_only_the_finding_that_it_showed(f, necta, client):
    versao, conta = seguinte(f, necta, erro=100), {"Authorization": f"Bearer {criar_token(f.analista, 'teste')}"}
    url = f"/api/v1/minutas/{versao.pk}/"
    vencida = client.get(url, headers=conta).json()["achados"][0]["correcao"]["id"]
    gravar_tabelas(f.analista, versao, reajustadas(necta, 10), "Outro valor")
    with pytest.raises(Conflito):
        corrigir(f.analista, versao, vencida)
    pedido = {"correcao": client.get(url, headers=conta).json()["achados"][0]["correcao"]["id"]}
    minuta = client.post(f"{url}correcoes/", pedido, content_type="application/json", headers=conta).json()
    assert "sobem 5%" in minuta["mudanca"]
    assert {"1.712" in achado["herdada_de"] for achado in minuta["achados"]} == {True}


def test_the_command_keeps_every_place_and_names_the_cause(necta, tmp_path, capsys):
    (arquivo := tmp_path / "ato.json").write_text(
        json.dumps({"tabelas": [t.em_json() for t in reajustadas(necta, 10)]})
    )
    call_command("conferir", str(arquivo), "--concessao", "necta")
    resposta = json.loads(capsys.readouterr().out)
    novos = [achado for achado in resposta["achados"] if not achado["herdada_de"]]
    assert "sobem 5%" in resposta["mudanca"]
    assert {a["regra"] for a in novos} == {"foge-da-regra", "longe-do-vigente", "fora-de-escala", "salto-na-fatura"}
    assert {a["causa"] for a in novos} == {a["id"] for a in novos if a["correcoes"]}
