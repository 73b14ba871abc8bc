import csv
import io
from datetime import date

from concessoes.models import Concessao
from tarifas.leitura import ler_tabelas
from tarifas.models.acervo import tabelas_em_vigor

JAN, MAR, MAI, JUL = (date(2024, mes, 1) for mes in (1, 3, 5, 7))
FORMATOS = ("csv", "xlsx", "pdf")


def baixar(client, formato, consulta="", slug="teste"):
    return client.get(f"/concessoes/{slug}/vigentes.{formato}?{consulta}")


def linhas(resposta):
    return list(csv.DictReader(io.StringIO(resposta.content.decode("utf-8-sig")), delimiter=";"))


def proxima(client, consulta):
    return client.get(f"/api/v1/concessoes/teste/tabelas/?{consulta}").json()["proxima_mudanca"]


def test_the_reader_gets_every_sectors_tables_back_from_each_format(client, db):
    for concessao in Concessao.objects.all():
        esperadas = [v.tabela for v in tabelas_em_vigor(concessao)]
        for formato in FORMATOS:
            lido = ler_tabelas(baixar(client, formato, slug=concessao.slug).content)
            assert lido.tabelas == esperadas, (concessao.slug, formato)
            assert (lido.problemas, lido.sobras, lido.ato) == ([], [], None), (concessao.slug, formato)
