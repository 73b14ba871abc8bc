"""The acts offered for revocation: those that the file revokes, known or not, and those that set today's tables."""

from dataclasses import dataclass
from datetime import date

from portal.calculo.texto import dobrar
from tarifas.acoes.importar_ato import ato_de_numero
from tarifas.admin.ato_inteiro.destino import Destino
from tarifas.calculo.ato import nome_do_ato, titulo_do_ato
from tarifas.leitura.ato import AtoCitado, AtoLido
from tarifas.models import Deliberacao
from tarifas.models.acervo import tabelas_em_vigor
from tarifas.models.deliberacao import atos_de


@dataclass(frozen=True)
class Opcao:
    rotulo: str
    marcada: bool
    ato: Deliberacao | AtoCitado

    @property
    def sem_data(self) -> bool:
        return self.ato.data is None


def _citada(citado: AtoCitado, lido: AtoLido, destino: Destino) -> Opcao:
    especie, numero, data = citado.especie, citado.numero, citado.data
    propria = lido.sigla or ("" if destino.provisoria else destino.concessao.agencia.sigla)
    sigla, nosso = citado.sigla or propria, _mesma_sigla(citado.sigla, propria)
    if nosso and not destino.provisoria and (conhecido := ato_de_numero(destino.concessao, especie, numero, data)):
        return Opcao(conhecido.titulo, True, conhecido)
    nome = titulo_do_ato(especie, sigla, numero, data) if data else nome_do_ato(especie, sigla, numero)
    if not nosso:
        return Opcao(
            f"{nome} (parece ser de outro órgão; se marcar, será cadastrado como desta agência)", False, citado
        )
    return Opcao(f"{nome} (se o portal não o tem, será cadastrado como referência)", True, citado)


def _mesma_sigla(uma: str, outra: str) -> bool:
    """`ARSAE` is `ARSAE-MG`, and a blank is any."""
    return dobrar(uma).startswith(dobrar(outra)) or dobrar(outra).startswith(dobrar(uma))


def opcoes_de(lido: AtoLido, destino: Destino) -> dict[str, Opcao]:
    """A file that revokes nothing leaves the version's revocations as they are."""
    opcoes = {f"citado-{n}": _citada(citado, lido, destino) for n, citado in enumerate(lido.revoga) if citado.especie}
    alvo, concessao = destino.alvo, destino.concessao
    atuais = alvo.revogadas() if alvo else []
    dia: date | None = alvo.vigencia_inicio if alvo else destino.vigencia
    donos = () if destino.provisoria else {vigente.marco.ato for vigente in tabelas_em_vigor(concessao, dia)}
    vistos = [opcao.ato for opcao in opcoes.values()] + ([alvo.deliberacao] if alvo else [])
    for ato in (*atuais, *atos_de(concessao).filter(slug__in=donos)):
        if ato not in vistos:
            opcoes.setdefault(ato.slug, Opcao(ato.titulo, ato in atuais and not lido.revoga, ato))
    return opcoes
