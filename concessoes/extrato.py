"""A concession's statement of repasses, as PDF and XLSX."""

from collections.abc import Sequence
from decimal import Decimal

from django.utils.timezone import localdate

from concessoes.models import Concessao, Repasse
from portal.calculo.colunas import como_texto
from portal.calculo.datas import formatar_data
from portal.calculo.numeros import formatar
from portal.pdf import compor
from portal.planilhas.escrita import Aba, Celula, escrever_xlsx


def _abas(concessao: Concessao, repasses: Sequence[Repasse]) -> list[Aba]:
    moeda = concessao.moeda
    saldos: list[list[Celula]] = [
        ["Repasse", "Credor", "Vencimento", f"Devido ({moeda})", f"Pago ({moeda})", f"Saldo ({moeda})", "Situação"]
    ]
    movimentos: list[list[Celula]] = [["Repasse", "Movimento", "Data", f"Valor ({moeda})", "Origem"]]
    for r in repasses:
        saldos.append([str(r), r.credor, r.vencimento, r.valor, r.pago, r.saldo, r.situacao_por_extenso])
        movimentos += [[str(r), str(x), localdate(x.lancado_em), x.valor, x.origem] for x in r.lancamentos.all()]
        movimentos += [[str(r), str(x), x.pago_em, -x.valor, x.comprovante] for x in r.pagamentos.all()]
    totais = [sum((getattr(r, nome) for r in repasses), Decimal("0.00")) for nome in ("valor", "pago", "saldo")]
    return [Aba("Saldos", [*saldos, ["Total", "", "", *totais, ""]]), Aba("Movimentos", movimentos)]


def gerar_extrato(concessao: Concessao, repasses: Sequence[Repasse], formato: str) -> bytes:
    abas, titulo = _abas(concessao, repasses), f"Extrato de repasses: {concessao}"
    subtitulo = f"{concessao.concessionaria} · {concessao.agencia} · posição em {formatar_data(concessao.hoje())}"
    subtitulo += " · Dados ilustrativos" if concessao.ilustrativa else ""
    if formato == "xlsx":
        return escrever_xlsx(Aba(aba.nome, [[titulo], [subtitulo], [], *aba.linhas], 3) for aba in abas)

    def escrever(celula: Celula) -> str:
        return formatar(celula, 2) if isinstance(celula, Decimal | int) else como_texto(celula or "")

    quadros = [{"titulo": aba.nome, "linhas": [list(map(escrever, linha)) for linha in aba.linhas]} for aba in abas]
    return compor("extrato", {"titulo": titulo, "subtitulo": subtitulo, "quadros": quadros})
