"""New wording, added and revoked provisions, applied to a text."""

from collections.abc import Iterable

from portal.calculo.erros import Recusa
from tarifas.calculo.consolidacao.modelo import Autoria, Consolidado, RedacaoAnterior, Tipo
from tarifas.calculo.dispositivos import Dispositivo, reler
from tarifas.calculo.dispositivos.anexos import numero_do_anexo
from tarifas.calculo.dispositivos.marcas import ARTIGO, PARAGRAFO, TITULO, Marca, marca_citada, marca_de
from tarifas.calculo.efeitos.efeito import Redacao


def partir(caminho: str) -> tuple[str, Marca]:
    """What holds a provision, and its own mark."""
    pai, _, citada = caminho.rpartition(", ")
    if not (marca := marca_citada(citada)):
        raise Recusa(f"“{caminho}” não é a indicação de um dispositivo.")
    return pai, marca


def _grau(dispositivo: Dispositivo) -> int:
    """Headings and provisions on one scale, the widest first."""
    marca = marca_de(dispositivo.marca) if dispositivo.nivel == TITULO else None
    return marca.grau - 10 if marca else dispositivo.nivel


class Texto:
    def __init__(self, dispositivos: Iterable[Dispositivo]) -> None:
        dados = list(dispositivos)
        prontos = [d for d in dados if isinstance(d, Consolidado)]
        self.dispositivos = prontos or [Consolidado(**dict(d)) for d in reler(dados)]

    def posicao(self, caminho: str) -> int | None:
        return next((i for i, d in enumerate(self.dispositivos) if d.caminho == caminho), None)

    def irmaos(self, caminho: str) -> list[tuple[int, Marca]]:
        """The list in which a provision stands or would stand."""
        pai, marca = partir(caminho)
        do_nivel = ((i, *partir(d.caminho)) for i, d in enumerate(self.dispositivos) if d.nivel == marca.nivel)
        return [(i, sua) for i, seu, sua in do_nivel if seu == pai and (sua.nivel > TITULO or sua.grau == marca.grau)]

    def _fim(self, i: int) -> int:
        """Just past all that the provision or heading holds."""
        grau, todos = _grau(self.dispositivos[i]), self.dispositivos
        return next((j for j in range(i + 1, len(todos)) if _grau(todos[j]) <= grau), len(todos))

    def _mudar(self, i: int, texto: str, tipo: Tipo, autoria: Autoria) -> None:
        atual = self.dispositivos[i]
        anterior = (RedacaoAnterior(texto=atual.texto, autoria=atual.autoria),) if atual.texto else ()
        campos = {"texto": texto, "autoria": autoria.com(tipo=tipo), "anteriores": atual.anteriores + anterior}
        self.dispositivos[i] = atual.model_copy(update=campos)

    def _lugar(self, caminho: str) -> int:
        """After the one that precedes it in its list. A first inciso goes before its article's paragraphs."""
        pai, marca = partir(caminho)
        irmaos = self.irmaos(caminho)
        if antes := [i for i, irma in irmaos if irma.ordem < marca.ordem]:
            return self._fim(antes[-1])
        if irmaos:
            return irmaos[0][0]
        if (acima := self.posicao(pai)) is None:
            raise Recusa(f"O ato não tem o {pai or caminho}.")
        return self._fim(acima) if marca.nivel <= PARAGRAFO else acima + 1

    def numerar_unico(self, caminho: str, autoria: Autoria) -> None:
        """A “parágrafo único” becomes § 1º when its article gains numbered paragraphs."""
        artigo, numerado, _ = caminho.partition(", § ")
        unico = f"{artigo}, parágrafo único"
        if not numerado or (i := self.posicao(unico)) is None:
            return
        for j in range(i, self._fim(i)):
            atual = self.dispositivos[j]
            campos: dict[str, object] = {"caminho": atual.caminho.replace(unico, f"{artigo}, § 1º")}
            if j == i:
                campos |= {"marca": "§ 1º", "autoria": atual.autoria or autoria.com(tipo="renumeracao")}
            self.dispositivos[j] = atual.model_copy(update=campos)

    def revogar(self, i: int, autoria: Autoria) -> None:
        for j in range(i, self._fim(i)):
            if not self.dispositivos[j].revogado:
                self._mudar(j, "", "revogacao", autoria)

    def revogar_anexo(self, numero: int, autoria: Autoria) -> None:
        for i, dispositivo in enumerate(self.dispositivos):
            if numero_do_anexo(dispositivo) == numero:
                self.revogar(i, autoria)

    def aplicar(self, redacao: Redacao, autoria: Autoria, lugar: int | None = None) -> None:
        """New wording leaves what the provision holds as it is; a revocation takes it along."""
        caminho = redacao.caminho
        if redacao.texto:
            self.numerar_unico(caminho, autoria)
        if (i := self.posicao(caminho)) is not None:
            if redacao.texto:
                self._mudar(i, redacao.texto, "redacao", autoria)
            else:
                self.revogar(i, autoria)
            return
        if not redacao.texto:
            raise Recusa(f"O ato não tem o {caminho}.")
        marca = partir(caminho)[1]
        novo = Consolidado(
            nivel=marca.nivel, marca=marca.impressa, caminho=caminho, texto=redacao.texto,
            autoria=autoria.com(tipo="inclusao"),
        )  # fmt: skip
        self.dispositivos.insert(self._lugar(caminho) if lugar is None else lugar, novo)

    def aplicar_todas(self, redacoes: Iterable[Redacao], autoria: Autoria) -> list[str]:
        """Returns why any could not be applied. An article quoted right after a new heading goes under it."""
        falhas, abertura = [], None
        for redacao in redacoes:
            try:
                self.aplicar(redacao, autoria, abertura if partir(redacao.caminho)[1].nivel == ARTIGO else None)
            except Recusa as recusa:
                falhas.append(str(recusa))
            i = self.posicao(redacao.caminho)
            vazio = i is not None and self.dispositivos[i].nivel == TITULO and self._fim(i) == i + 1
            abertura = i + 1 if i is not None and vazio else None
        return falhas
