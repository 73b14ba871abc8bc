"""The one table model of every sector. Rows hold decimal strings."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from portal.calculo.erros import Recusa, em
from portal.calculo.modelo import Modelo, NaoNegativo, Numero, Texto
from portal.calculo.numeros import em_texto, ler_decimal
from portal.calculo.texto import citar, em_chave, enumerar, limpar
from tarifas.calculo.reajuste.repassadas import Repassadas
from tarifas.calculo.tipos import INCLUSOES, TIPOS, Coluna, TipoDeTabela

Linha = dict[str, str | None]
Regra = Literal["independente", "cascata", "por_classe"]
Chave = Annotated[str, Field(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$", max_length=80)]
LINHAS_MAXIMAS = 5000
PERIODOS = {"mes": "mês", "semana": "semana", "dia": "dia"}
ENCARGOS = {"interconexao": INCLUSOES["interconexao"], "trcf": INCLUSOES["trcf"], "outro": "Outro encargo"}
DA_CONTA = ("periodo", "volume_minimo", "esgoto_pct", "esgoto_de", "encargo", "tarifa_social")
"""The fields that say how a table enters a whole bill."""


def _omitido(padrao: Any, descricao: str) -> Any:
    """A field that the JSON leaves out at its default, so that tables stored without it keep their hash."""
    return Field(padrao, description=descricao, exclude_if=lambda valor: valor == padrao)


def _celula(coluna: Coluna, valor: object) -> str | None:
    if valor is None or valor == "":
        return None
    if coluna.papel != "chave":
        return em_texto(ler_decimal(valor), coluna.casas)
    if not isinstance(valor, str | int):
        raise Recusa("Deve ser um texto.")
    return limpar(str(valor)) or None


def _normalizar(tipo: TipoDeTabela, por_classe: bool, brutas: list[dict[str, Any]]) -> dict[str, Any]:
    colunas = {coluna.nome: coluna for coluna in tipo.colunas}
    linhas: list[Linha] = []
    for i, bruta in enumerate(brutas):
        linha: Linha = dict.fromkeys(colunas)
        for nome, valor in bruta.items():
            with em(f"linhas[{i}].{limpar(str(nome))}"):
                if nome not in colunas:
                    raise Recusa(f"Coluna desconhecida; as colunas são {enumerar(colunas)}.")
                linha[nome] = _celula(colunas[nome], valor)
        linhas.append(linha)
    dispensaveis = [c.nome for c in tipo.colunas if c.opcional or (por_classe and c.papel == "limite")]
    vazias = {nome for nome in dispensaveis if all(linha[nome] is None for linha in linhas)}
    rotulos = {}
    for linha in linhas if por_classe else ():
        if (rotulo := linha["classe"]) and (chave := em_chave(rotulo)) and chave != rotulo:
            linha["classe"], rotulos[chave] = chave, rotulo
    return {"linhas": [{n: v for n, v in linha.items() if n not in vazias} for linha in linhas], "rotulos": rotulos}


def _casas_proprias(tipo: TipoDeTabela, casas: dict[str, Any], linhas: int) -> dict[str, Any]:
    """Less those that say nothing, and those of rows that have since changed in number."""
    padrao = {coluna.nome: coluna.casas for coluna in tipo.colunas if coluna.papel == "valor"}
    listas = {nome: lista for nome, lista in casas.items() if nome in padrao and isinstance(lista, list | tuple)}
    if any(not isinstance(n, int) or not 0 <= n <= 12 for lista in listas.values() for n in lista):
        raise Recusa("Use de 0 a 12 casas.", "casas")
    return {nome: lista for nome, lista in listas.items() if len(lista) == linhas and set(lista) - {padrao[nome]}}


def casas_escritas(tipo: TipoDeTabela, linhas: Sequence[Mapping[str, Any]]) -> dict[str, list[int]]:
    """The places with which each price is written in rows not yet padded. Money has two at least."""
    return {
        coluna.nome: [min(12, max(2, len(str(linha.get(coluna.nome) or "").partition(".")[2]))) for linha in linhas]
        for coluna in tipo.colunas
        if coluna.papel == "valor"
    }


class Tabela(Modelo):
    """Uma tabela tarifária. As colunas de `linhas` dependem de `tipo`."""

    chave: Chave = "tabela"
    titulo: Texto = ""
    tipo: str = "faixas"
    regra: Regra | None = None
    anexo: Annotated[int, Field(ge=1, le=999)] = 1
    moeda: Texto = "R$"
    mercado: Literal["cativo", "livre"] | None = None
    inclui: tuple[Literal["pis_cofins", "icms", "trcf", "interconexao"], ...] = ()
    acrescimo: Numero | None = Field(None, description="Custo do gás a somar, por m³, a uma tabela de margens.")
    custo_gas: Numero | None = Field(None, description="Custo do gás já contido no termo variável.")
    grupo: Texto = Field("", description="Grupo de segmentos que compartilham um custo do gás.")
    rotulos: dict[str, Texto] = Field({}, description="Nome de exibição de cada classe, nas tabelas por classe.")
    notas: tuple[Texto, ...] = ()
    periodo: Literal["mes", "semana", "dia"] = _omitido("mes", "Período a que se referem os limites das faixas.")
    volume_minimo: NaoNegativo | None = _omitido(None, "Menor volume faturado a uma economia, por mês.")
    esgoto_pct: NaoNegativo | None = _omitido(None, "Esgoto, em percentual da conta de água.")
    esgoto_de: Chave | None = _omitido(None, "Chave da tabela de água com a qual esta, de esgoto, é cobrada.")
    encargo: Literal["interconexao", "trcf", "outro"] | None = _omitido(
        None, "A tabela é um encargo cobrado de todos os segmentos cuja tabela não o inclui."
    )
    tarifa_social: bool = _omitido(False, "Os usuários desta tabela podem ter a tarifa social.")
    casas: dict[str, tuple[int, ...]] = _omitido(
        {}, "Por coluna, as casas decimais com que cada preço foi publicado, quando não são as da coluna."
    )
    repassadas: Repassadas = _omitido(
        {}, "Parcelas repassadas que o termo variável contém, por m³ e com os tributos da tabela. Não são margem."
    )
    linhas: tuple[Linha, ...] = Field(max_length=LINHAS_MAXIMAS)

    @model_validator(mode="before")
    @classmethod
    def _forma_canonica(cls, dados: Any) -> Any:
        """Equal tables must have equal JSON, since an approval belongs to a hash."""
        if not isinstance(dados, dict):
            return dados
        # The API's tables also say where they were published, and may be sent back as they came.
        dados = {nome: valor for nome, valor in dados.items() if nome not in ("deliberacao", "versao", "vigente_desde")}
        if not (tipo := TIPOS.get(str(dados.get("tipo", "faixas")))):
            raise Recusa(f"{citar(dados['tipo'])} não é um tipo de tabela; use {enumerar(TIPOS, 'ou')}.", "tipo")
        if len(tipo.regras) < 2:
            dados["regra"] = tipo.regras[0] if tipo.regras else None
        if isinstance(inclui := dados.get("inclui"), list | tuple) and all(str(item) in INCLUSOES for item in inclui):
            dados["inclui"] = [item for item in INCLUSOES if item in inclui]
        linhas, rotulos = dados.get("linhas"), dados.get("rotulos", {})
        if isinstance(linhas, list | tuple) and all(isinstance(item, dict) for item in [*linhas, rotulos]):
            normal = _normalizar(tipo, dados.get("regra") == "por_classe", list(linhas))
            usadas = {linha.get("classe") for linha in normal["linhas"]}
            todos = {**rotulos, **normal["rotulos"]}
            dados |= {"linhas": normal["linhas"], "rotulos": {c: r for c, r in todos.items() if c in usadas}}
            if isinstance(casas := dados.get("casas"), dict):
                dados["casas"] = _casas_proprias(tipo, casas, len(linhas))
        return dados

    @model_validator(mode="after")
    def _um_papel_na_conta(self) -> Self:
        if self.periodo != "mes" and (self.tipo != "faixas" or self.regra == "por_classe"):
            raise Recusa("Só uma tabela de faixas de volume tem limites por dia ou por semana.", "periodo")
        if self.tipo != "faixas" and (
            nome := next((n for n in (*DA_CONTA[1:], "repassadas") if getattr(self, n)), None)
        ):
            raise Recusa("Só vale para tabelas de faixas.", nome)
        if self.esgoto_de == self.chave:
            raise Recusa("Informe a chave da tabela de água, não a desta.", "esgoto_de")
        if self.esgoto_de and self.encargo:
            raise Recusa("Uma tabela de esgoto não pode ser também um encargo.", "encargo")
        if self.esgoto_pct and (self.esgoto_de or self.encargo):
            raise Recusa("O percentual de esgoto fica na tabela de água.", "esgoto_pct")
        return self

    @property
    def encargo_geral(self) -> str | None:
        """The charge that this table lays on every segment. One published without `encargo` says so by its key."""
        return self.encargo or (self.chave if self.chave == "interconexao" and self.tipo == "faixas" else None)

    @property
    def total_repassado(self) -> Decimal:
        return sum(self.repassadas.values(), Decimal(0))

    @property
    def especie(self) -> TipoDeTabela:
        return TIPOS[self.tipo]

    @property
    def nome(self) -> str:
        return self.titulo or self.chave

    @property
    def colunas(self) -> tuple[Coluna, ...]:
        """Those in use: an optional column that no row fills is left out."""
        usadas = tuple(c for c in self.especie.colunas if not self.linhas or c.nome in self.linhas[0])
        if self.periodo == "mes":
            return usadas
        return tuple(replace(c, unidade=f"m³/{PERIODOS[self.periodo]}") if c.papel == "limite" else c for c in usadas)

    @property
    def da_conta(self) -> dict[str, Any]:
        """Those of `DA_CONTA` that it sets."""
        return {n: valor for n in DA_CONTA if (valor := getattr(self, n)) != Tabela.model_fields[n].default}

    def numero(self, indice: int, coluna: str) -> Decimal | None:
        texto = self.linhas[indice].get(coluna)
        return None if texto is None else Decimal(texto)

    def casas_de(self, indice: int, coluna: Coluna) -> int:
        """Those that a price was published with."""
        return self.casas[coluna.nome][indice] if coluna.nome in self.casas else coluna.casas

    def rotulo(self, texto: str | None) -> str:
        return self.rotulos.get(texto or "", texto or "")

    def nome_da_linha(self, linha: Linha) -> str:
        partes = [(coluna, self.rotulo(linha.get(coluna.nome))) for coluna in self.especie.chaves]
        return ", ".join(f"{c.rotulo.split()[0].lower()} {v}" if v.isdigit() else v for c, v in partes if v)

    def por_identidade(self) -> dict[tuple[object, ...], Linha]:
        """Rows by their key columns. A repeated key is told apart by its occurrence."""
        vezes: dict[tuple[str | None, ...], int] = {}
        nomes = [coluna.nome for coluna in self.especie.chaves]
        linhas: dict[tuple[object, ...], Linha] = {}
        for linha in self.linhas:
            chave = tuple(map(linha.get, nomes))
            vezes[chave] = vezes.get(chave, 0) + 1
            linhas[*chave, vezes[chave]] = linha
        return linhas
