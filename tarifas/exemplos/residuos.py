"""Solid waste: a first contract year of illustrative declarations, repasses and weighings, and a reajuste due."""

from datetime import date, timedelta
from decimal import Decimal

from django.contrib.auth.models import User

from concessoes.acoes import apurar, medir
from concessoes.acoes.declarar import declarar
from concessoes.acoes.pagar import registrar_pagamento
from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.pesagens import Pesagem
from concessoes.models import Concessao, Municipio, Vinculo
from portal.acoes.rodar import rodar
from portal.models import Andamento, Execucao
from tarifas.exemplos.base import Equipe

ANO = 2025
EMPRESA = "Limpeza de Exemplo (ilustrativa)"
_APURACOES = {"concessoes.apurar_repasses": apurar.apurar_repasses, "concessoes.apurar_taxa": apurar.apurar_taxa_do_ano}


def declarado(mes: int) -> Declarado:
    faturamento = Decimal("8250000.00") + mes * Decimal("41375.50")
    return Declarado(
        competencia=date(ANO, mes, 1),
        faturamento=faturamento,
        tributos=round(faturamento * Decimal("0.1425"), 2),
        arrecadado_rdo=round(faturamento * Decimal("0.93"), 2),
        arrecadado_rpu=Decimal("410200.00") + mes * 1250,
        volume_faturado=Decimal(5_000_000 + mes * 12_000),
        receitas_acessorias=Decimal(95_000 + mes * 1_400),
    )


def declarar_e_apurar(conta: User, concessao: Concessao, *meses: Declarado) -> None:
    """The runs are done here and now, so that the example is whole before any worker starts."""
    declarar(conta, concessao, [("", mes) for mes in meses])
    for execucao in Execucao.objects.filter(
        escopo=concessao.slug, estado=Andamento.PENDENTE, tarefa__in=_APURACOES
    ).order_by("id"):
        rodar(execucao.pk, _APURACOES[execucao.tarefa])


def _repasses(equipe: Equipe, concessao: Concessao, conta: User) -> None:
    declarar_e_apurar(conta, concessao, *map(declarado, range(1, 13)))
    declarar_e_apurar(
        conta,
        concessao,
        declarado(10).com(arrecadado_rpu="431900.00", motivo="Uma fatura de RPU ficou de fora (ilustrativo)."),
    )
    for repasse in concessao.repasses.exclude(competencia=date(ANO, 12, 1), tipo="parcela_social"):
        valor = (
            Decimal("100000.00") if (repasse.tipo, repasse.competencia.month) == ("fiscalizacao", 12) else repasse.valor
        )
        registrar_pagamento(equipe.analista, repasse, valor, repasse.vencimento, "Comprovante ilustrativo")


def pesagens(mes: date) -> list[tuple[str, Pesagem]]:
    comuns = {
        "hora": "08:30",
        "peso_vazio": 7_400,
        "conteudo": "Varrição e poda",
        "origem": "Centro",
        "destino": "Aterro",
    }
    return [
        (
            f"linha {n}",
            Pesagem.ler(
                {
                    "veiculo": f"Caminhão {n % 3 + 1}",
                    "dia": mes + timedelta(n),
                    "peso_cheio": 15_200 + 130 * n,
                    **comuns,
                }
            ),
        )
        for n in range(24)
    ]


def carregar(equipe: Equipe) -> None:
    concessao = equipe.concessao_ilustrativa(
        "residuos", "Resíduos Sólidos Regionais", "residuos", EMPRESA, date(ANO, 1, 1)
    )
    equipe.parametro(concessao, "id_pct", "48.58")
    equipe.parametro(concessao, "id_pct", "72", date(ANO + 1, 1, 1))
    aviso = "O ato e as datas são ilustrativos. A base foi deduzida da Tabela 1 da estrutura tarifária do contrato."
    ementa = "Fixa as tarifas de manejo de resíduos sólidos do primeiro ano do contrato."
    equipe.fixar_tarifas(concessao, "residuos", {"base": "2.0084"}, ementa, aviso)
    equipe.regra(concessao, "IPCA", defasagem=3, ultimo_disponivel=True, automatico=False)

    conta = User.objects.get(username="concessionaria")
    municipio = equipe.cadastrar(Municipio, {"concessao": concessao, "nome": "Município de Exemplo"})
    equipe.cadastrar(Vinculo, {"conta": conta, "concessionaria": concessao.concessionaria})
    equipe.cadastrar(Vinculo, {"conta": User.objects.get(username="municipio"), "municipio": municipio})
    _repasses(equipe, concessao, conta)
    # The first sweep books the months since, so that what is loaded does not depend on the day.
    Execucao.objects.filter(tarefa=apurar.DO_LIVRO, estado=Andamento.PENDENTE).delete()
    medir.enviar_pesagens(conta, municipio, date(ANO, 12, 1), pesagens(date(ANO, 12, 1)))
