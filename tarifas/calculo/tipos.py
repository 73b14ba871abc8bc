"""The kinds of table. A kind declares its columns; the editor, reader, diff and exporters know nothing else of it."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Coluna:
    nome: str
    rotulo: str
    papel: Literal["chave", "limite", "valor", "medida"] = "valor"
    """A `chave` names the row, a `limite` closes a band, a `valor` is a price, a `medida` is any other number."""
    unidade: str = ""
    casas: int = 2
    opcional: bool = False
    apelidos: tuple[str, ...] = ()
    """Other names under which people's files give this column."""

    def cabecalho(self, moeda: str = "R$") -> str:
        return f"{self.rotulo} ({self.unidade.replace('R$', moeda)})" if self.unidade else self.rotulo


@dataclass(frozen=True)
class TipoDeTabela:
    nome: str
    rotulo: str
    setor: str
    colunas: tuple[Coluna, ...]
    regras: tuple[str, ...] = ()
    admite_negativos: bool = False

    @property
    def chaves(self) -> tuple[Coluna, ...]:
        return tuple(coluna for coluna in self.colunas if coluna.papel == "chave")


def _chave(nome: str, rotulo: str, *apelidos: str, opcional: bool = False) -> Coluna:
    return Coluna(nome, rotulo, "chave", opcional=opcional, apelidos=apelidos)


REGRAS = {"independente": "Independente", "cascata": "Em cascata", "por_classe": "Por classe"}
EXPLICACAO_DAS_REGRAS = {
    "independente": (
        "Cada classe é independente: cobra-se o termo fixo da classe atingida e todo o volume pelo preço dela."
    ),
    "cascata": "O cálculo é em cascata: cada parcela do volume paga o preço de sua classe, mais o termo fixo da classe "
    "atingida, se houver.",
    "por_classe": "Aplica-se a linha da classe do usuário.",
}
MERCADOS = {"cativo": "Cativo", "livre": "Livre"}
INCLUSOES = {"pis_cofins": "PIS/Cofins", "icms": "ICMS", "trcf": "TRCF", "interconexao": "Tarifa de interconexão"}

_TIPOS = (
    TipoDeTabela(
        "faixas",
        "Faixas de consumo",
        "gas",
        (
            _chave("classe", "Classe"),
            Coluna("ate", "Volume", "limite", "m³/mês"),
            Coluna("fixo", "Termo fixo", unidade="R$/mês", opcional=True),
            Coluna("variavel", "Termo variável", unidade="R$/m³", casas=6),
        ),
        tuple(REGRAS),
    ),
    TipoDeTabela(
        "pedagio",
        "Pedágio por praça e categoria",
        "pedagio",
        (
            _chave("praca", "Praça"),
            _chave("categoria", "Categoria"),
            Coluna("manual", "Pagamento manual", unidade="R$"),
            Coluna("avi", "Pagamento eletrônico, AVI", unidade="R$"),
        ),
    ),
    TipoDeTabela(
        "duf",
        "Desconto para usuário frequente",
        "pedagio",
        (_chave("praca", "Praça"), _chave("viagem", "Viagem no mês"), Coluna("tarifa", "Tarifa", unidade="R$")),
    ),
    TipoDeTabela(
        "pracas",
        "Parâmetros das praças",
        "pedagio",
        (
            _chave("praca", "Praça"),
            Coluna("km_simples", "Pista simples", "medida", "km"),
            Coluna("km_dupla", "Pista dupla", "medida", "km"),
            Coluna("extensao_referencial", "Extensão referencial", "medida", "km"),
            Coluna("tarifa_base", "Tarifa base", unidade="R$"),
            Coluna("tarifa_referencial", "Tarifa referencial", unidade="R$"),
            Coluna("pdu_pct", "PDU", "medida", "%"),
            Coluna("tarifa_minima", "Tarifa mínima", unidade="R$"),
        ),
    ),
    TipoDeTabela(
        "rdo",
        "Resíduos domiciliares por categoria",
        "residuos",
        (
            _chave("classe", "Categoria"),
            Coluna("franquia", "Franquia", "medida", "m³"),
            Coluna("minimo", "Tarifa mínima", unidade="R$/mês"),
            Coluna("excedente", "Excedente", unidade="R$/m³", casas=3),
        ),
        ("por_classe",),
    ),
    TipoDeTabela(
        "rpu",
        "Resíduos públicos por tonelada",
        "residuos",
        (_chave("classe", "Serviço"), Coluna("tonelada", "Preço por tonelada", unidade="R$/t")),
        ("por_classe",),
    ),
    TipoDeTabela(
        "atacado",
        "Água por atacado, por município",
        "atacado",
        (
            _chave("municipio", "Município"),
            Coluna("classe", "Classe", "medida", casas=0),
            Coluna("vl", "Volume por ligação", "medida", "m³/mês"),
            Coluna("vae", "Volume anual", "medida", "m³", casas=0),
            Coluna("te", "Tarifa efetiva", unidade="R$/1.000 m³"),
        ),
    ),
    TipoDeTabela(
        "energia",
        "Energia por subgrupo, modalidade e posto",
        "energia",
        (
            _chave("subgrupo", "Subgrupo"),
            _chave("modalidade", "Modalidade"),
            _chave("classe", "Classe", opcional=True),
            _chave("subclasse", "Subclasse", opcional=True),
            _chave("detalhe", "Detalhe", opcional=True),
            _chave("acessante", "Acessante", opcional=True),
            _chave("posto", "Posto", opcional=True),
            _chave("unidade", "Unidade"),
            Coluna("tusd", "TUSD", unidade="R$"),
            Coluna("te", "TE", unidade="R$"),
        ),
    ),
    TipoDeTabela(
        "valores",
        "Lista de valores",
        "",
        (_chave("item", "Item"), _chave("unidade", "Unidade", opcional=True), Coluna("valor", "Valor", "medida")),
        admite_negativos=True,
    ),
)
TIPOS = {tipo.nome: tipo for tipo in _TIPOS}


def tipos_do_setor(setor: str) -> list[TipoDeTabela]:
    return [tipo for tipo in _TIPOS if tipo.setor in (setor, "")]
