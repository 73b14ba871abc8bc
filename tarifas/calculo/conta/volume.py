"""The whole bill of a metered volume, under any table that bills by volume."""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction

from portal.calculo.arredondamento import arredondar, taxa
from portal.calculo.datas import formatar_data
from portal.calculo.memoria import Caderno, Memoria, conta, parcelas
from portal.calculo.texto import citar
from tarifas.calculo.conta.base import Cobranca, Conta, Parcela, fechar
from tarifas.calculo.conta.composicao import Composicao, Trecho, trechos_de
from tarifas.calculo.conta.pedido import Condicoes, PedidoPorVolume
from tarifas.calculo.conta.precos import CLAUSULA, Regua, precificar
from tarifas.calculo.conta.social import Social
from tarifas.calculo.conta.tributos import tributar
from tarifas.calculo.conta.vigencias import Tarifa, Vigencias
from tarifas.calculo.escala import classes_de, escala_de
from tarifas.calculo.tabela import Tabela

_PRAXE = "Regra de faturamento da conta"
_DIAS_DE_UM_MES = range(15, 48)


def _soma(itens: list[Parcela]) -> Fraction:
    return sum((valor for _, valor in itens), Fraction(0))


def _da_tabela(caderno: Caderno, regua: Regua, volume: Fraction, social: Social | None) -> list[Parcela]:
    if (minimo := regua.tabela.volume_minimo) and volume < minimo:
        formula, feita = "o maior entre o volume e o mínimo da tabela", conta("máx({}; {})", volume, minimo)
        volume = caderno.passo("Volume mínimo", formula, feita, minimo, regua.escala.unidade, CLAUSULA)
    somas: defaultdict[str, Fraction] = defaultdict(Fraction)
    for nome, valor in precificar(caderno, regua, volume):
        somas[nome] += valor
    if social:
        somas["Desconto da tarifa social"] = -social.descontar(caderno, regua, volume)
    return [(nome, valor) for nome, valor in somas.items() if valor] or [("Consumo", Fraction(0))]


def classe_na_acessoria(tabela: Tabela, classe: str | None) -> str | None:
    """A sewage table or a charge with a single row serves every class."""
    return classe if len(classes_de(tabela)) > 1 else None


def _acessoria(caderno: Caderno, tabela: Tabela, pedido: Condicoes, volume: Fraction, social: Social | None) -> Parcela:
    folha, nome = Caderno(tabela.nome), tabela.titulo or ("Esgoto" if tabela.esgoto_de else tabela.chave)
    regua = Regua.de(tabela, classe_na_acessoria(tabela, pedido.classe), pedido.dias)
    valor = _soma(_da_tabela(folha, regua, volume, social))
    caderno.incluir(folha.fechar().com(entradas=[dado for dado in folha.entradas if dado.rotulo != "Tabela"]), nome)
    return nome, valor


def de_uma_economia(caderno: Caderno, composicao: Composicao, pedido: Condicoes, volume: Fraction) -> list[Parcela]:
    principal, social = composicao.principal, composicao.social
    tabela = principal.tabela
    if principal.ato:
        caderno.dado("Ato", f"{principal.ato}, versão {principal.versao}" if principal.versao else principal.ato)
    itens = _da_tabela(caderno, Regua.de(tabela, pedido.classe, pedido.dias), volume, social)
    if (pct := tabela.esgoto_pct) and not pedido.sem_esgoto:
        feita, valor = conta("{} × {}%", _soma(itens), pct), _soma(itens) * taxa(pct)
        caderno.passo("Esgoto", "conta de água × percentual", feita, valor, tabela.moeda, CLAUSULA)
        itens.append((conta("Esgoto ({}% da água)", pct), valor))
    itens += [_acessoria(caderno, esgoto.tabela, pedido, volume, social) for esgoto in composicao.esgotos]
    for encargo in composicao.encargos:
        itens.append(_acessoria(caderno, encargo.tabela, pedido, volume, None))
        caderno.nota(f"{citar(encargo.tabela.nome)} aplica-se a todos os segmentos, e a tabela não inclui esse valor.")
    return itens


def _do_trecho(trecho: Trecho, pedido: Condicoes, volume: Fraction) -> tuple[list[Parcela], Memoria]:
    """The whole volume under this stretch's tables, weighted by its days."""
    folha, moeda = Caderno("Trecho"), trecho.composicao.principal.tabela.moeda
    itens = de_uma_economia(folha, trecho.composicao, pedido, volume)
    valor = folha.passo("Subtotal", "soma das parcelas", parcelas(v for _, v in itens), _soma(itens), moeda, CLAUSULA)
    if (n := pedido.economias) > 1:
        feita = conta("{} × {}", valor, n)
        valor = folha.passo("Todas as economias", "subtotal × economias", feita, valor * n, moeda, _PRAXE)
    if (peso := Fraction(trecho.dias, pedido.dias)) < 1:
        formula = "valor × dias sob a tabela ÷ dias faturados"
        feita = conta("{} × {} ÷ {}", valor, trecho.dias, pedido.dias)
        folha.passo("Proporcional aos dias", formula, feita, valor * peso, moeda, _PRAXE)
    return [(nome, parte * n * peso) for nome, parte in itens], folha.fechar()


def _por_economia(caderno: Caderno, pedido: Condicoes, volume: Fraction, unidade: str) -> Fraction:
    if (fator := pedido.fator_correcao) != 1:
        feita, valor = conta("{} × {}", volume, fator), volume * Fraction(fator)
        volume = caderno.passo("Volume corrigido", "volume × fator de correção", feita, valor, unidade, _PRAXE)
    if (n := pedido.economias) > 1:
        feita = conta("{} ÷ {}", volume, n)
        volume = caderno.passo("Volume por economia", "volume ÷ economias", feita, volume / n, unidade, _PRAXE)
    return volume


def _anotar_periodo(caderno: Caderno, pedido: Condicoes, trechos: list[Trecho]) -> None:
    if pedido.periodo:
        caderno.dado("Período faturado", " a ".join(map(formatar_data, pedido.periodo)))
    caderno.dado("Dias faturados", pedido.dias)
    if pedido.dias not in _DIAS_DE_UM_MES:
        dias = conta("{} dia" if pedido.dias == 1 else "{} dias", pedido.dias)
        caderno.nota(f"O período tem {dias}, mas é cobrado como uma só conta mensal. Confira as datas.")
    if len(trechos) > 1:
        caderno.nota("A tarifa mudou no período: todo o volume é calculado em cada tabela, que pesa pelos seus dias.")


def cobrar_medido(pedido: Condicoes, medido: Fraction, vigencias: Vigencias, origem: Memoria | None = None) -> Conta:
    """`origem` shows how the volume was found, where it is not simply read from a meter."""
    trechos = trechos_de(pedido, vigencias)
    tarifas: list[Tarifa] = [tarifa for trecho in trechos for tarifa in trecho.composicao.tarifas]
    tabela, caderno = tarifas[-1].tabela, Caderno("Conta", tarifas[-1].modo)
    unidade = escala_de(tabela, pedido.classe).unidade
    if origem:
        caderno.incluir(origem)
    else:
        caderno.dado("Volume medido", medido, unidade)
    _anotar_periodo(caderno, pedido, trechos)
    volume, itens = _por_economia(caderno, pedido, medido, unidade), []
    for trecho in trechos:
        partes, memoria = _do_trecho(trecho, pedido, volume)
        quando = str(trecho) if len(trechos) > 1 else ""
        caderno.incluir(memoria, quando)
        itens += [(f"{nome}, de {quando}" if quando else nome, valor) for nome, valor in partes]
    tabelas = [tarifa.tabela for tarifa in tarifas]
    itens += tributar(caderno, _soma(itens), tabelas, pedido.pis_cofins_pct, pedido.icms_pct, tabela.moeda)
    return fechar(caderno, itens, tarifas)


def cobrar_volume(pedido: PedidoPorVolume, vigencias: Vigencias) -> Conta:
    return cobrar_medido(pedido, Fraction(pedido.volume), vigencias)


def quebras(pedido: Condicoes, vigencias: Vigencias) -> set[Decimal]:
    """The metered volumes, cut to the hundredth, at which the bill changes slope or jumps."""
    pontos: set[Fraction] = set()
    for composicao in (trecho.composicao for trecho in trechos_de(pedido, vigencias)):
        for tabela in (tarifa.tabela for tarifa in composicao.tarifas):
            regua = Regua.de(tabela, classe_na_acessoria(tabela, pedido.classe), pedido.dias)
            pontos |= {Fraction(limite) * regua.fator for limite in regua.escala.limites}
            pontos |= {Fraction(v) for v in (tabela.volume_minimo, composicao.social and composicao.social.volume) if v}
    return {arredondar(ponto * pedido.economias / Fraction(pedido.fator_correcao), 2, "truncar") for ponto in pontos}


def por_volume(*tipos: str) -> Cobranca:
    """The billing of a sector whose tables of these kinds price a metered volume."""
    return Cobranca(PedidoPorVolume, cobrar_volume, tipos)
