"""The whole bill: each table of the period weighted by its days, then the taxes, rounded once."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from portal.calculo.datas import formatar_data
from portal.calculo.erros import NaoEncontrado
from portal.calculo.memoria import Caderno, conta, parcelas
from tarifas.calculo.conta.base import Cobranca, Conta, Vigencias, fechar, tributar
from tarifas.calculo.energia.conta.linhas import de_aplicacao
from tarifas.calculo.energia.conta.parcelas import Apuracao
from tarifas.calculo.energia.conta.pedido import PedidoDeEnergia
from tarifas.calculo.energia.fatura import CLAUSULA, POSTOS


def _apuracoes(pedido: PedidoDeEnergia, vigencias: Vigencias) -> Iterator[tuple[date, int, Apuracao]]:
    primeiro, ultimo = pedido.periodo(vigencias.em)
    contrato = vigencias.parametros(ultimo)
    for inicio, dias in vigencias.trechos(primeiro, ultimo):
        tarifas = vigencias.no_dia(inicio)
        if not any(de_aplicacao(tarifa.tabela) for tarifa in tarifas):
            campo = "leitura_anterior" if pedido.leitura_anterior else "em"
            if inicio in (date.min, date.max):  # tables sent with no date
                raise NaoEncontrado("Nenhuma das tabelas é de tarifas de aplicação.", "tabela")
            raise NaoEncontrado(f"Não há tarifas de aplicação em vigor em {formatar_data(inicio)}.", campo)
        yield inicio, dias, Apuracao(pedido, tarifas, contrato, ultimo)


def _abrir(pedido: PedidoDeEnergia, caderno: Caderno, dias: int) -> None:
    caderno.dado("Consumo", pedido.total, "kWh")
    for posto, kwh in pedido.consumos.items():
        caderno.dado(f"Consumo: {POSTOS[posto].lower()}", kwh, "kWh")
    if pedido.leitura_anterior and pedido.leitura_atual:
        caderno.dado("Leituras", f"{formatar_data(pedido.leitura_anterior)} e {formatar_data(pedido.leitura_atual)}")
        caderno.dado("Dias faturados", dias)


def ausencias(pedido: PedidoDeEnergia) -> str:
    grupo_b = pedido.subgrupo.upper().startswith("B")
    informados = {
        "demanda": pedido.demandas or grupo_b,
        "bandeira": pedido.bandeira or pedido.bandeira_100kwh is not None,
        "custo de disponibilidade": pedido.fases or not grupo_b,
        "PIS/Cofins": pedido.pis_cofins_pct,
        "ICMS": pedido.icms_pct,
    }
    fora = [nome for nome, dado in informados.items() if not dado]
    fora += ["ultrapassagem de demanda", "energia reativa"] if pedido.demandas else []
    return f"Não foram somados: {', '.join([*fora, 'contribuição de iluminação pública'])}."


def cobrar_energia(pedido: PedidoDeEnergia, vigencias: Vigencias) -> Conta:
    trechos = list(_apuracoes(pedido, vigencias))
    tarifas, todos = [apuracao.linha.tarifa for *_, apuracao in trechos], sum(dias for _, dias, _ in trechos)
    caderno, moeda = Caderno("Conta de energia", tarifas[-1].modo), tarifas[-1].tabela.moeda
    _abrir(pedido, caderno, todos)
    itens: dict[str, Fraction] = defaultdict(Fraction)
    for inicio, dias, apuracao in trechos:
        inteiras, desde = apuracao.parcelas(vigencias.parametros(inicio)), f"Desde {formatar_data(inicio)}"
        caderno.incluir(apuracao.caderno.fechar(), desde if dias < todos else "")
        for nome, valor in inteiras:
            itens[nome] += valor * dias / todos
        if dias < todos:
            mes = sum((valor for _, valor in inteiras), Fraction(0))
            feita, fonte = conta("{} × {} ÷ {}", mes, dias, todos), apuracao.linha.tarifa.ato or CLAUSULA
            caderno.passo(f"{desde} – Parte", "valor × dias ÷ dias faturados", feita, mes * dias / todos, moeda, fonte)
    soma = sum(itens.values(), Fraction(0))
    caderno.passo("Subtotal", "soma dos itens", parcelas(itens.values()), soma, moeda, CLAUSULA)
    tributos = tributar(caderno, soma, [t.tabela for t in tarifas], pedido.pis_cofins_pct, pedido.icms_pct, moeda)
    caderno.nota(ausencias(pedido))
    return fechar(caderno, [*itens.items(), *tributos], tarifas)


COBRANCA = Cobranca(PedidoDeEnergia, cobrar_energia, ("energia",))
