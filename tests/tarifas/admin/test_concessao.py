"""A concession's page, and the labels of acts and reajustes."""

import re
from datetime import date, timedelta
from decimal import Decimal

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from concessoes.models import Concessao, Indice, Parametro, RegraDeReajuste, Repasse, ValorDeIndice
from tarifas.acoes.editar import editar_texto
from tarifas.acoes.republicar import republicar
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.termos import Cadastrado, termos_em_uso
from tests.apoio.efeitos import publicado
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import texto

LISTA = "/admin/tarifas/versao/"


def _url(concessao):
    return reverse("admin:concessao_situacao", args=[concessao.slug])


def _termos(setor, *cadastrados, **estado):
    termos = termos_em_uso(SETORES[setor], cadastrados, estado, date(2025, 1, 1))
    return {f"{t.nome} {t.qualificador}".strip(): (t.texto, t.origem) for t in termos}


def test_a_term_comes_from_the_contract_then_the_last_calculation_then_the_default():
    antigo, futuro = (
        Cadastrado(1, "pis_cofins_pct", "", Decimal(n), date(ano, 1, 1), "") for n, ano in ((3, 2020), (4, 2030))
    )
    assert _termos("gas", futuro)["pis_cofins_pct"] == ("9,24", "padrao")
    assert _termos("gas", pis_cofins_pct="9.25")["pis_cofins_pct"] == ("9,25", "calculo")
    assert _termos("gas", futuro, antigo, pis_cofins_pct="9.25")["pis_cofins_pct"] == ("3", "contrato")
    termos = _termos("residuos", Cadastrado(1, "parcela_social_pct", "3", Decimal(1), date(2020, 1, 1), ""))
    assert [v for nome, v in termos.items() if nome.startswith("parcela_social")] == [
        ("0,15", "padrao"),
        ("0,60", "padrao"),
        ("1", "contrato"),
    ]
    assert [termos[nome][0] for nome in ("fiscalizacao_pct", "dias_para_pagar", "id_pct")] == ["2", "30", "–"]
    assert _termos("saneamento")["tarifa_social_volume"] == ("15", "padrao")


def test_necta_shows_its_default_rate_and_only_the_analyst_may_act(como):
    necta = Concessao.objects.get(slug="necta")
    analista, auditor = como("analista"), como("auditor")
    parametros = texto(auditor.get("/admin/concessoes/parametro/", {"concessao__id__exact": necta.pk}))
    assert "PIS/Cofins (%) 9,24 Padrão" in parametros and "0 parâmetros" not in parametros
    assert "Nova deliberação" in texto(analista.get(_url(necta)))
    for concessao in Concessao.objects.filter(slug__in=("necta", "residuos")):
        miolo = auditor.get(_url(concessao)).content.decode().split('id="content"')[1]
        enderecos = set(re.findall(r'href="(/admin/[^"#]*)', miolo.replace("&amp;", "&")))
        um_de_cada = {re.sub(r"\d+", "", endereco): endereco for endereco in enderecos}.values()
        assert [endereco for endereco in um_de_cada if auditor.get(endereco).status_code != 200] == []
    ato = necta.deliberacoes.get(slug="arsesp-1712").versoes.first().get_absolute_url()
    for origem in ("/admin/", "/admin/concessoes/concessao/", ato):
        assert _url(necta) in auditor.get(origem).content.decode()


def test_the_page_joins_what_is_late_coming_and_open_in_a_constant_number_of_queries(f, como):
    concessao, cliente, hoje = f.concessao, como("revisor"), f.concessao.hoje()
    indice = Indice.objects.create(nome="Teste")
    RegraDeReajuste(concessao=concessao, indice=indice).save()
    f.do_acervo(date(2020, 1, 1))

    def crescer(n):
        f.publicada(f.rascunho([tabela(preco=f"2.{n}00000")], vigencia_inicio=hoje + timedelta(30 * n)))
        f.submetida()
        ValorDeIndice.objects.create(indice=indice, mes=date(2020, 2 * n, 1), variacao_pct=Decimal(n))
        Parametro(concessao=concessao, nome="fator_x_pct", valor=Decimal(n), vigente_desde=date(2020, n, 1)).save()
        for tipo, dias, pago in (("fiscalizacao", -5, 40), ("parcela_social", 5, 0), ("taxa_regulacao", -5, 130)):
            dados = {"vencimento": hoje + timedelta(dias), "valor": Decimal(100), "pago": Decimal(pago)}
            Repasse.objects.create(concessao=concessao, tipo=tipo, competencia=date(2020, n, 1), **dados)
        cliente.get(_url(concessao))
        with CaptureQueriesContext(connection) as consultas:
            return cliente.get(_url(concessao)), len(consultas)

    (_, antes), (pagina, depois) = crescer(1), crescer(2)
    assert antes == depois
    divida, itens = pagina.context["divida"], pagina.context["pendencias"]
    assert (divida.aberto, divida.vencido, divida.credito) == (320, 120, 60)
    assert [item.etiqueta for item in itens] == ["Atrasado", "Vencido", "Em revisão", "Em revisão", "Incompleto"]
    assert "Último mês: 04/2020 (2%)" in texto(pagina) and "03/2020" in itens[-1].detalhe
    assert f"A partir de {hoje + timedelta(30):%d/%m/%Y}" in texto(pagina)
    paineis = {p.titulo: [item.texto for item in p.itens] for p in cliente.get("/admin/").context["paineis"]}
    assert "Teste" in paineis["Reajustes atrasados"] and "Teste" not in paineis["Reajustes a vencer"]


def test_the_desk_and_the_page_tell_of_a_concession_left_with_no_table(f, como):
    publicado(f, "suspende", f.do_acervo(date(2022, 1, 1)))
    analista = como("analista")
    assert "Teste Sem tarifa Nenhuma tabela em vigor hoje" in texto(analista.get("/admin/"))
    pagina = texto(analista.get(reverse("admin:concessao_situacao", args=["teste"])))
    assert pagina.count("Nenhuma tabela em vigor hoje Sem tarifa") == 1
    assert "Próximo reajuste 01/01/2023 Sem regra cadastrada" in pagina


def test_the_list_labels_and_filters_acts_by_where_they_stand(f, como):
    def ato(ano, chave, **campos):
        return f.do_acervo(date(ano, 1, 1), tabelas=[tabela(chave)], **campos)

    superada, revogada, suspensa, anulada = ato(2019, "a"), ato(2020, "b"), ato(2021, "c"), ato(2022, "d")
    primeira = f.publicada(f.rascunho([tabela("a")], revoga=[revogada.deliberacao]))
    segunda = republicar(f.analista, primeira, "Erro na ementa")
    editar_texto(f.analista, segunda, "Erro", ementa="Fixa as novas tarifas.")
    f.publicada(segunda)
    publicado(f, "suspende", suspensa), publicado(f, "anula", anulada)
    cliente, dela = como("auditor"), {"deliberacao__concessao__id__exact": f.concessao.pk}
    casos = {"superada": superada, "revogada": revogada, "suspensa": suspensa, "anulada": anulada}
    for codigo, versao in (casos | {"republicada": primeira}).items():
        lista = cliente.get(LISTA, dela | {"situacao": codigo})
        assert list(lista.context["cl"].result_list) == [versao]
        for pagina in (lista, cliente.get(versao.get_absolute_url())):
            assert re.findall(r'class="etiqueta (\w+)', pagina.content.decode())[0] == codigo
    assert segunda in cliente.get(LISTA, dela | {"situacao": "vigente"}).context["cl"].result_list
