"""The method `conta`: any sector's bill, under tables sent with the request."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Field, create_model, model_validator

from concessoes.calculo.parametros import PARAMETROS
from portal.calculo.arredondamento import Modo
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.erros import NaoEncontrado, Problema, Recusa, em
from portal.calculo.modelo import Data, Modelo, Numero, Texto, entre
from portal.calculo.texto import citar, enumerar
from tarifas.calculo.conta.avulsas import Datadas, com_chaves_proprias, de_um_consumidor, em_vigor
from tarifas.calculo.conta.base import Cobranca, Conta
from tarifas.calculo.setores import SETORES
from tarifas.calculo.tabela import Tabela

COBRANCAS = [setor.conta for setor in SETORES.values() if setor.conta]


def campos_dos_pedidos() -> dict[str, Any]:
    """The fields of every sector's request, all optional: the request of the sector that bills checks them."""
    campos: dict[str, Any] = {}
    for nome, info in (par for cobranca in COBRANCAS for par in cobranca.pedido.model_fields.items()):
        tipo: Any = Annotated[info.annotation, *info.metadata] if info.metadata else info.annotation
        ficha = Field(None, title=info.title, description=info.description, json_schema_extra=info.json_schema_extra)
        campos.setdefault(nome, (tipo | None, ficha))
    return campos


def ler_pedido(cobranca: Cobranca, dados: Mapping[str, Any]) -> Any:
    """A field that this sector does not bill by is refused, since ignoring it would give another bill."""
    campos = cobranca.pedido.model_fields
    if alheios := [nome for nome in dados if nome not in campos]:
        mensagem = f"Não se aplica a esta conta; os campos são {enumerar(campos)}."
        raise Recusa(Problema(citar(nome)[1:-1], mensagem) for nome in alheios[:20])
    return cobranca.pedido.ler(dados)


class Vigencia(Modelo):
    """Uma ou mais tabelas e o dia desde o qual valem."""

    desde: Data = Field(title="Vale desde")
    tabela: Tabela | None = Field(None, title="Tabela")
    tabelas: tuple[Tabela, ...] = Field((), title="Tabelas", max_length=100)

    @model_validator(mode="after")
    def _com_tabela(self) -> "Vigencia":
        if not self.tabela and not self.tabelas:
            raise Recusa("Campo obrigatório.", "tabela")
        return self


class _Tabelas(Modelo):
    tabela: Tabela | None = Field(None, title="Tabela")
    tabelas: tuple[Tabela, ...] = Field((), title="Tabelas cobradas juntas", max_length=100)
    vigencias: tuple[Vigencia, ...] = Field((), title="Tabelas, cada uma com o seu primeiro dia", max_length=100)
    chave: Texto | None = Field(None, title="Chave da tabela do consumidor, quando há várias")
    em: Data | None = Field(None, title="Data da conta, quando não há leituras")
    parametros: dict[str, Numero] = Field({}, title="Parâmetros do contrato")
    arredondamento: Modo = modo_de_arredondar()

    def datadas(self) -> Datadas:
        if bool(self.tabela or self.tabelas) == bool(self.vigencias):
            raise Recusa("Informe a tabela, as tabelas ou as vigências; estas dispensam aquelas.", "tabela")
        grupos = [(v.desde, (v.tabela, *v.tabelas)) for v in self.vigencias] or [
            (date.min, (self.tabela, *self.tabelas))
        ]
        todas = [(desde, tabela) for desde, tabelas in grupos for tabela in tabelas if tabela]
        return com_chaves_proprias(sorted(todas, key=lambda par: par[0]))


if TYPE_CHECKING:
    EntradaConta = _Tabelas
else:
    _DO_PEDIDO = {nome: campo for nome, campo in campos_dos_pedidos().items() if nome not in _Tabelas.model_fields}
    EntradaConta = create_model(
        "EntradaConta", __base__=_Tabelas, __doc__="As tabelas e os campos da conta do setor delas.", **_DO_PEDIDO
    )


def _cobranca(datadas: Datadas, chave: str | None) -> Cobranca:
    tabelas = [tabela for _, tabela in datadas if chave in (None, tabela.chave)]
    if not tabelas:
        raise Recusa(f"Nenhuma das tabelas tem a chave {citar(chave)}.", "chave")
    if achada := next((c for tabela in tabelas for c in COBRANCAS if tabela.tipo in c.tipos), None):
        return achada
    raise Recusa(f"Uma tabela do tipo “{tabelas[0].especie.rotulo}” não dá uma conta.", "tabela")


def _conferir(parametros: Mapping[str, Decimal]) -> None:
    for nome, valor in parametros.items():
        with em(f"parametros.{citar(nome)[1:-1]}"):
            if not (tipo := PARAMETROS.get(nome)):
                raise Recusa("Parâmetro desconhecido.")
            entre(tipo.minimo, tipo.maximo).func(valor)


def calcular_conta(entrada: EntradaConta) -> Conta:
    datadas = entrada.datadas() if entrada.chave else de_um_consumidor(entrada.datadas())
    cobranca = _cobranca(datadas, entrada.chave)
    dados = {nome: valor for nome, valor in entrada if nome not in _Tabelas.model_fields and valor is not None}
    pedido = ler_pedido(cobranca, dados | ({"tabela": entrada.chave} if entrada.chave else {}))
    if datadas[0][0] != datadas[-1][0] and not (entrada.em or dados.get("leitura_atual")):
        raise Recusa("Há mais de uma vigência: informe as datas das leituras, ou a data da conta.", "em")
    if dados.get("tarifa_social"):  # whoever sends the table also says who has the benefit
        datadas = [(desde, t.com(tarifa_social=True) if t.tipo == "faixas" else t) for desde, t in datadas]
    _conferir(entrada.parametros)
    dia = entrada.em or datadas[-1][0]
    try:
        return cobranca.cobrar(pedido, em_vigor(datadas, dia, entrada.arredondamento, entrada.parametros))
    except NaoEncontrado as falta:  # what is missing is missing from the input
        raise Recusa(falta.problemas) from None
