"""A concessionaire's own audits in /area/: the answers, and who may see them."""

import io
import re
import zipfile
from datetime import date, datetime, timedelta

import openpyxl
import polars as pl
import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from concessoes.acoes.trocar import efetivar_trocas
from concessoes.models import Concessao, Concessionaria, Municipio, TrocaDeConcessionaria, Vinculo
from portal.calculo.erros import SemPermissao
from portal.models import Envio, Evento, Execucao
from portal.planilhas import limites
from tarifas.acoes.auditar import iniciar_auditoria
from tarifas.acoes.autoauditar import autoauditar
from tarifas.acoes.editar import gravar_tabelas
from tarifas.acoes.republicar import republicar
from tarifas.calculo.tabela import Tabela
from tarifas.lote.pedido import de_impacto
from tarifas.models import Versao
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import texto
from tests.tarifas.lote.test_faturas import FATURAS

NECTA = "/area/concessoes/necta/"
COBRADAS = "id;tabela;data;volume;cobrado\n" + "".join(
    f"{n};teto-residencial;01/10/2025;6,005;{cobrado}\n" for n, cobrado in enumerate(("54,39", "60,00", "54,00"))
)


def _conta(nome, **parte):
    return Vinculo.objects.create(conta=User.objects.create_user(nome), **parte).conta


def _arquivo(conteudo):
    return SimpleUploadedFile("clientes.csv", conteudo.encode() if isinstance(conteudo, str) else conteudo)


@pytest.fixture
def gas(necta):
    return _conta("gas", concessionaria=necta.concessionaria)


@pytest.fixture
def enviar(gas, como, trabalhar):
    """Send a file, do the work, and give the page that the sender ends on."""

    def _enviar(conteudo, url=f"{NECTA}auditar/", conta="gas", **campos):
        cliente = como(conta)
        resposta = cliente.post(url, {"arquivo": _arquivo(conteudo), "formato": "csv", **campos})
        trabalhar()
        return cliente.get(resposta.url) if resposta.status_code == 302 else resposta

    return _enviar


def _baixar(cliente, pagina):
    url = re.search(r'href="([^"]+)">Baixar o resultado', pagina.text)[1]
    return b"".join(cliente.get(url).streaming_content).decode("utf-8-sig").splitlines()


def test_from_the_concessions_page_to_the_result_file(gas, como, trabalhar):
    cliente = como("gas")
    url = re.search(r'href="([^"]+)">Auditar faturas', cliente.get(NECTA).text)[1]
    assert "teto-gnv" in texto(cliente.get(url))
    pasta = openpyxl.load_workbook(io.BytesIO(cliente.get(f"{NECTA}modelo-de-auditoria.xlsx").content))
    for cobrado in (54.39, 60, 54):
        pasta.active.append([1, "teto-residencial", date(2025, 10, 1), 6.005, None, cobrado])
    pasta.save(preenchida := io.BytesIO())
    url = cliente.post(url, {"arquivo": _arquivo(preenchida.getvalue()), "formato": "csv"}).url
    assert "<progress" in cliente.get(url).text
    assert cliente.get(f"{url}andamento/").json() == {"ativa": True, "progresso": 0, "mensagem": "Na fila"}
    trabalhar()
    pagina = cliente.get(url)
    assert "Auditar" not in texto(pagina)
    assert "Auditoria de faturas 1 fatura acima do devido: R$ 5,61 a mais" in texto(pagina)
    assert "Houve R$ 0,39 de cobrança a menos." in texto(pagina)
    assert _baixar(cliente, pagina)[2].endswith(";54,39;5,61;sim")
    assert "1 fatura acima do devido" in texto(cliente.get(NECTA))
    assert Evento.objects.filter(ator=gas, acao__icontains="auditoria").count() == 2


@pytest.mark.parametrize(
    ("linhas", "frases"),
    [
        (["54,39"], ["Nenhuma fatura conferida está acima do devido"]),
        (["", ""], ["Valor devido por 2 faturas: R$ 108,78", "nada foi comparado"]),
        (["54,39", ""], ["A conferência cobriu 1 fatura.", "Falta o valor cobrado em 1 fatura."]),
        (["54,39", "x"], ["1 linha foi rejeitada e ficou fora destes totais.", "Linha 3 , cobrado:"]),
        (["x"], ["Nenhuma linha pôde ser calculada", "Linha 2 , cobrado:"]),
    ],
)
def test_the_answer_never_clears_what_was_not_checked(enviar, linhas, frases):
    corpo = "".join(f"1;teto-residencial;01/10/2025;6,005;{cobrado}\n" for cobrado in linhas)
    pagina = enviar(f"id;tabela;data;volume;cobrado\n{corpo}")
    assert [frase for frase in frases if frase not in texto(pagina)] == []
    assert ("aviso sucesso" in pagina.text) == (linhas == ["54,39"])


def test_an_erratas_impact_is_only_of_published_versions(enviar, como, f):
    republicar(f.analista, Versao.objects.get(deliberacao__slug="arsesp-1712", numero=2), "Segredo")
    assert re.findall(r'name="errata" value="([^"]+)"', como("gas").get(f"{NECTA}impacto/").text) == ["arsesp-1712:1:2"]
    for errata in ("arsesp-1712:2:3", "arsesp-1712:0:1"):
        assert "Escolha uma das erratas publicadas." in texto(enviar(FATURAS, f"{NECTA}impacto/", errata=errata))
    assert not Envio.objects.exists()
    pagina = enviar(FATURAS, f"{NECTA}impacto/", errata="arsesp-1712:1:2")
    assert "Impacto nas faturas R$ 896,38 a devolver aos usuários" in texto(pagina)


def test_an_open_draft_moves_no_figure(enviar, f):
    publicada = f.do_acervo(date(2025, 1, 1))
    gravar_tabelas(f.analista, republicar(f.analista, publicada, "Erro"), [tabela(preco="9.000000")], "Erro")
    f.rascunho([tabela("secreta")], vigencia_inicio=date(2025, 2, 1))
    _conta("teste", concessionaria=f.concessao.concessionaria)
    faturas = "id;tabela;data;volume\n1;geral;01/03/2025;5\n2;secreta;01/03/2025;5\n"
    assert "por 1 fatura: R$ 10,00" in texto(enviar(faturas, "/area/concessoes/teste/auditar/", "teste"))
    assert "Nenhum ato desta concessão tem errata" in texto(enviar(faturas, "/area/concessoes/teste/impacto/", "teste"))


def _pedagios(tarifa, com_duf):
    linhas = [{"praca": "Serra", "categoria": "1", "manual": tarifa, "avi": tarifa}]
    duf = [{"praca": "Serra", "viagem": str(n), "tarifa": tarifa if n == 1 else "5.00"} for n in range(1, 31)]
    tabelas = [("tarifas", "pedagio", linhas), *([("duf", "duf", duf)] if com_duf else ())]
    return [Tabela.ler({"chave": chave, "titulo": chave, "tipo": tipo, "linhas": x}) for chave, tipo, x in tabelas]


def test_passages_count_their_trips_under_each_version(enviar, como, f, rodar, blocos):
    """The errata brings the DUF from the 10th, so the trip of the 5th counts in neither."""
    f.concessao, cabecalho = f.nova_concessao("serra", "pedagio"), "placa;praca;sentido;instante;categoria;pagamento\n"
    _conta("via", concessionaria=f.concessao.concessionaria)
    primeira = f.do_acervo(date(2025, 1, 1), tabelas=_pedagios("10.00", False))
    segunda = republicar(f.analista, primeira, "Erro", efeitos_desde=date(2025, 3, 10))
    gravar_tabelas(f.analista, segunda, _pedagios("11.00", True), "Erro")
    f.publicada(segunda)
    passagens = cabecalho + "".join(f"ABC1234;Serra;N;{dia}/03/2025 08:00;1;avi\n" for dia in ("12", "05", "11", "13"))
    errata = f"{primeira.deliberacao.slug}:1:2"
    pagina = enviar(passagens, "/area/concessoes/serra/impacto/", "via", errata=errata)
    assert "Impacto nas passagens R$ 10,00 a devolver aos usuários e R$ 1,00 a cobrar dos usuários" in texto(pagina)
    esperadas = ["2;5,00;10,00;-5,00", ";10,00;10,00;0,00", "1;11,00;10,00;1,00", "3;5,00;10,00;-5,00"]
    assert [linha.split(";", 6)[6] for linha in _baixar(como("via"), pagina)[1:]] == esperadas
    resumo, *_ = rodar("tarifar_passagens", "serra", passagens, "--impacto", primeira.deliberacao.slug)
    assert resumo["total"]["impacto"] == "-9.00"
    assert "por 4 passagens: R$ 31,00" in texto(enviar(passagens, "/area/concessoes/serra/auditar/", "via"))


def test_the_blank_file_of_passages_is_read_back_and_electricity_has_no_audit(enviar, como):
    noroeste, url = Concessao.objects.get(slug="noroeste"), "/area/concessoes/noroeste/"
    via = _conta("via", concessionaria=noroeste.concessionaria)
    assert "Monte Alto" in texto(como("via").get(f"{url}auditar/"))
    pasta = openpyxl.load_workbook(io.BytesIO(como("via").get(f"{url}modelo-de-auditoria.xlsx").content))
    for dia in (2, 1):
        pasta.active.append(["ABC1D23", "Monte Alto", "norte", datetime(2025, 9, dia, 7, 30), 1, "avi"])
    pasta.save(preenchida := io.BytesIO())
    linhas = _baixar(como("via"), enviar(preenchida.getvalue(), f"{url}auditar/", "via"))
    assert [linha.split(";")[6] for linha in linhas] == ["viagem", "2", "1"]
    Vinculo.objects.create(conta=via, concessionaria=Concessao.objects.get(slug="energia").concessionaria)
    assert "Auditar" not in texto(como("via").get("/area/concessoes/energia/"))
    assert como("via").get("/area/concessoes/energia/auditar/").status_code == 404


def test_the_page_opens_with_the_prices_to_load_and_the_coming_ones(f, como):
    f.do_acervo(date(2025, 1, 1))
    f.publicada(f.rascunho([tabela(preco="2.100000")], vigencia_inicio=date(2100, 1, 1)))
    _conta("teste", concessionaria=f.concessao.concessionaria)
    cliente = como("teste")
    primeira = cliente.get("/area/concessoes/teste/").text.split("<h2")[1]
    hoje, futura = (cliente.get(url).text for url in re.findall(r'href="([^"]+\.csv[^"]*)"', primeira))
    assert ("01/01/2100" in primeira, "2,000000" in hoje, "2,100000" in futura) == (True, True, True)


def _alcance(cliente, execucao):
    """What an account gets of a run, by every door."""
    base, nome = f"/area/auditorias/{execucao.pk}/", "resultado.csv"
    portas = {
        "resumo": [base, f"{base}andamento/", f"/api/v1/execucoes/{execucao.pk}/"],
        "arquivo": [f"{base}arquivos/{nome}", f"{base}arquivos/resultado.rejeitadas.csv"],
        "admin": [execucao.get_absolute_url(), f"/admin/portal/execucao/{execucao.pk}/andamento/"],
        "arquivo no admin": [execucao.resultado["links"][0][1]],
    }
    abertas = {porta: {cliente.get(url).status_code == 200 for url in urls} for porta, urls in portas.items()}
    listada = execucao.pk in [e["id"] for e in cliente.get("/api/v1/execucoes/").json().get("results", ())]
    abertas["resumo"] |= {listada, *(base in cliente.get(url).text for url in (NECTA, f"{NECTA}auditorias/"))}
    abertas["arquivo"].add("12345678900" in cliente.get(base).text)
    assert all(len(respostas) == 1 for respostas in abertas.values()), abertas
    return {porta for porta, respostas in abertas.items() if True in respostas}


def test_who_sees_a_companys_audit(enviar, gas, necta, como):
    enviar(f"{COBRADAS}9;12345678900;01/10/2025;1;1\n")
    execucao, nova = Execucao.objects.get(tarefa="tarifas.auditar"), Concessionaria.objects.create(nome="Sucessora")
    _conta("colega", concessionaria=necta.concessionaria)
    _conta("sucessora", concessionaria=nova)
    _conta("prefeitura", municipio=Municipio.objects.create(nome="Cidade", concessao=necta))
    _conta("estado", poder_concedente=necta)
    TrocaDeConcessionaria(concessao=necta, anterior=necta.concessionaria, sucessora=nova, desde="2025-11-01").save()
    efetivar_trocas()
    assert como("sucessora").get(f"{NECTA}auditar/").status_code == 200
    esperado = {
        "gas": {"resumo", "arquivo"},
        "colega": {"resumo"},
        "administrador": {"resumo", "arquivo", "admin", "arquivo no admin"},
        **{conta: {"resumo", "admin"} for conta in ("analista", "revisor", "diretor", "auditor", "arquivista")},
        **{
            conta: set() for conta in ("sucessora", "prefeitura", "estado", "concessionaria", "municipio", "concedente")
        },
    }
    assert {conta: _alcance(como(conta), execucao) for conta in esperado} == esperado
    assert _alcance(Client(), execucao) == set()
    for conta in ("prefeitura", "estado", "concessionaria", "analista"):
        assert enviar(COBRADAS, conta=conta).status_code == 404
        with pytest.raises(SemPermissao):
            autoauditar(User.objects.get(username=conta), necta, _arquivo(COBRADAS))
    Vinculo.objects.filter(conta=gas).update(concessionaria=nova)
    assert _alcance(como("gas"), execucao) == set()


def test_a_company_gets_nothing_of_the_staffs_audits(gas, necta, f, como, trabalhar):
    minuta = republicar(f.analista, Versao.objects.get(deliberacao__slug="arsesp-1712", numero=2), "Segredo")
    execucao = trabalhar(iniciar_auditoria(f.analista, necta, de_impacto(minuta), _arquivo(COBRADAS)))
    assert _alcance(como("gas"), execucao) == set()
    Execucao.objects.filter(pk=execucao.pk).update(criada_por=gas)  # as if its sender had left the agency for it
    assert _alcance(como("gas"), execucao) == set()


def test_files_expire_and_totals_stay(enviar, como):
    url = enviar(COBRADAS).request["PATH_INFO"]
    Envio.objects.update(expira_em=timezone.now() - timedelta(1))
    pagina = texto(como("gas").get(url))
    assert ("R$ 5,61" in pagina, "Os arquivos expiraram" in pagina, "Baixar" in pagina) == (True, True, False)
    assert como("gas").get(f"{url}arquivos/resultado.csv").status_code == 410


def test_bad_files_say_why_and_stay_off_the_staffs_desk(enviar, como):
    modelo = como("gas").get(f"{NECTA}modelo-de-auditoria.xlsx").content
    casos = {
        b"": "vazio",
        modelo: "O arquivo não tem linhas de dados.",
        modelo[:900]: "danificado",
        b"PAR1 truncado": "danificado",
        b"id;tabela;data\n1;teto-residencial;01/10/2025\n": "volume",
        b"%PDF-1.7\n\x00\xff\xfe": "tabela",
    }
    for conteudo, causa in casos.items():
        assert causa in re.search(r'role="alert">(.*?)</div>', enviar(conteudo).text, re.DOTALL)[1], conteudo[:20]
    assert "Auditoria de faturas" not in texto(como("analista").get("/admin/"))


def test_limits(enviar, gas, necta, como, monkeypatch):
    cliente = como("gas")
    grande = cliente.generic("POST", f"{NECTA}auditar/", b"x", "multipart/form-data", CONTENT_LENGTH=str(10**8))
    assert grande.status_code == 413
    assert "limite de 20 MB" in texto(enviar(b"x" * (limites.TAMANHO + 1)))
    with zipfile.ZipFile(pasta := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as pacote:
        pacote.writestr("xl/workbook.xml", bytes(limites.DESCOMPACTADO + 1))
    assert "100 MB depois de descompactado" in texto(enviar(pasta.getvalue()))
    assert not Envio.objects.exists()
    monkeypatch.setattr(limites, "LINHAS_DE_FORA", 2)
    pl.read_csv(COBRADAS.encode(), separator=";").write_parquet(parquet := io.BytesIO())
    assert "limite de 2 linhas" in texto(enviar(parquet.getvalue()))
    for _ in range(3):
        autoauditar(gas, necta, _arquivo(COBRADAS))
    assert "já tem 3 auditorias em andamento" in texto(enviar(COBRADAS))
