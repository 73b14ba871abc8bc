"""What the conferência of one concession's part must know of the rest of the act, and of the acts that it touches."""

from collections.abc import Collection
from dataclasses import replace

from concessoes.models import Concessao
from portal.calculo.texto import enumerar
from tarifas.calculo.ato import Ato, Referencia
from tarifas.calculo.conferencia import Autos
from tarifas.calculo.conjunto.alcance import DO_ATO_INTEIRO
from tarifas.calculo.conjunto.texto import sem_o_vigor
from tarifas.models.acervo import Acervo


def _so_de(ato: Ato, inteiro: Ato, revogaveis: Collection[str]) -> Ato:
    return ato.model_copy(update={"revoga": tuple(r for r in inteiro.revoga if r.slug in revogaveis)})


def da_parte(autos: Autos, inteiro: Ato) -> Autos:
    """A revocation, whoever drafted it, is the act's. The first concession's text may speak of all of them."""
    assert autos.ato
    ato, anterior = _so_de(autos.ato, inteiro, autos.revogaveis), autos.anterior
    autos = replace(autos, ato=ato, anterior=anterior and _so_de(anterior, anterior, autos.revogaveis))
    if ato.concessao.slug != inteiro.concessao.slug:
        proprios = sem_o_vigor(ato.dispositivos)
        return replace(autos, dispositivos=proprios or [d for d in inteiro.dispositivos if "revog" in d.texto.lower()])
    outras = Concessao.objects.filter(slug__in=[parte.concessao.slug for parte in inteiro.partes])
    nomes = outras.values_list("nome", "concessionaria__nome", "concessionaria__nome_curto")
    return replace(
        autos,
        nomes_proprios=[*autos.nomes_proprios, *(nome for seus in nomes for nome in seus)],
        anexos_das_partes={numero for parte in inteiro.partes for numero in parte.anexos},
    )


def _de_fora(indice: Acervo, ato: Ato, alvo: Referencia) -> str:
    """The target's concessions that are not the act's, and for which no other act has revoked it."""
    revogado = indice.revogacoes(alvo.slug, ato.vigencia_inicio)
    ja = {c for c, (marco, dia) in revogado.items() if marco.ato != ato.slug and dia <= ato.vigencia_inicio}
    slugs = set(indice.concessoes(alvo.slug)) - {concessao.slug for concessao in ato.concessoes} - ja
    return enumerar(sorted(Concessao.objects.filter(slug__in=slugs).values_list("nome", flat=True))) if slugs else ""


def com_os_alcances(autos: Autos, inteiro: Ato, indice: Acervo) -> Autos:
    tem_tabelas = bool(inteiro.tabelas_impressas)
    efeitos = inteiro.efeitos
    todas = [e.alvo for e in efeitos if e.tipo in DO_ATO_INTEIRO or not tem_tabelas]
    proprias = [e.alvo for e in efeitos if e.tabelas and e.tipo == "revoga_parte"] if tem_tabelas else []
    (proprias if tem_tabelas else todas).extend(inteiro.revoga)
    alcancadas, poupadas = (
        {alvo.titulo: nomes for alvo in alvos if (nomes := _de_fora(indice, inteiro, alvo))}
        for alvos in (todas, proprias)
    )
    return replace(autos, alcancadas=alcancadas, poupadas=poupadas)
