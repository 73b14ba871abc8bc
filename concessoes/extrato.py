"""Statements as PDF and XLSX: of a concession's repasses, and of all that a party owes or is owed."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from django.utils.timezone import localdate

from concessoes.calculo.posicao import ZERO
from concessoes.calculo.saldos import Item, Saldo
from concessoes.models import Concessao, Repasse
from concessoes.models.partes import Parte, itens_de_repasses
from portal.calculo.colunas import como_texto
from portal.calculo.datas import formatar_data
from portal.calculo.numeros import formatar
from portal.calculo.texto import enumerar
from portal.pdf import compor
from portal.planilhas.escrita import Aba, Celula, escrever_xlsx


def _resumo(saldos: Sequence[Saldo]) -> Aba:
    cabecalho = ["Posição", "Moeda", "Em aberto", "Vencido", "Multa e juros até hoje", "No prazo", "Pago a mais"]
    linhas: list[list[Celula]] = [
        [s.rotulo, s.moeda, s.aberto, s.vencido, s.encargos, s.a_vencer, s.credito] for s in saldos
    ]
    return Aba("Resumo", [cabecalho, *(linhas or [["Nada lançado", "", *[ZERO] * 5]])])


def _titulos(nome: str, saldo: Saldo, colunas: Sequence[str]) -> Aba:
    """`colunas` are those that tell one item from another; the amounts follow."""
    linhas: list[list[Celula]] = []
    for item in saldo.itens:
        t = item.titulo
        textos = {"Concessão": item.concessao, "Credor": t.credor, "Devedor": t.devedor}
        linhas.append(
            [*(textos.get(c, t.descricao) for c in colunas), t.vencimento, t.valor, t.pago, t.saldo, item.situacao]
        )
    somas = [sum((getattr(i.titulo, campo) for i in saldo.itens), ZERO) for campo in ("valor", "pago", "saldo")]
    valores = [f"{rotulo} ({saldo.moeda})" for rotulo in ("Devido", "Pago", "Saldo")]
    total: list[Celula] = ["Total", *[""] * len(colunas), *somas, ""]
    return Aba(nome, [[*colunas, "Vencimento", *valores, "Situação"], *linhas, total])


def _movimentos(nome: str, saldo: Saldo, coluna: str) -> Aba:
    varias = len({item.concessao for item in saldo.itens}) > 1

    def citar(item: Item) -> str:
        return f"{item.titulo.descricao} ({item.concessao})" if varias else item.titulo.descricao

    linhas: list[list[Celula]] = [
        [citar(item), m.descricao, m.data, m.valor, m.origem] for item in saldo.itens for m in item.titulo.movimentos
    ]
    return Aba(nome, [[coluna, "Movimento", "Data", f"Valor ({saldo.moeda})", "Origem"], *linhas])


def _em_texto(celula: Celula) -> str:
    return formatar(celula, 2) if isinstance(celula, Decimal | int) else como_texto(celula or "")


def _escrever(titulo: str, quem: list[str], hoje: date, ilustrativo: bool, abas: list[Aba], formato: str) -> bytes:
    subtitulo = " · ".join([*quem, f"posição em {formatar_data(hoje)}", *["Dados ilustrativos"] * ilustrativo])
    if formato == "xlsx":
        return escrever_xlsx(Aba(aba.nome, [[titulo], [subtitulo], [], *aba.linhas], 3) for aba in abas)
    quadros = [{"titulo": aba.nome, "linhas": [list(map(_em_texto, linha)) for linha in aba.linhas]} for aba in abas]
    return compor("extrato", {"titulo": titulo, "subtitulo": subtitulo, "quadros": quadros})


def gerar_extrato(concessao: Concessao, repasses: Sequence[Repasse], formato: str) -> bytes:
    itens = itens_de_repasses(repasses, movimentos=True)
    saldo = Saldo("Repasses", concessao.moeda, itens)
    empresas = list(dict.fromkeys(item.titulo.devedor for item in itens))
    colunas = ["Repasse", *["Devedor"] * (len(empresas) > 1), "Credor"]
    abas = [_titulos("Saldos", saldo, colunas), _movimentos("Movimentos", saldo, "Repasse")]
    quem = [*([enumerar(empresas)] if empresas else []), str(concessao.agencia)]
    return _escrever(f"Extrato de repasses: {concessao}", quem, concessao.hoje(), concessao.ilustrativa, abas, formato)


def gerar_extrato_da_parte(parte: Parte, saldos: Sequence[Saldo], formato: str) -> bytes:
    titulos, movimentos = [], []
    for saldo in saldos:
        nome, outra = f"{saldo.rotulo} ({saldo.moeda})", "Credor" if saldo.rotulo == "A pagar" else "Devedor"
        titulos.append(_titulos(nome, saldo, ["Título", "Concessão", outra]))
        movimentos.append(_movimentos(f"Movimentos {nome[0].lower()}{nome[1:]}", saldo, "Título"))
    hoje, ilustrativo = saldos[0].itens[0].hoje if saldos else localdate(), any(s.ilustrativo for s in saldos)
    abas = [_resumo(saldos), *titulos, *movimentos]
    return _escrever(f"Extrato: {parte.nome}", ["Todos os anos"], hoje, ilustrativo, abas, formato)
