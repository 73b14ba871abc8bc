"""The whole content of one version of an act. Its hash is what a reviewer approves."""

import hashlib
from datetime import date
from typing import Any, Literal, Self

from pydantic import Field

from portal.calculo.arredondamento import Modo
from portal.calculo.datas import datas_no_texto, formatar_data, por_extenso
from portal.calculo.memoria import Memoria
from portal.calculo.modelo import Modelo, json_canonico
from portal.calculo.numeros import formatar
from tarifas.calculo.conjunto.marcas import marcar
from tarifas.calculo.dispositivos import Dispositivo
from tarifas.calculo.efeitos.efeito import Efeito
from tarifas.calculo.efeitos.efeito import Referencia as Referencia
from tarifas.calculo.tabela import Tabela

JUDICIAL = "decisao-judicial"
ESPECIES = {
    "deliberacao": "Deliberação",
    "resolucao": "Resolução",
    "reh": "Resolução Homologatória",
    "portaria": "Portaria",
    "despacho": "Despacho",
    "decreto": "Decreto",
    JUDICIAL: "Decisão Judicial",
}
NATUREZAS = {
    "atualizacao": "Atualização (custo do gás, requalificação, decreto)",
    "fixacao": "Fixação inicial das tarifas",
    "reajuste": "Reajuste anual",
    "revisao": "Revisão tarifária",
}
Natureza = Literal["atualizacao", "fixacao", "reajuste", "revisao"]


def nome_do_ato(especie: str, sigla: str, numero: int) -> str:
    return f"{ESPECIES[especie]} {sigla} nº {formatar(numero)}"


def titulo_do_ato(especie: str, sigla: str, numero: int, data: date) -> str:
    return f"{nome_do_ato(especie, sigla, numero)}, de {por_extenso(data)}"


def artigo_de(titulo: str) -> str:
    """`a` or `o`, to go before an act's title."""
    return "o" if titulo.startswith(("Despacho", "Decreto")) else "a"


class Emissor(Modelo):
    sigla: str
    nome: str
    ente: str


class Regulada(Modelo):
    slug: str
    nome: str
    setor: str
    concessionaria: str
    moeda: str
    arredondamento: Modo


class Gazeta(Modelo):
    data: date
    diario: str

    def citacao(self) -> str:
        """Where and when, with one date. The reference is blank until staff know it."""
        if datas_no_texto(self.diario):
            return self.diario
        return f"{self.diario or 'Portal Tarifário'}, em {formatar_data(self.data)}"

    def origem(self) -> str:
        """To follow “publicado”."""
        dia = (datas_no_texto(self.diario) or [self.data])[-1]
        return f"em {formatar_data(dia)}" + (f" ({self.diario})" if self.diario else "")


class Documento(Modelo):
    """Uma nota técnica ou outro arquivo que acompanha o ato e é congelado com ele."""

    titulo: str
    nome: str
    sha256: str
    tamanho: int


class Calculo(Modelo):
    """O cálculo que gerou as tabelas, com o estado sem arredondamento de que parte o ciclo seguinte."""

    metodo: str
    entrada: dict[str, Any]
    estado: dict[str, Any]
    tabelas: tuple[Tabela, ...]
    memoria: Memoria


class Parte(Modelo):
    """O que o ato fixa para mais uma concessão. As chaves de suas tabelas podem repetir as de outra."""

    concessao: Regulada
    natureza: Natureza
    anexos: tuple[int, ...] = Field(description="Os números dos anexos do ato que são desta concessão.")
    tabelas: tuple[Tabela, ...]
    calculo: Calculo | None
    selo: str = Field(description="O SHA-256 dos rascunhos de que o texto foi reunido.")


class Ato(Modelo):
    slug: str
    especie: str
    numero: int
    data: date
    titulo: str
    versao: int
    agencia: Emissor
    concessao: Regulada
    natureza: Natureza
    ementa: str
    processo: str
    preambulo: str
    considerandos: tuple[str, ...]
    dispositivos: tuple[Dispositivo, ...]
    signatario: str
    vigencia_inicio: date
    revoga: tuple[Referencia, ...]
    anexos: tuple[str, ...]
    tabelas: tuple[Tabela, ...]
    calculo: Calculo | None
    motivo_republicacao: str
    efeitos_desde: date | None
    acervo: Gazeta | None
    ilustrativo: str
    documentos: tuple[Documento, ...] = Field((), exclude_if=lambda documentos: not documentos)
    retificacao: bool = Field(
        False,
        description="Uma republicação de que o diário oficial imprime só o “Onde se lê / Leia-se”.",
        exclude_if=lambda sim: not sim,
    )
    vigencia_fim: date | None = Field(
        None, description="O último dia de vigência, se o ato o declara.", exclude_if=lambda fim: not fim
    )
    efeitos: tuple[Efeito, ...] = Field(
        (), description="O que o ato faz a outros, além de revogá-los por inteiro.", exclude_if=lambda lista: not lista
    )
    partes: tuple[Parte, ...] = Field(
        (),
        description="As demais concessões do ato. `concessao`, `natureza`, `tabelas` e `calculo` são só da primeira.",
        exclude_if=lambda partes: not partes,
    )

    @property
    def nome(self) -> str:
        if self.especie == JUDICIAL:
            return self.titulo.rpartition(", de ")[0]
        return nome_do_ato(self.especie, self.agencia.sigla, self.numero)

    @property
    def verbo(self) -> str:
        """The order that follows the preamble. A court's decision has none."""
        return {"deliberacao": "DELIBERA:", "decreto": "DECRETA:", JUDICIAL: ""}.get(self.especie, "RESOLVE:")

    @property
    def correcao(self) -> str:
        """What a version after the first is called."""
        return "Retificação" if self.retificacao else "Republicação"

    @property
    def vale_desde(self) -> date:
        return max(self.vigencia_inicio, self.efeitos_desde or self.vigencia_inicio)

    @property
    def data_base(self) -> date | None:
        """Of its cycle, where the yearly run made it."""
        guardada = self.calculo.estado.get("data_base") if self.calculo else None
        return min(date.fromisoformat(guardada), self.vigencia_inicio) if guardada else None

    def resumo(self) -> str:
        conteudo = self.model_dump(mode="json", include=set(Ato.model_fields))
        return hashlib.sha256(json_canonico(conteudo).encode()).hexdigest()

    @property
    def concessoes(self) -> list[Regulada]:
        return [self.concessao, *(parte.concessao for parte in self.partes)]

    def de(self, concessao: str) -> Self:
        """The act as one concession sees it: the whole text, with only its own tables, calculation and rounding."""
        if concessao == self.concessao.slug:
            return self.model_copy(update={"partes": ()}) if self.partes else self
        parte = next((parte for parte in self.partes if parte.concessao.slug == concessao), None)
        suas = {nome: getattr(parte, nome) for nome in ("concessao", "natureza", "tabelas", "calculo") if parte}
        return self.model_copy(update={"partes": (), "tabelas": (), "calculo": None, **suas})

    def por_concessao(self) -> list[Self]:
        return [self.de(concessao.slug) for concessao in self.concessoes]

    @property
    def tabelas_impressas(self) -> tuple[Tabela, ...]:
        """Every concession's. Where there are several, each key and title says whose the table is."""
        if not self.partes:
            return self.tabelas
        return tuple(marcar(t, a.concessao.slug, a.concessao.nome) for a in self.por_concessao() for t in a.tabelas)

    @property
    def memorias(self) -> list[Memoria]:
        """Every concession's. Where there are several, each title says whose it is."""
        calculos = [(ato.concessao.nome, ato.calculo.memoria) for ato in self.por_concessao() if ato.calculo]
        return [m.com(titulo=f"{m.titulo} – {nome}") if self.partes else m for nome, m in calculos]

    def por_anexo(self) -> list[tuple[str, list[Tabela]]]:
        tabelas, donas = self.tabelas_impressas, {n: parte.concessao for parte in self.partes for n in parte.anexos}
        return [
            (
                f"Anexo {numero} – {titulo}" + (f" – {donas.get(numero, self.concessao).nome}" if self.partes else ""),
                [tabela for tabela in tabelas if tabela.anexo == numero],
            )
            for numero, titulo in enumerate(self.anexos, 1)
        ]
