from datetime import date
from decimal import Decimal as D

from django.urls import reverse

from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import editar_texto
from tarifas.models.redacao import padrao_de
from tests.apoio import gas

DIA = date(2025, 12, 10)


def test_the_reajuste_after_1712_reads_like_it_and_follows_a_postponement(f, reajustar, como):
    versao = reajustar("necta", DIA).versao
    assert "R$ 1,623985/m³ de gás" in versao.artigos
    assert ("1.692" in versao.ementa + versao.artigos, len(versao.considerandos)) == (False, 4)
    (achado,) = [i.achado for i in conferir_versao(versao).novos if i.achado.regra != "vigencia-retroativa"]
    assert "“Nota Técnica nº 0080263566”" in achado.mensagem
    assert "a partir deste ato" in como("analista").get(versao.get_absolute_url()).text
    meus = versao.artigos.replace("a qualquer tempo", "quando quiser")
    adiada = editar_texto(f.analista, versao, "Adiamento", artigos=meus, vigencia_inicio=date(2025, 12, 20))
    assert adiada.artigos == meus.replace("10 de dezembro de 2025", "20 de dezembro de 2025")


def test_a_cost_update_rewrites_the_incisos_or_else_states_its_own(f, necta):
    grupo = {"nome": "Residencial e comercial", "gas": "1.7", "transporte": "0.41", "conta_grafica": "-0.05"}
    versao = gas.calcular(f, "atualizacao-gas", DIA, concessao=necta, grupos=[grupo])
    assert "I – no grupo “Residencial e comercial”, R$ 1,700000/m³ de gás, R$ 0,410000/m³ de transp" in versao.artigos
    assert ("2,269722" in versao.artigos, "1,623985" in versao.artigos) == (True, False)
    assert D("2.06") / D("0.9076") - D("2.269722") < D("0.000001")
    outros = D("2.170128") * D("0.9076") - D("1.623985") - D("0.409215") + D("0.0761")
    versao = gas.calcular(f, "atualizacao-gas", DIA, concessao=necta, grupos=[grupo | {"demais": round(outros, 6)}])
    assert "residenciais e comerciais, R$ 1,700000/m³ de gás e R$ 0,410000/m³ de transporte" in versao.artigos
    assert "R$ -0,050000/m³ nos segmentos residencial e comercial e a R$ -0,007571/m³" in versao.artigos
    assert not {a.regra for a in conferir_versao(versao).achados} & {"total-nao-confere", "artigo-difere-do-calculo"}


def test_the_agency_words_its_acts_and_goes_back(f, reajustar, como):
    gas.preparar(f)
    versao, cliente = reajustar("teste", gas.ANO).versao, como("analista")
    pagina = reverse("admin:redacao_padrao", args=[f.agencia.pk])
    textos = {"artigos_reajuste": "Art. 1º Sobem {percentual} ({percentual_por_extenso}) as margens {dos_anexos}."}
    assert "Sobem 4,87%" in cliente.post(pagina, textos | {"previa": "1"}).text
    assert "não existe" in cliente.post(pagina, {"fecho": "{dia}"}).text
    assert padrao_de(f.agencia) == {}
    cliente.post(pagina, textos | {"vistas": 0})
    assert "Nada foi gravado" in cliente.post(pagina, {"vistas": 0}).text
    cliente.post(reverse("admin:ato_redigir", args=[versao.pk]), {"origem": ""})
    versao.refresh_from_db()
    assert versao.artigos.startswith("Art. 1º Sobem 6,17% (seis inteiros e dezessete centésimos por cento) as margens")
    assert cliente.post(pagina, {"vistas": 1}).status_code == 302
    assert (padrao_de(f.agencia), cliente.get(pagina).text.count("Abrir esta redação")) == ({}, 2)
