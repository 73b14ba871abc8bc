"""Whatever is declared, paid and corrected, and in whatever order, the books end as a fresh calculation has them."""

import os
import random
from contextlib import suppress
from datetime import date
from decimal import ROUND_DOWN, ROUND_HALF_UP, localcontext
from decimal import Decimal as D
from unittest import mock

import pytest

from concessoes.acoes.pagar import registrar_pagamento
from concessoes.acoes.vigiar import DIFERENCA, varrer_livros
from concessoes.models import Lancamento, Pagamento, Parametro, ValorDeIndice
from portal.calculo.datas import meses_entre, somar_meses
from portal.calculo.erros import Recusa
from portal.models import Evento
from tests.apoio.gas import corrigir
from tests.apoio.livros import HOJE, declare, livros

MESES = meses_entre(date(2020, 9, 1), date(2021, 3, 1))
PADROES = {"fiscalizacao_pct": D(2), "estrutura_anual": D(4343896), "taxa_regulacao_pct": D("0.5")}
VALORES = {
    "fiscalizacao_pct": ["0", "1.37", "3"],
    "estrutura_anual": ["0", "1000000.01"],
    "taxa_regulacao_pct": ["0", "0.41"],
    "taxa_fixada": ["0", "9999.99"],
    "multa_pct": ["0", "2"],
    "juros_mes_pct": ["1"],
}


def esperado(c):
    """The rules again, in plain decimals, from the rows as they stand."""
    declaradas = {d.competencia: d for d in c.declaracoes.order_by("numero")}
    parametros, ipca = list(c.parametros.order_by("vigente_desde")), ValorDeIndice.objects.filter(indice__nome="IPCA")
    ipca = dict(ipca.values_list("mes", "numero_indice"))

    def centavos(valor):
        return valor.quantize(D("0.01"), ROUND_DOWN if c.arredondamento == "truncar" else ROUND_HALF_UP)

    def termo(nome, dia):
        dados = [(p.valor, p.vigente_desde) for p in parametros if p.nome == nome and p.vigente_desde <= dia]
        return dados[-1] if dados else (PADROES.get(nome, D(0)), c.inicio)

    def doze_avos(anual, ultimo):
        return anual - 11 * centavos(anual / 12) if ultimo else centavos(anual / 12)

    devidos, meses = {}, meses_entre(c.inicio, MESES[-1])
    for n, mes in enumerate(meses):
        arrecadado = declaradas[mes].arrecadado_rdo if mes in declaradas else D(0)
        devidos["parcela_social", mes] = centavos(arrecadado * D("0.0015" if n < 12 else "0.006"))
        devidos["fiscalizacao", mes] = centavos(arrecadado * termo("fiscalizacao_pct", mes)[0] / 100)
        anual, desde = termo("estrutura_anual", mes)
        for base in (somar_meses(c.data_base, 12 * anos) for anos in (1, 2, 3)):
            if desde < base <= mes:
                anual *= ipca[somar_meses(base, -1)] / ipca[somar_meses(base, -13)]
        devidos["estrutura", mes] = doze_avos(centavos(anual), n % 12 == 11)
        devidos["taxa_regulacao", mes] = doze_avos(termo("taxa_fixada", mes)[0], mes.month == 12)
    dezembro, taxas = (
        MESES[3],
        {mes: t for mes in meses if mes.year == 2020 and (t := termo("taxa_regulacao_pct", mes)[0])},
    )
    if taxas and taxas.keys() <= declaradas.keys():
        taxa = centavos(sum((declaradas[m].faturamento - declaradas[m].tributos) * t / 100 for m, t in taxas.items()))
        devidos["taxa_regulacao", dezembro] = taxa - sum(devidos["taxa_regulacao", m] for m in meses if m < dezembro)
    elif taxas and not termo("taxa_fixada", dezembro)[0]:
        devidos["taxa_regulacao", dezembro] = None
    restam = dict(devidos)
    for pago in Pagamento.objects.filter(repasse__concessao=c).order_by("pago_em"):
        item = pago.repasse.tipo, pago.repasse.competencia
        vence, parte = somar_meses(item[1], 1).replace(day=15), max(D(0), min(pago.valor, restam.get(item, D(0))))
        restam[item] = restam.get(item, D(0)) - parte
        if (dias := (pago.pago_em - vence).days) > 0:
            multa, juros = (parte * termo(nome, vence)[0] / 100 for nome in ("multa_pct", "juros_mes_pct"))
            devidos["mora", item[1]] = devidos.get(("mora", item[1]), 0) + centavos(multa) + centavos(juros * dias / 30)
    return {(tipo, f"{mes:%Y-%m}"): valor for (tipo, mes), valor in devidos.items() if valor != 0}


class Historia:
    def __init__(self, f, sorte):
        self.f, self.sorte, self.c = f, sorte, f.nova_concessao("lixo", "residuos", MESES[0])
        for mes in MESES[: sorte.choice([2, 4, 4])]:
            declare(f, self.c, mes)

    def declarar(self):
        with suppress(Recusa):  # a month before the contract's start
            valor = D(self.sorte.randrange(90_000_000, 110_000_000)) / 100
            declare(self.f, self.c, self.sorte.choice(MESES), valor, faturamento=valor + 100_000)

    def pagar(self):
        abertos = self.c.repasses.filter(em_aberto=True, tipo__in=("fiscalizacao", "estrutura"))
        if abertos and (repasse := self.sorte.choice(list(abertos))).saldo > 1:
            dia = date(2021, self.sorte.randint(1, 4), self.sorte.randint(1, 20))
            registrar_pagamento(self.f.analista, repasse, round(repasse.saldo / 2, 2), dia, str(self.sorte.random()))

    def parametrizar(self):
        nome, desde = self.sorte.choice(list(VALORES)), self.sorte.choice([date(2019, 1, 1), *MESES])
        iguais = self.c.parametros.filter(nome=nome)
        movido = iguais.first() if self.sorte.random() < 0.4 else None
        p = iguais.filter(vigente_desde=desde).first() or movido or Parametro(concessao=self.c, nome=nome)
        p.valor, p.vigente_desde = D(self.sorte.choice(VALORES[nome])), desde
        p.gravar(self.f.analista, "Sorteio")

    def corrigir_indice(self):
        mes = self.sorte.choice(["2019-12", "2020-10", "2020-12"])
        corrigir(self.f.analista, mes, "IPCA", numero_indice=self.sorte.randrange(5300, 5600))

    def corrigir_contrato(self):
        opcoes = {
            "inicio": [date(2020, 1, 1), MESES[0], MESES[2]],
            "data_base": [date(2020, 1, 1), date(2019, 11, 1), MESES[0]],
            "arredondamento": ["truncar", "meio_acima"],
        }
        campo = self.sorte.choice(list(opcoes))
        setattr(self.c, campo, self.sorte.choice(opcoes[campo]))
        self.c.gravar(self.f.analista, "Sorteio")


PASSOS = ("declarar", "pagar", "parametrizar", "parametrizar", "corrigir_indice", "corrigir_contrato")


def percorrer(f, trabalhar, semente, passos=18):
    sorte = random.Random(semente)
    historia, vistos = Historia(f, sorte), set()
    for n in range(passos):
        getattr(historia, sorte.choice(PASSOS))()
        if sorte.random() < 0.4 or n == passos - 1:
            trabalhar()
            with localcontext(prec=60):
                certos, somas = esperado(historia.c), livros(historia.c)
            incalculaveis = {item for item, valor in certos.items() if valor is None}
            assert {i: v for i, v in somas.items() if i not in incalculaveis} == {i: v for i, v in certos.items() if v}
            assert vistos <= (vistos := set(Lancamento.objects.values_list("pk", "valor", "origem")))
    varrer_livros()
    assert not Evento.objects.filter(acao=DIFERENCA, alvo__endswith=f":{historia.c.pk}").exists()
    assert not Lancamento.objects.filter(origem__startswith="Diferença encontrada").exists()


@pytest.mark.parametrize("semente", range(int(os.environ.get("HISTORIAS_DOS_LIVROS", 8))))
def test_the_books_equal_a_fresh_calculation(f, trabalhar, semente):
    with mock.patch("concessoes.models.cadastro.hoje_em", lambda _: HOJE):
        percorrer(f, trabalhar, semente)
