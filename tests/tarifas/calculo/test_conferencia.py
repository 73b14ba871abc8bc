"""One test for each rule, under the rule's name."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal as D

import pytest

from portal.calculo.erros import Recusa
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.conferir import conferir_arquivo, conferir_versao, justificar
from tarifas.acoes.criar import copia_das_vigentes, criar_deliberacao
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.publicar import publicar
from tarifas.acoes.reajuste.iniciar import iniciar_reajuste
from tarifas.acoes.republicar import republicar
from tarifas.calculo.conferencia import REGRAS, Autos, catalogo, conferir
from tarifas.calculo.dispositivos import ler_dispositivos
from tarifas.calculo.roteiro import Roteiro
from tarifas.leitura import ler_tabelas
from tarifas.models import Publicacao, Versao
from tarifas.models.acervo import acervo
from tests.apoio import fabrica
from tests.apoio import gas as de_gas
from tests.apoio.compartilhado import RAIZ
from tests.apoio.fabrica import tabela
from tests.tarifas.calculo import test_conferencia_do_texto, test_redacao
from tests.tarifas.conjunto import test_publicado
from tests.tarifas.efeitos import test_conferencia as dos_efeitos


def faixas(*linhas, **campos):
    nomes = ("ate", "variavel", "fixo", "classe")
    return tabela(
        linhas=[{"classe": str(n)} | dict(zip(nomes, x, strict=False)) for n, x in enumerate(linhas, 1)], **campos
    )


def achados(*tabelas, **autos):
    return [(a.regra, a.gravidade, a.linha) for a in conferir(Autos(tabelas, **autos))]


def do_arquivo(*faixas, nota="Em cascata."):
    texto = "\n".join(["Volume;Tarifa", *(f"{faixa};2,00" for faixa in faixas), nota])
    return [(a.regra, a.classe) for a in conferir_arquivo(ler_tabelas(texto.encode()))]


def da_versao(versao):
    return [a.regra for a in conferir_versao(Versao.objects.get(pk=versao.pk)).achados]


def publicadas(slug, chave="", linha=0, **celulas):
    tabelas = Publicacao.objects.get(deliberacao__concessao__slug=slug).edicao.tabelas
    return [
        t.com(linhas=[x | (celulas if (t.chave, i) == (chave, linha) else {}) for i, x in enumerate(t.linhas)])
        for t in tabelas
    ]


def test_every_rule_has_a_test_and_is_in_the_catalogue():
    testes = {
        *globals(),
        *vars(test_redacao),
        *vars(test_conferencia_do_texto),
        *vars(test_publicado),
        *vars(dos_efeitos),
    }
    assert [r.codigo for r in REGRAS if f"test_{r.codigo.replace('-', '_')}" not in testes] == []
    assert (RAIZ / "docs/checks.md").read_text() == catalogo()


@pytest.mark.parametrize("slug", ["noroeste", "residuos", "atacado", "energia"])
def test_a_calculated_act_raises_nothing(db, slug):
    assert Publicacao.objects.get(deliberacao__concessao__slug=slug).edicao.ressalvas == ()


def test_leitura():
    assert do_arquivo("0 a 1.0.0", "> 100") == [("leitura", "1")]


def test_leitura_a_confirmar():
    assert do_arquivo("0 a 10", "> 10", nota="") == [("leitura-a-confirmar", None)]


def test_faixas_com_lacuna():
    assert do_arquivo("0 a 10", "11 a 20", "20,01 a 30,00", "> 32") == [("faixas-com-lacuna", "4")]


def test_faixas_sobrepostas():
    assert do_arquivo("0 a 10", "> 9") == [("faixas-sobrepostas", "2")]


def test_regra_ausente():
    assert achados(tabela(regra=None)) == [("regra-ausente", "erro", None)]


def test_faixas_fora_de_ordem():
    assert achados(faixas((10, 2), (10, 2), (None, 2))) == [("faixas-fora-de-ordem", "erro", 2)]


def test_ultima_faixa_fechada():
    assert achados(faixas((10, 2))) == [("ultima-faixa-fechada", "erro", 1)]


def test_classe_fora_de_sequencia():
    assert achados(faixas((1, 2, 0, 1), (2, 2, 0, 3), (None, 2, 0, 4))) == [("classe-fora-de-sequencia", "aviso", 2)]


def test_salto_na_fatura():
    um_por_cento, mais = (faixas((100, 1), (None, preco), regra="independente") for preco in ("1.01", "1.0101"))
    assert (achados(um_por_cento), achados(mais)) == ([], [("salto-na-fatura", "aviso", 2)])
    assert achados(mais, parametros={"tolerancia_salto_pct": D(2)}) == []


def test_valor_ausente():
    assert achados(faixas((10, 2, 5), (None, 2))) == [("valor-ausente", "erro", 2)]


def test_valor_negativo():
    assert achados(faixas((None, -2))) == [("valor-negativo", "erro", 1)]


def test_casas_em_excesso():
    assert achados(faixas((None, "2.1234567"))) == [("casas-em-excesso", "aviso", 1)]


def test_linha_repetida():
    assert achados(faixas((None, 2, 0, "Postos"), (None, 2, 0, "postos"), regra="por_classe")) == [
        ("linha-repetida", "erro", 2)
    ]


def test_fora_de_escala():
    assert achados(faixas((1, 3), (2, 29), (None, "2.8"))) == [("fora-de-escala", "aviso", 2)]


def test_longe_do_vigente():
    assert achados(faixas((None, 20)), vigentes=[faixas((None, 2))]) == [("longe-do-vigente", "aviso", 1)]
    assert achados(faixas((None, "0.5"), acrescimo=2), vigentes=[faixas((None, "2.6"), custo_gas=2)]) == []


def test_custo_do_gas_perdido(f):
    teto = tabela(custo_gas=1, grupo="Geral")
    ato = f.rascunho().ato()

    def avisa(nova, **autos):
        return "custo-do-gas-perdido" in [regra for regra, *_ in achados(nova, vigentes=[teto], **autos)]

    novas = [tabela(), teto.com(grupo=""), teto, teto.com(custo_gas=None, acrescimo=1)]
    assert [avisa(nova, ato=ato) for nova in novas] == [True, True, False, False]
    assert not avisa(tabela())


def test_abaixo_do_custo_do_gas():
    assert achados(faixas((None, 2), custo_gas="2.1")) == [("abaixo-do-custo-do-gas", "erro", 1)]


def test_difere_do_calculo(f):
    nova = republicar(f.analista, Versao.objects.get(deliberacao__concessao__slug="residuos"), "Erro")
    gravar_tabelas(f.analista, nova, publicadas("residuos", "rpu", tonelada="150"), "x")
    assert da_versao(nova) == ["difere-do-calculo"]


def test_total_nao_confere():
    texto = "Art. 1º Gás e transporte: R$ 1,50/m³ e R$ 0,50/m³.\nArt. 2º O custo total é de R$ {}/m³."
    assert achados(dispositivos=ler_dispositivos(texto.format("2,203614"))) == []
    assert achados(dispositivos=ler_dispositivos(texto.format("2,230614"))) == [("total-nao-confere", "aviso", None)]
    linhas = [{"item": "A", "valor": 1}, {"item": "B", "valor": 2}, {"item": "Total", "valor": 4}]
    assert achados(tabela(tipo="valores", linhas=linhas)) == [("total-nao-confere", "aviso", 3)]


def test_duf_nao_cai(db):
    assert achados(*publicadas("noroeste", "duf", 4, tarifa="4.96")) == [("duf-nao-cai", "erro", 5)]


def test_duf_incompleto(db):
    assert achados(*publicadas("noroeste", "duf", 29, viagem="31")) == [("duf-incompleto", "erro", 1)]


def test_receita_difere_do_cta(db):
    assert achados(*publicadas("atacado", "tarifas-efetivas", 2, te="210.99")) == [
        ("receita-difere-do-cta", "erro", None)
    ]


def test_categoria_fora_do_fu(db):
    assert achados(*publicadas("residuos", "rdo", minimo="7.50")) == [("categoria-fora-do-fu", "erro", 1)]


def test_outra_concessionaria():
    nomes = {"nomes_proprios": ["Necta"], "nomes_alheios": ["Comgás"]}
    assert achados(tabela(notas=["Vale para a COMGAS."]), **nomes) == [("outra-concessionaria", "aviso", None)]
    assert achados(tabela(titulo="Área de concessão da Naturgy"), **nomes) == [("outra-concessionaria", "erro", None)]
    assert achados(tabela(titulo="Área de concessão da NECTA"), **nomes) == []


def test_anexo_inexistente():
    texto = ler_dispositivos("Art. 1º Ver os Anexos 1 e 2 e o Anexo 4 do Contrato.")
    assert achados(tabela(), dispositivos=texto, anexos={1: "A"}) == [("anexo-inexistente", "erro", None)]


def test_anexo_vazio(f):
    assert da_versao(f.rascunho(anexos=["A", "B"])) == ["anexo-vazio"]


def test_vigencia_diverge_do_texto(f):
    antes = f.rascunho()
    adiada = editar_texto(f.analista, antes, "x", vigencia_inicio=f.concessao.hoje() + timedelta(3))
    assert da_versao(adiada) == []
    assert da_versao(editar_texto(f.analista, adiada, "x", artigos=antes.artigos)) == ["vigencia-diverge-do-texto"]


def test_tabela_retirada(f):
    antiga = f.do_acervo(date(2020, 1, 1), tabelas=[tabela(), tabela("outra")])
    assert (da_versao(f.rascunho()), da_versao(f.rascunho(revoga=[antiga.deliberacao]))) == ([], ["tabela-retirada"])


def test_regra_alterada():
    assert achados(tabela(regra="independente"), vigentes=[tabela()]) == [("regra-alterada", "aviso", None)]


def test_vigencia_retroativa(f):
    assert da_versao(f.rascunho(vigencia_inicio=date(2020, 1, 1))) == ["vigencia-retroativa"]


def test_vigencia_sobreposta(f):
    aprovada = f.aprovada()
    f.publicada()
    assert da_versao(f.rascunho()) == ["vigencia-sobreposta"]
    with pytest.raises(Recusa, match="Outro ato fixa"):
        publicar(f.diretor, aprovada, "DOE")


def test_efeitos_alterados(f):
    ato = f.rascunho(vigencia_inicio=date(2024, 1, 1), data=date(2024, 1, 1)).ato()
    de_julho = ato.com(efeitos_desde=date(2024, 7, 1))
    assert achados(ato=ato, anterior=de_julho) == [("efeitos-alterados", "aviso", None)]
    assert achados(ato=de_julho, anterior=de_julho) == achados(ato=de_julho, anterior=ato) == []


def test_arredondamento_alterado(f):
    ato = f.rascunho().ato()
    truncado = ato.com(concessao=ato.concessao.com(arredondamento="truncar"))
    assert achados(ato=truncado, anterior=ato) == [("arredondamento-alterado", "aviso", None)]
    assert achados(ato=truncado, anterior=truncado) == []


def test_revogacao_reciproca(db):
    ato = Publicacao.objects.filter(deliberacao__concessao__slug="necta", numero=2).get().edicao
    outro = replace(acervo().do_ato(ato.slug)[0], ato=ato.revoga[0].slug, revoga=(ato.slug,))
    assert ("revogacao-reciproca", "erro", None) in achados(ato=ato, marcos=[outro])


def test_revogacao_retirada(f):
    publicada = f.publicada(f.rascunho(revoga=[f.do_acervo(date(2020, 1, 1)).deliberacao]))
    assert da_versao(editar_texto(f.analista, republicar(f.analista, publicada, "Erro"), "x", revoga=[])) == [
        "revogacao-retirada"
    ]


def test_reajuste_antes_de_um_ano(f):
    f.do_acervo(f.concessao.hoje() - timedelta(360), natureza="revisao", tabelas=[tabela("outra")])
    assert da_versao(f.rascunho(natureza="reajuste")) == ["reajuste-antes-de-um-ano"]


def test_base_desatualizada(f, necta, trabalhar):
    copia = criar_deliberacao(
        f.analista, necta, copia_das_vigentes(necta, necta.hoje()), ementa="E.", vigencia_inicio=necta.hoje()
    )
    calculada = Versao.objects.get(
        pk=trabalhar(iniciar_reajuste(f.analista, necta, date(2025, 12, 10))).resultado["versao"]
    )
    nova = republicar(f.analista, Versao.objects.get(deliberacao__slug="arsesp-1712", numero=2), "O Anexo 6 não existe")
    f.publicada(editar_texto(f.analista, nova, "x", artigos=nova.artigos.replace(" do Anexo 6", "")))
    assert "base-desatualizada" in [aviso.regra for aviso in conferir_versao(copia).avisos]
    with pytest.raises(Recusa, match="Refaça o cálculo"):
        f.aprovada(calculada)


def test_an_erro_blocks_and_an_aviso_needs_a_justification_that_an_edit_voids(f):
    with pytest.raises(Recusa, match="fechada"):
        f.aprovada(f.rascunho([faixas((10, 2))]))
    versao = f.rascunho([faixas((100, 1), (None, 2), regra="independente")])
    justificar(f.analista, versao, {conferir_versao(versao).avisos[0].id: "Intencional"})
    gravar_tabelas(f.analista, versao, [faixas((100, 1), (None, 3), regra="independente")], "x")
    with pytest.raises(Recusa, match="Falta a justificativa"):
        aprovar(f.revisor, f.submetida(versao))
    justificar(f.revisor, versao, {conferir_versao(versao).avisos[0].id: "Aceito"})
    assert [r.justificativa for r in publicar(f.diretor, aprovar(f.revisor, versao), "DOE").edicao.ressalvas] == [
        "Aceito"
    ]


def test_indice_incomum():
    assert achados(tabela(), duvidas=["IPCA de 01/2025: 27% destoa da série."]) == [("indice-incomum", "aviso", None)]


def test_artigo_difere_do_calculo():
    roteiro = Roteiro(etapas=(), artigos=("O reajuste, apurado até 12/2025, é de 4,87%.",))
    for dito, regras in (("4,87", []), ("14,87", [("artigo-difere-do-calculo", "aviso", None)])):
        assert achados(tabela(), roteiro=roteiro, dispositivos=ler_dispositivos(f"Art. 1º Sobe {dito}%.")) == regras


def test_natureza_difere_do_calculo(f):
    roteiro, ato = Roteiro(etapas=(), percentual=D(5)), f.rascunho().ato()
    assert achados(tabela(), ato=ato, roteiro=roteiro) == [("natureza-difere-do-calculo", "aviso", None)]
    assert achados(tabela(), ato=ato.com(natureza="reajuste"), roteiro=roteiro) == []


def test_esgoto_sem_agua(f):
    esgoto, ato = tabela("esgoto", esgoto_de="agua"), f.rascunho().ato()
    assert achados(esgoto, ato=ato) == [("esgoto-sem-agua", "erro", None)]
    assert achados(esgoto, tabela("agua"), ato=ato) == achados(esgoto, ato=ato, vigentes=[tabela("agua")]) == []


def test_esgoto_em_dobro():
    esgoto, agua = tabela("esgoto", esgoto_de="agua"), tabela("agua", esgoto_pct=80)
    assert achados(agua, esgoto) == achados(agua, vigentes=[esgoto]) == [("esgoto-em-dobro", "erro", None)]


def test_esgoto_incomum():
    assert achados(tabela(esgoto_pct="0.8")) == [("esgoto-incomum", "aviso", None)]
    assert achados(tabela(esgoto_pct=100)) == []


def test_parte_da_conta_perdida(f):
    ato, perdida = f.rascunho().ato(), [("parte-da-conta-perdida", "aviso", None)]
    for campos in ({"esgoto_pct": 80}, {"volume_minimo": 10}, {"tarifa_social": True}):
        assert achados(tabela(), ato=ato, vigentes=[tabela(**campos)]) == perdida
    assert achados(tabela(), tabela("esgoto", esgoto_de="geral"), ato=ato, vigentes=[tabela(esgoto_pct=80)]) == []


def _ano(*precos, limites=(10, 20, 30, 40, 50, 60, 70, None), **campos):
    return faixas(*zip(limites[-len(precos) :], precos, strict=True), **campos)


def test_foge_da_regra():
    vigente = _ano("4.11", "3.52", "3.23", "2.94")
    assert achados(_ano("4.52", "3.87", "3.55", "3.23"), vigentes=[vigente]) == []
    assert achados(_ano("4.52", "3.78", "3.55", "3.23"), vigentes=[vigente]) == [("foge-da-regra", "aviso", 2)]


def test_tabela_parada():
    outra = _ano("5.17", "4.68", chave="outra")
    movida, vigentes = _ano("4.52", "3.87", "3.55"), [_ano("4.11", "3.52", "3.23"), outra]
    assert achados(movida, outra, vigentes=vigentes) == [("tabela-parada", "aviso", None)]


def test_mudanca_sem_regra(f):
    vigente = _ano("8.11", "7.52", "6.23", "5.94", "5.15", "4.76", "4.27", "3.98")
    nova = _ano("9.93", "7.71", "7.48", "5.02", "4.97", "4.11", "3.09", "3.01")
    assert achados(nova, vigentes=[vigente]) == [("mudanca-sem-regra", "aviso", None)]
    assert achados(nova, vigentes=[vigente], ato=f.rascunho(natureza="revisao").ato()) == []


def test_limite_alterado():
    assert achados(_ano("4", "3", limites=(75, None)), vigentes=[_ano("4", "3")]) == [("limite-alterado", "aviso", 1)]


def test_conta_alterada():
    assert achados(tabela(), vigentes=[tabela(periodo="dia")]) == [("conta-alterada", "aviso", None)]


def _regras_do_rascunho(versao):
    versao.refresh_from_db()
    return {achado.regra for achado in conferir_versao(versao).achados}


def test_parcela_reajustada(f):
    de_gas.preparar(f)
    versao = de_gas.calcular(f, "reajuste-gas", de_gas.ANO, natureza="reajuste", reajuste_pct="10")
    itens = [{"nome": "Perdas", "valor": "0.1"}]
    de_gas.calcular(f, "atualizacao-gas", de_gas.ANO, versao, grupos=[], parcelas_contidas=itens)
    assert "parcela-reajustada" in _regras_do_rascunho(versao)


def test_parcela_perdida(f):
    f.do_acervo(de_gas.ANO, tabelas=[fabrica.tabela(repassadas={"Perdas": "0.1"})])
    assert "parcela-perdida" in _regras_do_rascunho(f.rascunho([fabrica.tabela()]))
    assert "parcela-perdida" not in _regras_do_rascunho(f.rascunho([fabrica.tabela(repassadas={"perdas": "0"})]))
