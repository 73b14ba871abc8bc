"""The fine, interest and correction that a concession's late payments bear."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property

from concessoes.calculo.mora import EntradaMora, calcular_mora, quitacoes
from concessoes.calculo.repasses import TIPOS
from concessoes.models.cadastro import Concessao
from concessoes.models.fontes import Fontes
from concessoes.models.repasse import Pagamento
from portal.calculo.arredondamento import guardar
from portal.calculo.datas import formatar_data, meses_entre, somar_meses
from portal.calculo.memoria import Caderno
from portal.calculo.numeros import formatar

TERMOS = ("multa_pct", "juros_mes_pct")
MESES_ATE_SAIR = 2
"""On any day of March, January's index is out."""


def encargos(
    fontes: Fontes,
    caderno: Caderno,
    valor: Decimal,
    vencimento: date,
    pagamento: date,
    nome: str = "",
    estimativa: bool = False,
) -> Decimal:
    """Under the terms in force on the due date. The index runs from that month to the last one out when it is paid."""
    dados = {termo: fontes.valor(termo, vencimento) for termo in TERMOS}
    de, ate = vencimento.replace(day=1), somar_meses(pagamento.replace(day=1), -MESES_ATE_SAIR)
    indice = fontes.indice(pk=fontes.do_contrato("indice_de_mora"))
    if indice and estimativa:  # as far as the series goes
        tem = {item.mes for item in fontes.serie(indice)}
        ate = next((somar_meses(mes, -1) for mes in meses_entre(de, ate) if mes not in tem), ate)
    if indice and de <= ate:
        dados["correcao_pct"] = guardar(fontes.acumular(caderno, indice, de, ate))
    datas = {"vencimento": vencimento, "pagamento": pagamento, "arredondamento": caderno.modo}
    mora = calcular_mora(EntradaMora.ler({"valor": valor, "moeda": fontes.concessao.moeda, **dados, **datas}))
    caderno.incluir(mora.memoria, nome)
    return mora.total - valor


class Atrasos:
    def __init__(self, concessao: Concessao, fontes: Fontes) -> None:
        self.concessao, self.fontes = concessao, fontes.outra()

    @cached_property
    def cobrados(self) -> bool:
        """Whether the contract charges anything for a delay, or ever did."""
        return bool(self.fontes.do_contrato("indice_de_mora")) or any(map(self.fontes.qualificadores, TERMOS))

    @cached_property
    def pagamentos(self) -> dict[tuple[str, date], list[tuple[date, Decimal]]]:
        todos = Pagamento.objects.filter(repasse__concessao=self.concessao)
        por_item: dict[tuple[str, date], list[tuple[date, Decimal]]] = {}
        for tipo, mes, dia, valor in todos.values_list("repasse__tipo", "repasse__competencia", "pago_em", "valor"):
            por_item.setdefault((tipo, mes), []).append((dia, valor))
        return por_item

    def cobrar(
        self, item: tuple[str, date], devido: Decimal, vencimento: date, caderno: Caderno, fontes: Fontes
    ) -> Iterator[tuple[date, Decimal]]:
        """The day and the charges of each late payment of one repasse."""
        tardios = [(dia, valor) for dia, valor in quitacoes(devido, self.pagamentos[item]) if dia > vencimento]
        texto = "; ".join(f"{formatar(valor, 2)} em {formatar_data(dia)}" for dia, valor in tardios)
        rotulo = f"{TIPOS[item[0]]}, valor pago com atraso"
        fontes.anotar(f"atraso:{item[0]}", rotulo, texto and f"{texto} (vencia em {formatar_data(vencimento)})")
        for dia, valor in tardios:
            yield dia, encargos(fontes, caderno, valor, vencimento, dia, f"{TIPOS[item[0]]}, {formatar_data(dia)}")
