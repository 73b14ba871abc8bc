"""The bulk path against the method `conta`, on random tables and bills."""

import csv
import io
import random
from bisect import bisect_right
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal as D
from types import SimpleNamespace

import pytest

from portal.calculo.arredondamento import MODOS
from portal.calculo.erros import Recusa
from tarifas.calculo.conta.pedido import Condicoes, PedidoPorVolume
from tarifas.calculo.conta.vigencias import Tarifa, Vigencias
from tarifas.calculo.conta.volume import cobrar_volume
from tarifas.calculo.tabela import Tabela
from tarifas.lote import faturas

INICIO = date(2024, 1, 1)
COLUNAS = ["id", "data", "volume", *Condicoes.model_fields]


def _tabela(s, chave, redonda, **campos):
    def preco():
        return str(D(s.randrange(2000)).scaleb(-2) if redonda else D(s.randrange(20 * 10**6)).scaleb(-6))

    regra = s.choice(["cascata", "cascata", "independente", "independente", "por_classe"])
    limites = [
        *map(str, sorted(s.sample([0, 1, 5, 7, 10, 14, 15, 20, 50], s.randrange(4)))),
        s.choice([None] * 5 + ["90"]),
    ]
    linhas = [{"classe": str(i), "ate": ate, "fixo": preco(), "variavel": preco()} for i, ate in enumerate(limites)]
    if regra == "por_classe":
        linhas = [{"classe": classe, "fixo": preco(), "variavel": preco()} for classe in "ab"]
    else:
        campos["periodo"] = s.choice(["mes", "mes", "semana", "dia"])
        linhas[0]["variavel"] = s.choice(["0", preco(), "30"])
    campos["volume_minimo"] = s.choice([None, None, "7", "12.5"])
    return Tabela.ler({"chave": chave, "regra": regra, "linhas": linhas, **campos})


def _tabelas(s, redonda):
    inclui, moeda = s.choice([[], [], ["icms"], ["pis_cofins", "interconexao"]]), s.choice(["R$"] * 7 + ["Cr$"])
    return [
        _tabela(s, "a", redonda, tarifa_social=True, esgoto_pct=s.choice([None, "80", "100"])),
        _tabela(s, "b", redonda, tarifa_social=s.random() < 0.8),
        _tabela(s, "b-esgoto", redonda, esgoto_de="b"),
        *[_tabela(s, "c", redonda, inclui=inclui, acrescimo="2.25", moeda=moeda)] * (s.random() < 0.8),
        *[_tabela(s, "encargo", redonda, encargo="interconexao")] * (s.random() < 0.4),
    ]


def _vigencias(s, modo, redonda):
    viradas = [INICIO + timedelta(dias) for dias in (0, 50, 70)]
    modos = [s.choice(list(MODOS)), modo, modo]
    periodos = [[], *([Tarifa(tabela, m) for tabela in _tabelas(s, redonda)] for m in modos)]
    novo = INICIO + timedelta(85)
    return Vigencias(
        date.max,
        lambda dia: periodos[bisect_right(viradas, dia)],
        [*viradas, novo],
        lambda dia: {"tarifa_social_pct": D(35), "tarifa_social_volume": D(12)} if dia >= novo else {},
    )


def _conta(s, redonda):
    atual, economias = INICIO + timedelta(s.randrange(-3, 125)), s.choice([1, 1, 1, 2, 3, 12])
    dias = s.choice([28, 30, 30, 35] * 5 + [0, -2])
    leituras = {"leitura_anterior": atual - timedelta(dias), "leitura_atual": atual}
    na_borda = D(s.choice([0, 1, 5, 7, 10, 12, 14, 15, 20, 50]) * economias * s.choice([1, 1, 4, 30]))
    volumes = [na_borda, na_borda + D("0.000001"), D(s.randrange(10**6)).scaleb(-s.randrange(-5, 6)) + 0]
    conta = {
        "tabela": s.choice("aaabbbccz"),
        "classe": s.choice(["a", "b"] * 9 + [None]),
        "data": atual,
        "volume": s.choice([na_borda, D(s.randrange(400)) / 2] if redonda else volumes),
        "economias": economias,
        "fator_correcao": s.choice(
            [None, D("0.5")] + [D(s.randrange(9 * 10**8, 11 * 10**8)).scaleb(-9)] * (not redonda)
        ),
        "tarifa_social": s.random() < 0.3,
        "sem_esgoto": s.random() < 0.2,
        "pis_cofins_pct": s.choice([None, None, None, D(0), D("9.25")]),
        "icms_pct": s.choice([None, None, None, D(20), D("17.5")]),
        **dict(list(leituras.items())[s.choice([0] * 15 + [2] * 5 + [1]) :]),
    }
    return {nome: valor for nome, valor in conta.items() if valor is not None}


def _celula(valor):
    if isinstance(valor, bool):
        return "sim" if valor else ""
    return f"{valor:f}".replace(".", ",") if isinstance(valor, D) else str(valor)


def _em_lote(contas, vigencias, monkeypatch):
    tarifario = SimpleNamespace(vigencias=lambda: vigencias, periodos=[])
    monkeypatch.setattr(faturas, "Tarifario", lambda _: tarifario)
    monkeypatch.setattr("tarifas.lote.contas.precos.TRECHOS_POR_VEZ", 40)
    linhas = [COLUNAS, *([_celula({"id": i, **c}.get(nome, "")) for nome in COLUNAS] for i, c in enumerate(contas))]
    plano, blocos = faturas.cortar_faturas(io.BytesIO("".join(";".join(x) + "\n" for x in linhas).encode()))
    parcial = faturas.Faturador(plano, (None,), "csv").faturar(next(blocos))
    lidas = [
        x for p in (parcial.saida, parcial.rejeitadas) for x in csv.DictReader(io.StringIO(p.decode()), delimiter=";")
    ]
    return [x.get("valor") or x["causa"] for x in sorted(lidas, key=lambda x: int(x["id"]))]


def _pelo_metodo(conta, vigencias):
    try:
        pedido = PedidoPorVolume.ler({nome: valor for nome, valor in conta.items() if nome != "data"})
        return _celula(cobrar_volume(pedido, replace(vigencias, em=conta["data"])).total)
    except Recusa as recusa:
        return str(recusa)


@pytest.mark.parametrize("redonda", [True, False], ids=["round prices, full of ties", "long figures"])
@pytest.mark.parametrize("modo", MODOS)
def test_every_bill_and_every_refusal_is_the_methods(modo, redonda, monkeypatch, semente=0):
    s = random.Random(f"{modo} {redonda} {semente}")
    vigencias, contas = _vigencias(s, modo, redonda), [_conta(s, redonda) for _ in range(120)]
    vistos = Counter()
    for conta, obtido in zip(contas, _em_lote(contas, vigencias, monkeypatch), strict=True):
        esperado = _pelo_metodo(conta, vigencias)
        # Past a closed band the wording differs, and a bill with that fault and another may name either.
        assert obtido == esperado or (esperado.startswith("volume: ") and ": " in obtido), conta
        vistos[": " in esperado] += 1
    assert min(vistos[True], vistos[False]) >= 10
