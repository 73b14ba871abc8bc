from collections import Counter
from datetime import UTC, datetime, timedelta
from random import Random
from zoneinfo import ZoneInfo

import pytest

from portal.calculo.datas import ler_instante
from tarifas.models.acervo import acervo

CABECALHO = "placa;praca;sentido;instante;categoria;pagamento\n"
SAO_PAULO = ZoneInfo("America/Sao_Paulo")


def test_a_shuffled_file_against_a_plain_loop(rodar, blocos):
    sorteio, inicio = Random(1), datetime(2025, 9, 28, tzinfo=UTC)
    placas = {"ABC1D23": "a", "abc-1d23": "a", "0BC1D23": "b", "BC1D23": "c", "f" * 40: "d", "F" * 40: "d"}
    grafias = [
        lambda t: t.isoformat(),
        lambda t: t.astimezone(SAO_PAULO).isoformat(),
        lambda t: f"{t.astimezone(SAO_PAULO):%d/%m/%Y %H:%M:%S}",
        lambda t: f"{t:%Y-%m-%d %H:%M:%S}.000Z",
    ]
    passagens = [
        (
            sorteio.choice(list(placas)),
            sorteio.choice(["Monte Alto"] * 6 + ["Pirangi"]),
            sorteio.choice("NNNNNS"),
            inicio + timedelta(minutes=30 * n),
            sorteio.choice("11111112"),
            sorteio.choice(["avi"] * 7 + ["manual"]),
        )
        for n in sorteio.sample(range(500), 400)
    ]
    tabelas = {v.tabela.chave: v.tabela.linhas for v in acervo().vigentes("noroeste", inicio.date())}
    duf, cheias = (
        {(x["praca"], int(x["viagem"])): x["tarifa"] for x in tabelas["duf"]},
        {(x["praca"], x["categoria"]): x for x in tabelas["tarifas"]},
    )
    feitas, esperadas = Counter(), {}
    for placa, praca, sentido, instante, categoria, pagamento in sorted(passagens, key=lambda p: p[3]):
        esperadas[instante] = ("", cheias[praca, categoria][pagamento])
        if (categoria, pagamento) == ("1", "avi"):
            feitas[chave := (placas[placa], praca, sentido, instante.astimezone(SAO_PAULO).month)] += 1
            esperadas[instante] = (str(feitas[chave]), duf[praca, min(30, feitas[chave])])
    texto = "\n".join(";".join([*p[:3], sorteio.choice(grafias)(p[3]), *p[4:]]) for p in passagens)
    _, linhas, rejeitadas = rodar("tarifar_passagens", "noroeste", CABECALHO + texto)
    assert ([(x["viagem"], x["valor"].replace(",", ".")) for x in linhas], rejeitadas) == (
        [esperadas[p[3]] for p in passagens],
        [],
    )
    assert max(feitas.values()) > 30


def test_an_offset_belongs_to_the_agencys_month_and_a_rejected_row_is_no_trip(rodar):
    instantes = [
        "2025-10-01T02:59:59Z",
        "2025-09-30 10:00",
        "2025-09-30 25:00",
        "2025-10-01T03:00:00Z",
        "2020-01-01 10:00",
    ]
    linhas = [f"A;monte alto;N;{instante};1;AVI" for instante in instantes]
    linhas += [
        "A;Lua;N;2025-09-01 10:00;1;avi",
        "A;Monte Alto;N;2025-09-01 10:00;77;avi",
        "A;Monte Alto;N;2025-09-01 10:00;1;pix",
        ";Monte Alto;N;2025-09-01 10:00;1;avi",
    ]
    _, aceitas, rejeitadas = rodar("tarifar_passagens", "noroeste", CABECALHO + "\n".join(linhas))
    assert [(x["viagem"], x["valor"]) for x in aceitas] == [("2", "5,49"), ("1", "5,77"), ("1", "5,77")]
    assert [(x["linha"], x["causa"].split(":")[0]) for x in rejeitadas] == [
        ("4", "instante"), ("6", "instante"), ("7", "praca"), ("8", "categoria"), ("9", "pagamento"), ("10", "placa"),
    ]  # fmt: skip


@pytest.mark.parametrize(
    "texto",
    ["10/09/2025 0:05", "2025-09-10T03:05:00+00", "10 de setembro de 2025 12:05 AM", "2025-09-10 00:05:00.0 -0300"],
)
def test_instants(texto):
    assert ler_instante(texto, "America/Sao_Paulo") == datetime(2025, 9, 10, 3, 5, tzinfo=UTC)


def test_an_empty_plaza_or_category_is_named_as_missing(rodar):
    linhas = [f"A;{praca};N;2025-10-01 10:00;{cat};avi" for praca, cat in (("Colina", 1), ("", 1), ("Colina", ""))]
    _, _, rejeitadas = rodar("tarifar_passagens", "noroeste", CABECALHO + "\n".join(linhas))
    assert [x["causa"] for x in rejeitadas] == ["praca: Falta a praça.", "categoria: Falta a categoria."]
