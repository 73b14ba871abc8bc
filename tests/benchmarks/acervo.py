"""Thousands of published acts, for the web benchmark. They are copies of one real publication, with no files."""

from datetime import date, timedelta

from django.db import connection, transaction

from portal.arquivos import sha256
from portal.calculo.modelo import json_canonico
from portal.models import Evento
from tarifas.calculo.ato import Gazeta
from tarifas.models import Deliberacao, Publicacao, Versao
from tarifas.models.busca import indexar
from tarifas.models.publicacao import marco_de
from tarifas.models.versao import Revogacao, TabelaAnexa
from tests.apoio.fabrica import Fabrica, tabela

CONCESSOES = 10
DIAS = 9000


def _publicar(modelo, ultima, concessao, numero, dia, revogado):
    ato = Deliberacao.objects.create(concessao=concessao, numero=numero, data=dia, slug=f"agt-{numero}")
    tabelas = tuple(tabela(f"t{n}", f"2.{numero:06}", anexo=1) for n in range(3))
    edicao = modelo.com(
        slug=ato.slug,
        numero=numero,
        data=dia,
        titulo=ato.titulo,
        concessao=modelo.concessao.com(slug=concessao.slug, nome=concessao.nome),
        vigencia_inicio=dia,
        publicacao=Gazeta(data=dia, diario="DOE"),
        revoga=(revogado.referencia,) if revogado else (),
        tabelas=tabelas,
    )
    versao = Versao.objects.create(deliberacao=ato, ementa=edicao.ementa, vigencia_inicio=dia, anexos=edicao.anexos)
    TabelaAnexa.objects.bulk_create(
        TabelaAnexa(versao=versao, chave=t.chave, ordem=n, dados=t.em_json()) for n, t in enumerate(tabelas)
    )
    if revogado:
        Revogacao.objects.create(versao=versao, revogada=revogado)
    Versao.objects.filter(pk=versao.pk).update(estado="publicada")
    conteudo = json_canonico(edicao.em_json())
    nova = Publicacao(sequencia=ultima.sequencia + 1, anterior=ultima.elo, versao=versao, deliberacao=ato, numero=1)
    nova.conteudo, nova.sha256, nova.arquivos = conteudo, sha256(conteudo.encode()), ultima.arquivos
    nova.publicada_em, nova.marco, nova.ementa = dia, marco_de(edicao), edicao.ementa
    nova.elo = nova.elo_calculado()
    nova.save(force_insert=True)
    indexar(ato, edicao)
    comum = {"quem": "Diretor", "alvo": f"tarifas.versao:{versao.pk}", "sobre": ato.titulo}
    Evento.objects.bulk_create(Evento(acao=acao, **comum) for acao in ("Enviada", "Aprovada", "Publicada"))
    return nova


def publicar_outro(slug):
    """One more act of that concession, in force from today, which revokes its last."""
    ultima = Publicacao.objects.last()
    revogado = Publicacao.objects.filter(deliberacao__concessao__slug=slug).last().deliberacao
    with transaction.atomic():
        _publicar(ultima.edicao, ultima, revogado.concessao, ultima.sequencia + 10, revogado.concessao.hoje(), revogado)


def povoar(atos):
    """Ten concessions over 25 years, each act revoking the one before it. Returns a draft's id and the last one's."""
    f = Fabrica()
    ultima = f.publicada().publicacao
    modelo, anteriores = ultima.edicao, {}
    concessoes = [f.nova_concessao(f"gas-{n}", inicio=date(2000, 1, 1)) for n in range(CONCESSOES)]
    for inicio in range(0, atos, 100):
        with transaction.atomic():
            for n in range(inicio, inicio + 100):
                concessao, dia = concessoes[n % CONCESSOES], date(2000, 1, 1) + timedelta(n * DIAS // atos)
                ultima = _publicar(modelo, ultima, concessao, n + 2, dia, anteriores.get(concessao))
                anteriores[concessao] = ultima.deliberacao
        if inicio % 1000 == 0:
            connection.cursor().execute("ANALYZE")
    f.concessao = concessoes[0]
    rascunho = f.rascunho([tabela(f"t{n}") for n in range(3)], revoga=[anteriores[f.concessao]])
    connection.cursor().execute("VACUUM ANALYZE")
    return rascunho.pk, ultima.versao_id
