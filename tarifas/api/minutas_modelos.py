"""What the workflow's routes take and give."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from portal.api.base import Paginado
from portal.calculo.arredondamento import Modo
from portal.calculo.modelo import Data, Modelo, Nome, Texto
from tarifas.acoes.identificar import NUMERO_MAXIMO
from tarifas.calculo.ato import Natureza
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.efeitos.efeito import Efeito, Referencia
from tarifas.calculo.tabela import Tabela

Situacao = Literal["rascunho", "em_revisao", "aprovada", "publicada", "descartada"]
Visto = Annotated[str, Field(description="O `resumo` da minuta que foi lida. Se o conteúdo mudou, a resposta é 409.")]
_RETIFICACAO = "Uma republicação de que o diário oficial imprime só o “Onde se lê / Leia-se”."
_HERDADO = "Só em uma republicação. Com o texto vazio, vale o que está na versão publicada."


class FiltroDeMinutas(Paginado):
    estado: Situacao | None = Field(None, title="Situação")
    concessao: Texto = Field("", title="Identificador da concessão")


class EfeitoDaMinuta(Efeito):
    """O que o ato faz a outro. Uma tabela alterada entra no rascunho como cópia, se não for enviada."""

    alvo: Nome | Referencia = Field(description="O identificador de um ato publicado.")  # type: ignore[assignment]

    def efeito(self) -> Efeito:
        alvo = Referencia(slug=self.alvo, titulo="") if isinstance(self.alvo, str) else self.alvo
        return Efeito.ler({**dict(self), "alvo": alvo})


class TextoDaMinuta(Modelo):
    especie: Texto | None = None
    numero: int | None = Field(None, ge=1, le=NUMERO_MAXIMO, description="Se falta, vale o próximo livre.")
    data: Data | None = None
    natureza: Natureza | None = None
    ementa: Texto | None = None
    vigencia_inicio: Data | None = None
    vigencia_fim: Data | None = Field(None, description="O último dia, se o ato o declara. Com `null`, é apagado.")
    efeitos: list[EfeitoDaMinuta] | None = Field(None, description="A lista inteira.", max_length=50)
    juizo: Texto | None = Field(None, max_length=100, description="Só na espécie `decisao-judicial`.")
    autos: Texto | None = Field(None, max_length=60, description="O número do processo judicial.")
    processo: Texto | None = Field(None, max_length=100)
    preambulo: Texto | None = None
    considerandos: list[Texto] | None = None
    artigos: str | None = Field(None, description="Um dispositivo por linha.")
    anexos: list[Nome] | None = None
    signatario: Texto | None = Field(None, max_length=200)
    ilustrativo: Texto | None = None
    revoga: list[Texto] | None = Field(None, description="Identificadores de atos da mesma concessão.", max_length=200)
    acervo_data: Data | None = None
    acervo_diario: Texto | None = Field(None, max_length=300)


class NovaMinuta(TextoDaMinuta):
    concessao: Nome
    ementa: Texto
    vigencia_inicio: Data
    copiar: bool = Field(False, description="Parte das tabelas em vigor e revoga o ato de que elas vêm.")
    tabelas: list[Tabela] = Field([], description="Entram no lugar das copiadas que têm a mesma chave.", max_length=200)


class Alteracao(Modelo):
    motivo: Nome
    visto: Visto | None = None


class AlteracaoDoTexto(Alteracao, TextoDaMinuta):
    motivo_republicacao: Texto | None = None
    retificacao: bool | None = Field(None, description=_RETIFICACAO)
    efeitos_desde: Data | None = Field(None, description="Com `null`, a correção vale desde o início da vigência.")
    arredondamento: Modo | Literal[""] | None = Field(None, description=_HERDADO)
    concessionaria: Texto | None = Field(None, max_length=200, description=_HERDADO)


class AlteracaoDasTabelas(Alteracao):
    tabelas: list[Tabela] = Field([], description="Cada uma entra, ou substitui a de mesma chave.", max_length=200)
    excluir: list[Texto] = Field([], description="Chaves das tabelas que saem.", max_length=200)


class Justificativas(Modelo):
    justificativas: dict[Texto, Texto] = Field(description="O texto de cada aviso, pelo `id` do achado.")


class PedidoDeCorrecao(Modelo):
    correcao: Texto = Field(description="O `id` da `correcao` de um achado.")


class Comentado(Modelo):
    comentario: Texto


class Envio(Modelo):
    visto: Visto
    comentario: Texto = ""


class ComFator(Modelo):
    codigo_totp: Texto = Field("", description="Do aplicativo autenticador. Em produção, um token sozinho não basta.")


class Aprovacao(Envio, ComFator):
    pass


class PedidoDePublicacao(ComFator):
    visto: Visto
    diario: Texto = Field("", max_length=300, description="Referência do diário oficial. Pode ser informada depois.")


class Republicacao(Modelo):
    motivo_republicacao: Texto
    retificacao: bool = Field(False, description=_RETIFICACAO)
    efeitos_desde: Data | None = Field(None, description="Se falta, vale a data da versão publicada.")
    acervo_data: Data | None = None
    acervo_diario: Texto = Field("", max_length=300)


class MinutaResumida(Modelo):
    id: int
    deliberacao: str
    titulo: str
    versao: int
    concessao: str
    estado: Situacao
    ementa: str
    vigencia_inicio: date


class CelulaACorrigir(Modelo):
    linha: int = Field(description="A primeira é 1.")
    coluna: str
    atual: str | None
    esperado: str


class CorrecaoDoAchado(Modelo):
    id: str
    tabela: str
    celulas: list[CelulaACorrigir]


class AchadoAfim(Modelo):
    id: str
    regra: str
    gravidade: str
    local: str
    mensagem: str


class AchadoDaMinuta(AchadoAfim):
    justificativa: str
    herdada_de: str = Field("", description="O ato em que a justificativa foi escrita, se não foi neste.")
    afins: list[AchadoAfim] = Field([], description="Achados da mesma causa, cobertos pela mesma justificativa.")
    correcao: CorrecaoDoAchado | None = None


class Minuta(MinutaResumida):
    resumo: str = Field(description="SHA-256 do conteúdo, a devolver em `visto`.")
    passos: list[str] = Field(description="Os que esta conta pode dar agora.")
    mudanca: str = Field("", description="A regra que explica a mudança dos preços, em palavras.")
    achados: list[AchadoDaMinuta]
    conteudo: Edicao
