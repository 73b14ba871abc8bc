"""Gas parcels and the booth's rounding, through drafts and yearly runs."""

from datetime import date
from decimal import Decimal as D

from django.urls import reverse

from concessoes.models import Concessao, ValorDeIndice
from tarifas.acoes.conferir import conferir_versao
from tarifas.documentos.pdf import gerar_pdf
from tarifas.documentos.planilhas import gerar_xlsx
from tarifas.leitura import ler_tabelas
from tarifas.models.ciclo import desatualizada
from tests.apoio import gas
from tests.apoio.fabrica import tabela
from tests.apoio.formularios import campos

CONTIDAS = [{"nome": "Interconexão", "valor": "0.01109"}, {"nome": "Perdas", "valor": "0.02", "alcance": "cativo"}]
NOVAS = [{"nome": "Interconexão", "valor": "0.015"}]
DIA = date(2025, 12, 10)


def _achados(versao):
    versao.refresh_from_db()
    return {achado.regra for achado in conferir_versao(versao).achados}


def _preco(versao, chave):
    return next(t.linhas[0]["variavel"] for t in versao.ato().tabelas if t.chave == chave)


def test_parcels_stated_once_are_honoured_by_the_yearly_run(f, reajustar):
    gas.preparar(f)
    itens = [{"nome": "Perdas", "valor": "0.5"}]
    f.publicada(gas.calcular(f, "atualizacao-gas", date(2020, 6, 1), grupos=[], parcelas_contidas=itens))
    versao = reajustar(f.concessao.slug, gas.ANO).versao
    assert D(gas.preco(versao)) == round(D("2.5") + D("0.5") * D("1.005") ** 12, 6)
    assert not desatualizada(versao)


def test_one_act_does_both_and_the_conferencia_finds_nothing_new(f, necta):
    comuns = _achados(gas.calcular(f, "reajuste-gas", DIA, concessao=necta, natureza="reajuste", reajuste_pct="10"))
    assert comuns <= {"classe-fora-de-sequencia", "salto-na-fatura", "trecho-do-ato-anterior", "vigencia-retroativa"}
    so_parcelas = gas.calcular(
        f, "atualizacao-gas", DIA, concessao=necta, grupos=[], parcelas_contidas=CONTIDAS, parcelas=NOVAS
    )
    assert _achados(so_parcelas) <= comuns
    versao = gas.calcular(
        f, "reajuste-gas", DIA, concessao=necta, natureza="reajuste", reajuste_pct="10", parcelas_contidas=CONTIDAS
    )
    assert _achados(versao) <= comuns
    gas.calcular(f, "atualizacao-gas", DIA, versao, necta, parcelas_contidas=CONTIDAS, parcelas=NOVAS)
    assert _achados(versao) <= comuns
    # (0,133161 − 0,011090) × 1,1 + 0,015
    assert _preco(versao, "tusd-termoeletricas") == "0.149278"
    # (3,948099 − 2,170128 − 0,012219 − 0,022036) × 1,1 + 2,170128 + 0,016527 + 0,022036
    assert _preco(versao, "teto-residencial") == "4.126779"


def test_the_grid_shows_and_keeps_parcels(f, como):
    versao = f.rascunho([tabela(repassadas={"Perdas": "0.1"})])
    cliente, url = como("analista"), reverse("admin:ato_tabela", args=[versao.pk, "geral"])
    pagina = cliente.get(url)
    assert campos(pagina)["repassadas"] == ["Perdas = 0,100000"]
    assert "Escreva cada parcela" in cliente.post(url, campos(pagina, repassadas="0,1", motivo="Teste")).text
    cliente.post(url, campos(pagina, repassadas="Perdas = 0,2; Penalidades = -0,01", motivo="Teste"))
    assert versao.ato().tabelas[0].repassadas == {"Penalidades": D("-0.01"), "Perdas": D("0.2")}


def test_the_yearly_run_rounds_category_1_first_and_keeps_the_names(f, reajustar):
    noroeste, dia = Concessao.objects.get(slug="noroeste"), date(2024, 5, 1)
    gas.parametro(f.analista, noroeste, "passo_cabine", "0.10", dia)
    gas.parametro(f.analista, noroeste, "categoria_1_primeiro", "1", dia)
    versao = reajustar("noroeste", dia, oficial_pct=D(10), motivo="Ofício 1").versao
    tabela = next(t for t in versao.ato().tabelas if t.tipo == "pedagio")
    linhas = {x["categoria"]: (x["manual"], x["avi"], x["nome"]) for x in tabela.linhas if x["praca"] == "Monte Alto"}
    assert linhas["1"][:2] == ("6.70", "6.36")  # 6,07698 × 1,1 = 6,684678
    assert linhas["9"] == ("3.35", "3.18", "Motocicleta")
    assert _achados(versao) <= {"indice-incomum", "vigencia-retroativa"}
    edicao = noroeste.deliberacoes.earliest("data").versoes.get().publicacao.edicao
    assert ler_tabelas(gerar_xlsx(edicao)).tabelas[0].linhas == edicao.tabelas[0].linhas


def test_the_published_files_give_the_parcels_back(f):
    edicao = f.publicada(f.rascunho([tabela(repassadas={"Perdas": "0.1", "Redes locais": "-0.02"})])).publicacao.edicao
    for arquivo in (gerar_xlsx(edicao), gerar_pdf(edicao)):
        assert ler_tabelas(arquivo).tabelas[0].repassadas == edicao.tabelas[0].repassadas


def test_the_examples_igpm_has_its_numero_indice_and_no_month_waits(db):
    meses = ValorDeIndice.objects.filter(indice__nome="IGP-M")
    assert meses.filter(numero_indice__isnull=False, variacao_pct__isnull=False).count() == 110
    assert meses.get(mes="2018-05-01").numero_indice == D("680.579")
    assert not ValorDeIndice.objects.filter(a_confirmar=True).exists()
