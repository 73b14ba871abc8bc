"""The search over concessions. It compares in Python, so every database gives the same answer."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import QuerySet

from concessoes.models import Concessao
from portal.calculo.texto import em_chave
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.procura import Encontro, Lugar, Nome, encontrar
from tarifas.models.acervo import Acervo, acervo


@dataclass(frozen=True)
class Achada:
    concessao: Concessao
    encontro: Encontro

    @property
    def motivos(self) -> list[str]:
        return [*(f"{lugar.especie}: {lugar.nome}" for lugar in self.encontro.lugares), *self.encontro.motivos]


def _nomes(concessao: Concessao) -> Iterator[Nome]:
    setor, empresa, agencia = SETORES[concessao.setor], concessao.concessionaria, concessao.agencia
    yield Nome(setor.rotulo, f"Serviço: {setor.rotulo}")
    yield from (Nome(texto, f"Serviço: {setor.rotulo} (“{texto}”)") for texto in setor.palavras)
    yield Nome(concessao.nome, "Nome da concessão")
    yield from (Nome(texto, f"Concessionária: {empresa.nome}") for texto in (empresa.nome, empresa.nome_curto))
    yield Nome(f"{agencia.sigla} {agencia.uf}", f"Agência: {agencia.sigla} ({agencia.uf})")


def _lugares(indice: Acervo, concessao: Concessao) -> list[Lugar]:
    """A municipality that a table prices is told once, with its price."""
    slug, hoje, ler = concessao.slug, concessao.hoje(), SETORES[concessao.setor].lugares
    lugares: list[Lugar] = []
    if ler:
        consulta = ("lugares", slug, hoje)
        lugares += indice.lembrar(consulta, lambda: ler([v.tabela for v in indice.vigentes(slug, hoje, hoje)]), slug)
    lugares += map(Lugar, concessao.nomes_dos_municipios())
    unicos: dict[tuple[str, str], Lugar] = {}
    for lugar in lugares:
        unicos.setdefault((lugar.especie, em_chave(lugar.nome)), lugar)
    return list(unicos.values())


def procurar(pergunta: str, entre: QuerySet[Concessao]) -> list[Achada]:
    """Exact matches first. A place typed whole leaves out those that only share a word with it."""
    indice, achadas = acervo(), []
    for concessao in entre.select_related("agencia", "concessionaria").prefetch_related("municipios"):
        if encontro := encontrar(pergunta, list(_nomes(concessao)), _lugares(indice, concessao)):
            achadas.append(Achada(concessao, encontro))
    if any(a.encontro.lugares and a.encontro.exato for a in achadas):
        achadas = [a for a in achadas if a.encontro.exato or not a.encontro.lugares]
    return sorted(achadas, key=lambda achada: not achada.encontro.exato)
