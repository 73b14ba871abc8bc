"""The portal's own JSON and flat CSV."""

from typing import Any

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.descricao import Campo
from portal.calculo.erros import Recusa, em
from portal.calculo.numeros import ler_decimal, ler_numero
from portal.calculo.texto import citar, dobrar, em_chave, enumerar, paragrafos
from portal.planilhas.leitura import Folha
from portal.planilhas.registros import LINHAS_ATE_O_CABECALHO, Registro, ler_registros
from tarifas.calculo.conjunto.marcas import marcar
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.tabela import DA_CONTA
from tarifas.calculo.tipos import TIPOS, TipoDeTabela
from tarifas.documentos.planilhas import FICHA_NO_CSV
from tarifas.leitura.ato import AtoLido, proprio
from tarifas.leitura.da_conta import campos_da_conta
from tarifas.leitura.ficha import inclusoes
from tarifas.leitura.lido import Lida, Lido, montar


def _tipo(nome: object) -> TipoDeTabela:
    if not (tipo := TIPOS.get(dobrar(str(nome)))):
        raise Recusa(f"{citar(nome)} não é um tipo de tabela; use {enumerar(TIPOS, 'ou')}.", "tipo")
    return tipo


def _celulas(tipo: TipoDeTabela, linha: Any) -> dict[str, Celula]:
    papeis = {coluna.nome: coluna.papel for coluna in tipo.colunas} | (
        {"de": "limite"} if tipo.nome == "faixas" else {}
    )
    if not isinstance(linha, dict) or not linha.keys() <= papeis.keys():
        raise Recusa(f"Deve ser um objeto com as colunas {enumerar(papeis)}.")
    celulas: dict[str, Celula] = {}
    for nome, valor in linha.items():
        try:
            celulas[nome] = "" if valor is None else str(valor) if papeis[nome] == "chave" else ler_decimal(valor)
        except Recusa:
            celulas[nome] = str(valor)
    if (de := como_texto(celulas.pop("de", ""))) != "":
        celulas["ate"] = f"{de} a {ate}" if (ate := como_texto(celulas.get("ate", ""))) else f"> {de}"
    return celulas


def _tabela_do_json(local: str, dados: Any) -> Lida:
    with em(local):
        if not isinstance(dados, dict) or not isinstance(dados.get("linhas"), list):
            raise Recusa("Deve ser um objeto com a lista “linhas”.")
        tipo, linhas = _tipo(dados.get("tipo", "faixas")), []
        for n, linha in enumerate(dados["linhas"], 1):
            with em(f"linha {n}"):
                linhas.append((f"{local}, linha {n}", _celulas(tipo, linha)))
    lida = montar(tipo, linhas, dados, "virgula")
    lida.expressos = set(dados)
    if "rotulos" in dados:  # the portal's own JSON, which leaves these out only when it does not set them
        lida.expressos |= set(DA_CONTA)
    return lida


def _de_cada_concessao(ato: dict[str, Any]) -> list[Lida]:
    """Each table says whose it is, as in the act's other files."""
    lidas: list[Lida] = []
    for vista in Edicao.ler(ato).por_concessao():
        for n, tabela in enumerate(vista.tabelas, 1):
            marcada = marcar(tabela, vista.concessao.slug, vista.concessao.nome)
            lidas.append(_tabela_do_json(f"{vista.concessao.nome}, tabela {n}", marcada.em_json()))
    return lidas


def do_json(dados: Any) -> Lido:
    """A list of tables, one table, or anything with `tabelas`: a published version, or an answer of the API."""
    ato = dados if isinstance(dados, dict) else {}
    tabelas = ato.get("tabelas", [dados]) if ato else dados
    if not isinstance(tabelas, list):
        raise Recusa("O JSON deve ser uma lista de tabelas, ou ter o campo “tabelas”.")
    lido = Lido([_tabela_do_json(f"tabela {n}", tabela) for n, tabela in enumerate(tabelas, 1)])
    if ato.get("partes"):
        lido.lidas = _de_cada_concessao(ato)
    return com_ato(lido, proprio.do_json(ato))


def com_ato(lido: Lido, ato: AtoLido | None) -> Lido:
    if ato:
        lido.ato, lido.dispositivos, lido.anexos = ato, list(ato.dispositivos), dict(enumerate(ato.anexos, 1))
    return lido


def _tabela_do_csv(chave: str, registros: list[Registro]) -> Lida:
    primeira = registros[0].celulas
    ficha: dict[str, Any] = {
        nome: texto
        for nome in (*FICHA_NO_CSV, *DA_CONTA, "casas", "repassadas")
        if (texto := como_texto(primeira.get(nome, "")))
    }
    with em(registros[0].local):
        tipo = _tipo(ficha.get("tipo", "faixas"))
        ficha |= {nome: ler_numero(ficha[nome]) for nome in ("custo_gas", "acrescimo") if nome in ficha}
        ficha |= campos_da_conta(ficha)
    ficha |= {nome: dobrar(ficha[nome]) for nome in ("regra", "mercado") if nome in ficha}
    notas = [nota for registro in registros for nota in paragrafos(str(registro.celulas.get("notas", "")))]
    ficha |= {"chave": chave, "inclui": inclusoes(ficha.get("inclui", "")), "notas": list(dict.fromkeys(notas))}
    lida = montar(tipo, [(registro.local, registro.celulas) for registro in registros], ficha)
    lida.expressos = ficha.keys() & DA_CONTA
    return lida


def do_csv(folhas: list[Folha]) -> Lido | None:
    """None unless the first sheet has the columns that the portal's CSV has."""
    topo = folhas[0].linhas[:LINHAS_ATE_O_CABECALHO] if folhas else []
    if not any({"tabela", "titulo", "tipo"} <= {dobrar(como_texto(celula)) for celula in linha} for linha in topo):
        return None
    nomes = dict.fromkeys(
        [
            "tabela",
            *FICHA_NO_CSV,
            *DA_CONTA,
            "casas",
            "repassadas",
            "notas",
            *(c.nome for tipo in TIPOS.values() for c in tipo.colunas),
        ]
    )
    por_chave: dict[str, list[Registro]] = {}
    for registro in ler_registros(folhas[0], [Campo(nome, nome, "texto", nome == "tabela") for nome in nomes]):
        por_chave.setdefault(em_chave(como_texto(registro.celulas.get("tabela", ""))), []).append(registro)
    return Lido([_tabela_do_csv(chave, registros) for chave, registros in por_chave.items()])
