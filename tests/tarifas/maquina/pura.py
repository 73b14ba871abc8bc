"""Random histories of the rule alone, with no database, against the same model."""

from collections import Counter
from dataclasses import replace
from datetime import date
from itertools import product
from random import Random
from types import SimpleNamespace

from tarifas.calculo.vigencia import Incidencia, Marco, aplicaveis, feitos, reciprocidade, tabelas_vigentes, viradas
from tests.tarifas.maquina.efeitos import sortear_efeito
from tests.tarifas.maquina.vigencia import DIAS, OLHADOS, Texto, com_ciclo, com_efeito, em_vigor, fecha_anel

CHAVES, CONHECIDOS = ("a", "b", "c"), DIAS[1:4]


def _marco(sequencia, t):
    return Marco(
        sequencia=sequencia,
        sha256="",
        concessao="",
        ato=t.ato,
        titulo=t.ato,
        ordem_do_ato=t.ordem[1:],
        versao=t.numero,
        natureza="atualizacao",
        publicada_em=t.publicado,
        vigencia_inicio=t.vigencia,
        efeitos_desde=None if t.efeitos == date.min else t.efeitos,
        chaves=tuple(t.tabelas),
        revoga=tuple(sorted(t.revoga)),
        efeitos=tuple(Incidencia(*faz) for faz in t.faz),
    )


def _texto(sorte, textos, hoje):
    """A new act, or one time in four a republication that says something else."""
    if textos and sorte.random() < 0.25:
        base = sorte.choice(list({texto.ato: texto for texto in textos}.values()))
        versao = SimpleNamespace(deliberacao=base.versao.deliberacao, numero=base.numero + 1)
        efeitos = sorte.choice([base.efeitos, sorte.choice([dia for dia in DIAS if dia >= base.vigencia])])
        texto = replace(base, versao=versao, efeitos=efeitos, publicado=hoje, faz=base.faz[: sorte.randint(0, 1)])
    else:
        ato = SimpleNamespace(slug=f"ato-{len(textos)}", numero=len(textos), data=sorte.choice([DIAS[0], hoje]))
        tabelas = dict.fromkeys(sorte.sample(CHAVES, sorte.choice([0, 1, 2, 3]) if textos else 3))
        texto = Texto(SimpleNamespace(deliberacao=ato, numero=1), sorte.choice(DIAS), tabelas, set(), publicado=hoje)
    if outros := [outro for outro in textos if outro.ato != texto.ato]:
        texto.revoga = {sorte.choice(outros).ato} if sorte.random() < 0.3 else set()
        for faz, _ in (sortear_efeito(sorte, outros) for _ in range(sorte.choice([0, 1, 1, 1, 2]))):
            if faz.tipo != "altera" or texto.emendas.keys().isdisjoint(faz.chaves):
                texto.faz += (faz,)
        texto.tabelas = texto.tabelas | dict.fromkeys(texto.emendas)
    return texto


def _historia(sorte, vistos):
    textos, marcos = [], []
    for hoje in sorted(sorte.choices(CONHECIDOS, k=sorte.randint(3, 8))):
        texto = _texto(sorte, textos, hoje)
        anel = fecha_anel(textos, texto.ato, texto.alvos)
        assert bool(reciprocidade(marcos, texto.ato, texto.revoga, [faz.alvo for faz in texto.faz])) == anel
        vistos.update(["ring"] if anel else (faz.tipo for faz in texto.faz))
        if not anel:
            textos.append(texto)
            marcos.append(_marco(len(textos), texto))
    return textos, marcos


def _versoes(pares):
    return [(par.ato, par.numero if isinstance(par, Texto) else par.versao) for par in pares]


def conferir(semente, amostra=None):
    """On every pair of dates, or on `amostra` of them. It gives back how often each kind of effect was drawn."""
    sorte, vistos = Random(semente), Counter()
    textos, marcos = _historia(sorte, vistos)
    pares, mudancas = list(product(OLHADOS, CONHECIDOS)), [date.min, *viradas(marcos)]
    for em, conhecido_em in sorte.sample(pares, amostra) if amostra else pares:
        donos, certos = tabelas_vigentes(marcos, em, conhecido_em), em_vigor(textos, em, conhecido_em)
        assert _versoes(donos[c] for c in sorted(donos)) == _versoes(certos[c] for c in sorted(certos)), (semente, em)
        assert donos.keys() == certos.keys()
        assert donos == tabelas_vigentes(marcos, max(dia for dia in mudancas if dia <= em), conhecido_em), semente
        if conhecido_em == CONHECIDOS[-1]:
            assert _versoes(aplicaveis(marcos, em, conhecido_em)) == _versoes(com_efeito(textos, em)), (semente, em)
        vistos["pairs of dates"] += 1
    assert _versoes(feitos(marcos)) == _versoes(com_ciclo(textos)), semente
    return vistos
