"""Financial items and the CVA, spread in proportion to the base econômica."""

from fractions import Fraction

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.texto import citar, dobrar
from tarifas.calculo.energia.apuracao.apurada import Apurada, estranhar
from tarifas.calculo.energia.entrada import CRITERIOS, EntradaTarifa, Financeiro, clausula
from tarifas.calculo.energia.referencia import PorComponente

SEM_RECEITA = "Não há receita econômica sobre a qual ratear este valor."


def _componentes_do_item(entrada: EntradaTarifa, item: Financeiro) -> list[str]:
    if item.criterio == "percentual":
        return list(entrada.componentes)
    if item.criterio == "referencia":
        if item.componente not in entrada.componentes:
            raise Recusa(f"O componente {citar(item.componente)} não existe.", "componente")
        return [item.componente]
    if nomes := [nome for nome, c in entrada.componentes.items() if c.grupo_de(nome) == "perdas_nao_tecnicas"]:
        return nomes
    raise Recusa("Nenhum componente é de perdas não técnicas.", "criterio")


def _receita(nomes: list[str], linhas: list[Apurada]) -> Fraction:
    return sum((x.economica[n] * x.mercado for n in nomes for x in linhas if n in x.economica), Fraction(0))


def _taxa(caderno: Caderno, titulo: str, formula: str, valor: Fraction, base: Fraction) -> Fraction:
    feita = conta("1 + {} ÷ {}", valor, base)
    return caderno.passo(titulo, formula, feita, 1 + valor / base, "", clausula("9, 10 e 19")) - 1


def _taxa_do_financeiro(caderno: Caderno, nome: str, criterio: str, valor: Fraction, receita: Fraction) -> Fraction:
    titulo = f"{nome} – Fator financeiro ({CRITERIOS[criterio].lower()})"
    return _taxa(caderno, titulo, "1 + financeiro ÷ receita econômica", valor, receita)


def _somar(linha: Apurada, nome: str, valor: Fraction) -> None:
    linha.financeira += valor
    linha.financeiras[nome] = linha.financeiras.get(nome, 0) + valor


def ratear_item(caderno: Caderno, entrada: EntradaTarifa, item: Financeiro, linhas: list[Apurada]) -> None:
    """Exempt lines carry no financial item, and supplied distributors none that is a percentage."""
    nomes = _componentes_do_item(entrada, item)
    inicios = tuple(filter(None, (dobrar(parte) for parte in item.aplica_a.split(";")))) or ("",)
    pagam = [x for x in linhas if dobrar(x.linha.id).startswith(inicios) and not x.isenta]
    pagam = [x for x in pagam if not (item.criterio == "percentual" and x.linha.distribuidora)]
    if not (receita := _receita(nomes, pagam)):
        estranhar(caderno, entrada, item.nome, SEM_RECEITA, "valor")
        return
    valor = caderno.entrada(f"Financeiro: {item.nome}", item.valor, "R$")
    taxa = _taxa_do_financeiro(caderno, item.nome, item.criterio, valor, receita)
    for linha in pagam:
        _somar(linha, item.nome, taxa * sum(linha.economica.get(nome, 0) for nome in nomes))


def _ratear_juntos(
    caderno: Caderno, entrada: EntradaTarifa, nomes: list[str], custos: PorComponente, linhas: list[Apurada]
) -> None:
    """The financial amount is a share of the economic revenue; the CVA, of the cost."""
    rotulo, pagam, taxa = " + ".join(nomes), [x for x in linhas if not x.isenta], Fraction(0)
    if financeiro := sum(entrada.componentes[nome].financeiro for nome in nomes):
        if receita := _receita(nomes, pagam):
            valor = caderno.entrada(f"Financeiro: {rotulo}", financeiro, "R$")
            taxa += _taxa_do_financeiro(caderno, rotulo, "referencia", valor, receita)
        else:
            estranhar(caderno, entrada, rotulo, SEM_RECEITA, f"componentes.{nomes[0]}.financeiro")
    if cva := sum(entrada.componentes[nome].cva for nome in nomes):
        if custo := sum(custos[nome] for nome in nomes) - _receita(nomes, [x for x in linhas if x.isenta]):
            valor = caderno.entrada(f"CVA: {rotulo}", cva, "R$")
            taxa += _taxa(caderno, f"{rotulo} – Fator da CVA", "1 + CVA ÷ custo", valor, custo)
        else:
            estranhar(
                caderno, entrada, rotulo, "Não há custo sobre o qual ratear a CVA.", f"componentes.{nomes[0]}.cva"
            )
    for linha in pagam if taxa else ():
        for nome in (nome for nome in nomes if nome in linha.economica):
            _somar(linha, nome, linha.economica[nome] * taxa)


def ratear_componentes(caderno: Caderno, entrada: EntradaTarifa, custos: PorComponente, linhas: list[Apurada]) -> None:
    juntos = [nome for nome, componente in entrada.componentes.items() if componente.rateio_conjunto]
    for nomes in (*([nome] for nome in entrada.componentes if nome not in juntos), juntos):
        _ratear_juntos(caderno, entrada, nomes, custos, linhas)
