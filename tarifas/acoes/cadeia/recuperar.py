"""Bring back from the store the publications that the database lacks. Each comes back as the very link that it was."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.contrib.auth.models import User
from django.db import transaction

from portal import arquivos
from portal.calculo.erros import Problema, Recusa, SemPermissao
from portal.calculo.texto import citar, limpar
from portal.models import Evento
from portal.models.base import travar
from portal.models.evento import nome_de, registrar
from tarifas.acoes.cadeia.afastar import descartar_rascunhos, renumerar
from tarifas.acoes.cadeia.antigas import reconstituir
from tarifas.acoes.cadeia.dossie import FORMATO, SEM_TRILHA, Dados, ler_dossie, montar
from tarifas.acoes.cadeia.pendencias import Marca, gravar_dispensa, pendentes
from tarifas.acoes.cadeia.repor import Reposicao
from tarifas.acoes.publicar import aplicar, gravar_publicacao
from tarifas.acoes.verificar import danos_no_banco
from tarifas.calculo.cadeia import ORIGEM
from tarifas.calculo.edicao import Edicao
from tarifas.models import Deliberacao, Publicacao
from tarifas.models.publicacao import publicacoes


@dataclass
class Recuperacao:
    recuperadas: list[str] = field(default_factory=list)
    avisos: list[str] = field(default_factory=list)
    dispensadas: list[str] = field(default_factory=list)
    perdidas: list[Problema] = field(default_factory=list)
    """Still to be settled, each with why it could not come back."""


def _com_as_lacunas(marcas: Sequence[Marca], ultima: int) -> list[Marca]:
    """A crash may have kept a link from being marked. The dossiê of the next one names it."""
    fila = sorted(marcas, reverse=True)
    for marca in fila:
        try:
            dossie = ler_dossie(*marca) if marca.sequencia > ultima + 1 else None
        except arquivos.FalhaDeArmazenamento:
            continue
        if dossie and (anterior := Marca(marca.sequencia - 1, dossie["publicacao"]["anterior"])) not in fila:
            fila.append(anterior)
    return sorted(fila)


def _conferido(marca: Marca, ultima: Publicacao | None) -> Dados:
    sequencia, anterior = (ultima.sequencia + 1, ultima.elo) if ultima else (1, ORIGEM)
    if marca.sequencia < sequencia:
        raise Recusa("Outra publicação tomou seu lugar na cadeia.")
    if marca.sequencia > sequencia:
        raise Recusa(f"Depende da publicação {sequencia}, que falta.")
    dossie = ler_dossie(*marca) or reconstituir(marca, anterior)
    if dossie.get("formato", FORMATO) > FORMATO:
        raise Recusa("Foi publicada por uma versão mais nova do portal. Atualize-o.")
    publicacao = montar(Publicacao, dossie["publicacao"])
    if (publicacao.sequencia, publicacao.anterior, publicacao.elo_calculado()) != (sequencia, anterior, marca.elo):
        raise Recusa(f"Não se liga à publicação {sequencia - 1} deste banco de dados.")
    return dossie


@transaction.atomic
def _trazer(ator: User | None, dossie: Dados) -> tuple[Publicacao, Reposicao]:
    publicacao = montar(Publicacao, dossie["publicacao"])
    conteudo = arquivos.ler(publicacao.arquivos["json"]["nome"], publicacao.resumos["json"])
    edicao = Edicao.model_validate_json(conteudo)
    reposicao = Reposicao(ator, dossie)
    reposicao.relato += descartar_rascunhos(ator, dossie["versoes"], edicao.titulo)
    gravar_publicacao(publicacao, versao := reposicao.repor(), edicao, conteudo)
    registrar(ator, "Recuperada do armazenamento" if "formato" in dossie else SEM_TRILHA, versao, publicacao.elo)
    if danos := danos_no_banco(Publicacao.objects.get(pk=publicacao.pk)):
        raise Recusa(f"O dossiê não confere com o ato publicado. {' '.join(danos)}")
    aplicar(ator, publicacao)
    return publicacao, reposicao


def _dispensar(ator: User | None, marca: Marca, motivo: str) -> None:
    gravar_dispensa(ator, marca, motivo)
    Evento.objects.create(
        ator=ator,
        quem=nome_de(ator),
        acao="Publicação perdida dispensada",
        alvo=f"elo:{marca.elo}",
        sobre=str(marca),
        detalhe=motivo,
    )


def _conferir_pedido(ator: User | None, marcas: Sequence[Marca], dispensar: Sequence[str], motivo: str) -> None:
    if ator and not (ator.is_active and ator.is_superuser):
        raise SemPermissao("Só um administrador recupera publicações.")
    if dispensar and not motivo:
        raise Recusa("Diga por que a publicação é dada por perdida.", "motivo")
    if outro := next((elo for elo in dispensar if elo not in {marca.elo for marca in marcas}), None):
        raise Recusa(f"{citar(outro)} não é o elo de uma publicação que falte.", "dispensar")


@transaction.atomic
def recuperar(ator: User | None, dispensar: Sequence[str] = (), motivo: str = "") -> Recuperacao:
    """With no `ator` it is the operator's command. Nobody is told again of what comes back.

    `dispensar` gives up on links for good, but only on those that cannot come back.
    """
    travar("publicacoes")
    marcas, ultima, feito = pendentes(), publicacoes().last(), Recuperacao()
    _conferir_pedido(ator, marcas, dispensar, motivo := limpar(motivo))
    sem_numero: list[Deliberacao] = []
    for marca in _com_as_lacunas(marcas, ultima.sequencia if ultima else 0):
        try:
            ultima, reposicao = _trazer(ator, _conferido(marca, ultima))
        except Recusa as recusa:
            if marca.elo in dispensar:
                _dispensar(ator, marca, motivo)
                feito.dispensadas.append(str(marca))
            elif marca in marcas:
                feito.perdidas.append(Problema(f"{marca}, elo {marca.elo}", str(recusa)))
            continue
        feito.recuperadas.append(str(ultima))
        feito.avisos += reposicao.relato
        sem_numero += reposicao.a_renumerar
    feito.avisos += filter(None, (renumerar(ator, ato) for ato in dict.fromkeys(sem_numero)))
    return feito
