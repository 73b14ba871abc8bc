"""Every route, with an address that reaches it and the roles that may open it."""

from django.contrib import admin
from django.contrib.auth.models import User
from django.contrib.contenttypes.models import ContentType
from django.core.files.base import ContentFile
from django.urls import get_resolver, reverse

from concessoes.acoes.importar_indice import importar_indice
from concessoes.calculo.indice import MesDoIndice
from concessoes.models import Declaracao, Divergencia, Feriado, Medicao, Repasse, TrocaDeConcessionaria
from portal.acoes.rodar import rodar
from portal.acoes.tokens import criar_token
from portal.arquivos import sha256
from portal.models import Execucao, Token
from tarifas.acoes.autoauditar import autoauditar
from tarifas.acoes.documentos import anexar_documento
from tarifas.acoes.metodos import METODOS
from tarifas.acoes.republicar import republicar
from tarifas.lote import distribuido
from tarifas.models import Versao, Webhook
from tarifas.models.webhook import Entrega
from tests.apoio.recalculo import recalculo_pronto

ADMIN = {"administrador"}
ANALISTA = ADMIN | {"analista"}
REDIGE = ANALISTA | {"arquivista"}
APROVA = ADMIN | {"revisor", "diretor"}
EQUIPE = REDIGE | APROVA | {"auditor"}
CONTAS = EQUIPE | {"concessionaria", "municipio", "concedente", "estranho"}
TODOS = CONTAS | {None}
NINGUEM = set()
NOTA = b"Nota ilustrativa."
SIMULACOES = {
    "necta": "tabela=teto-residencial&volume=15",
    "noroeste": "praca=Monte Alto&categoria=1&pagamento=avi&ida=22&volta=22",
    "residuos": "tabela=rdo:residencial&consumo_1=12&consumo_2=15",
    "energia": "consumidor=b1-residencial&ponta=20&intermediario=15&fora-ponta=165",
}


def nomes(padroes=None, prefixo=""):
    for padrao in get_resolver().url_patterns if padroes is None else padroes:
        if hasattr(padrao, "url_patterns"):
            yield from nomes(padrao.url_patterns, f"{padrao.namespace}:" if padrao.namespace else prefixo)
        elif padrao.name:
            yield prefixo + padrao.name


def _auditar():
    faturas = "id;tabela;data;volume;classe;cobrado\n1;rdo;01/06/2025;12;residencial;99\n2;outra;01/06/2025;1;;\n"
    conta, concessao = User.objects.get(username="concessionaria"), Repasse.objects.first().concessao
    execucao = autoauditar(conta, concessao, ContentFile(faturas.encode(), "faturas.csv"))
    rodar(execucao.pk, distribuido.auditar)
    rodar(execucao.partes.get().pk, distribuido.fazer_parte)
    rodar(execucao.pk, distribuido.auditar)


def povoar():
    """What the examples lack for every page to have something to show."""
    analista = User.objects.get(username="analista")
    User.objects.create_user("estranho")
    criar_token(analista, "Planilha")
    recalculo_pronto(analista)
    _auditar()
    importar_indice(analista, "IPCA", [MesDoIndice.ler({"mes": "2024-01", "numero_indice": "1"})], "Teste")
    publicada = Versao.objects.get(deliberacao__slug="arsesp-1712", numero=2)
    Feriado(nome="Aniversário da cidade", dia="2026-01-25", agencia=publicada.deliberacao.concessao.agencia).save()
    gas, outra = publicada.deliberacao.concessao, Repasse.objects.first().concessao.concessionaria
    TrocaDeConcessionaria(concessao=gas, anterior=gas.concessionaria, sucessora=outra, desde="2999-01-01").save()
    minuta = republicar(analista, publicada, "Erro em uma nota")
    anexar_documento(analista, minuta, "Nota técnica", "nota.txt", NOTA)
    webhook = Webhook.objects.create(nome="Faturamento", url="https://destino.invalid/avisos", todas=False)
    falha = {"estado": "falhou", "causa": "O destino recusou o aviso."}
    entrega = webhook.entregas.create(publicacao=publicada.publicacao, assunto=publicada.publicacao.manchete, **falha)
    entrega.tentativas.create(instante=entrega.criada_em, milissegundos=20, status=400, causa=entrega.causa)


def _cadastros():
    for modelo, visao in admin.site._registry.items():
        app, nome = modelo._meta.app_label, modelo._meta.model_name
        if nome in ("identidade", "webhook"):
            continue
        ve = ADMIN if app == "auth" else ADMIN | {"auditor"} if nome in ("evento", "token") else EQUIPE
        editavel = app == "auth" or (nome != "divergencia" and nome != "medicao" and hasattr(modelo, "historico"))
        inclui = (
            REDIGE if nome == "versao" else ADMIN if nome in ("user", "vinculo", "trocadeconcessionaria") else ANALISTA
        )
        pk, base = modelo.objects.first().pk, f"admin:{app}_{nome}"
        yield f"{base}_changelist", (), ve
        yield f"{base}_change", (pk,), ve
        yield f"{base}_history", (pk,), ve
        yield f"{base}_add", (), inclui if editavel else NINGUEM
        yield f"{base}_delete", (pk,), ADMIN if editavel and nome not in ("user", "parametro", "versao") else NINGUEM
        assert visao.search_fields, f"{nome} has no search"


def _webhooks():
    entrega = Entrega.objects.get()
    do_webhook = ("", "_alterar", "_segredo", "_excluir", "_acao_ativar", "_acao_testar", "_acao_reenviar_todas")
    yield from ((f"admin:{nome}", (), ADMIN) for nome in ("tarifas_webhook_changelist", "webhook_novo"))
    yield from ((f"admin:webhook{nome}", (entrega.webhook_id,), ADMIN) for nome in do_webhook)
    yield from ((f"admin:webhook_{n}", (entrega.pk,), ADMIN) for n in ("entrega", "acao_reenviar", "acao_desistir"))


def rotas():
    """Name, arguments, who may open it, and perhaps a query string."""
    minuta = Versao.objects.get(deliberacao__slug="arsesp-1712", numero=3).pk
    publicada = Versao.objects.get(deliberacao__slug="arsesp-1712", numero=2)
    pcat = Execucao.objects.get(titulo="PCAT ilustrativa").pk
    medicao, repasse = (m.objects.first().pk for m in (Medicao, Repasse))
    auditoria = Execucao.objects.get(tarefa="tarifas.auditar").pk
    execucao = Execucao.objects.exclude(pk__in=(pcat, auditoria)).first().pk
    social, taxa = (Repasse.objects.filter(tipo=tipo).first() for tipo in ("parcela_social", "taxa_regulacao"))
    v2, empresa = ("arsesp-1712", 2), EQUIPE | {"concessionaria"}
    publicas = "inicio feed busca autenticidade entrar pedir-senha saude esquema api-docs api-cadeia api-publicacoes"
    da_concessao = "concessao simulador historico feed-da-concessao pacote api-concessao-detail api-tabelas"
    da_conta = (
        "conta trocar-email trocar-senha segundo-fator area api-declaracao-list api-repasse-list api-execucao-list"
    )
    da_equipe = "index jsi18n password_change password_change_done calculos reajustes integridade ato_comparar"
    passos = {"submeter": REDIGE, "descartar": REDIGE, "aprovar": APROVA, "devolver": APROVA}
    passos |= {"publicar": ADMIN | {"diretor"}, "republicar": REDIGE | {"diretor"}}
    return [
        *((nome, (), TODOS) for nome in [*publicas.split(), "api-deliberacoes", "api-concessao-list", "sair"]),
        *((nome, (slug,), TODOS) for nome in da_concessao.split() for slug in ("necta", "energia")),
        *(("simulador", (slug,), TODOS, consulta) for slug, consulta in SIMULACOES.items()),
        *((nome, v2, TODOS) for nome in ("versao", "errata", "memoria", "api-versao", "api-errata")),
        *((nome, ("arsesp-1712",), TODOS) for nome in ("deliberacao", "api-deliberacao", "api-consolidado")),
        *((f"api-calculo-{metodo}", (), TODOS) for metodo in METODOS),
        *((nome, ("arsesp-1712", 3), NINGUEM) for nome in ("versao", "errata", "api-versao")),
        ("arquivo", (*v2, "pdf"), TODOS),
        *(("vigentes", ("residuos", formato), TODOS) for formato in ("csv", "xlsx", "pdf")),
        *((nome, v2, TODOS) for nome in ("ato-docx", "inteiro-teor")),
        *((nome, ("arsesp-1712", 3), NINGUEM) for nome in ("ato-docx", "inteiro-teor")),
        ("admin:ato_docx", (minuta,), EQUIPE),
        ("api-conta", ("necta",), TODOS, "tabela=teto-residencial&volume=5"),
        ("api-fatura", ("necta",), TODOS, "tabela=teto-residencial&volume=5"),
        ("autenticidade-codigo", (publicada.publicacao.codigo,), TODOS),
        ("redefinir-senha", ("MQ", "vencido"), TODOS),
        ("tema", ("14468c",), TODOS),
        ("logotipo", (), NINGUEM),
        *((f"diretorio{parte}", (), NINGUEM) for parte in ("", "-retorno", "-codigo", "-vincular")),  # off by default
        *((nome, (), CONTAS) for nome in da_conta.split()),
        ("area-avisos", (), CONTAS),
        ("revogar-token", (Token.objects.get().pk,), {"analista"}),
        ("area-modelo", ("pesagens",), CONTAS),
        ("area-concessao", ("residuos",), empresa | {"concedente"}),
        ("area-concessao", ("necta",), EQUIPE),
        *(
            (f"area-{nome}", ("residuos",), {"concessionaria"})
            for nome in ("auditar", "impacto", "modelo-de-auditoria")
        ),
        *((f"area-{nome}", ("necta",), NINGUEM) for nome in ("auditar", "impacto", "modelo-de-auditoria")),
        ("area-auditorias", ("residuos",), empresa),
        *((nome, (auditoria,), empresa) for nome in ("area-auditoria", "area-andamento", "api-execucao-detail")),
        ("area-auditoria", (execucao,), NINGUEM),
        ("area-resultado", (auditoria, "resultado.csv"), ADMIN | {"concessionaria"}),
        ("area-extrato", ("residuos", "xlsx"), empresa | {"concedente"}),
        ("area-extrato-da-parte", (f"concedente-{social.concessao_id}", "xlsx"), EQUIPE | {"concedente"}),
        ("area-extrato-da-parte", (f"concessionaria-{social.concessao.concessionaria_id}", "xlsx"), empresa),
        (
            "area-extrato-da-parte",
            (f"municipio-{Medicao.objects.first().municipio_id}", "xlsx"),
            EQUIPE | {"municipio"},
        ),
        ("area-extrato-da-parte", (f"agencia-{social.concessao.agencia_id}", "xlsx"), EQUIPE),
        ("api-medicao-list", (), CONTAS),
        ("api-medicao-detail", (medicao,), empresa | {"municipio", "concedente"}),
        *((nome, ("residuos",), ANALISTA | {"concessionaria"}) for nome in ("area-declarar", "area-planilha")),
        *((nome, (taxa.pk,), empresa) for nome in ("area-repasse", "api-repasse-detail")),
        *((nome, (social.pk,), empresa | {"concedente"}) for nome in ("area-repasse", "api-repasse-detail")),
        ("api-declaracao-detail", (Declaracao.objects.first().pk,), empresa | {"concedente"}),
        ("api-execucao-detail", (execucao,), empresa),
        ("medicao-enviar", (), {"concessionaria"}),
        *(
            (nome, (medicao,), empresa | {"municipio", "concedente"})
            for nome in ("medicao", "medicao-pesagens", "medicao-lista")
        ),
        ("medicao-passo", (medicao, "reabrir"), ANALISTA),
        ("medicao-quitar", (medicao, 1), NINGUEM),
        ("medicao-passo", (medicao, "aprovar"), {"municipio"}),
        ("api-minutas", (), EQUIPE),
        *((nome, (minuta,), EQUIPE) for nome in ("api-minuta", "api-minuta-documentos")),
        ("api-minuta-documento", (minuta, sha256(NOTA)), EQUIPE),
        *(
            (f"api-minuta-{n}", (minuta,), EQUIPE)
            for n in [*passos, "comentar", "tabelas", "justificativas", "correcoes", "recalcular"]
        ),
        *((f"admin:{nome}", (), EQUIPE) for nome in da_equipe.split()),
        ("admin:login", (), EQUIPE | {None}),
        ("admin:logout", (), EQUIPE),
        ("admin:autocomplete", (), NINGUEM),
        ("admin:view_on_site", (ContentType.objects.get_for_model(Versao).pk, minuta), EQUIPE),
        ("admin:app_list", ("tarifas",), EQUIPE),
        ("admin:ato_comparar", (), EQUIPE, f"para={publicada.pk}"),
        ("admin:auth_user_password_change", (User.objects.first().pk,), ADMIN),
        ("admin:portal_identidade_changelist", (), ADMIN),
        ("admin:execucao_andamento", (execucao,), EQUIPE),
        *((f"admin:execucao_{nome}", (execucao,), REDIGE) for nome in ("repetir", "dispensar")),
        ("admin:indice_importar", (), ANALISTA),
        ("admin:redacao", (), ANALISTA),
        ("admin:redacao_padrao", (publicada.deliberacao.concessao.agencia_id,), ANALISTA),
        ("admin:ato_redigir", (minuta,), REDIGE),
        ("admin:indice_confirmar", (Divergencia.objects.first().valor.indice_id,), ANALISTA),
        ("admin:divergencia_decidir", (Divergencia.objects.first().pk,), ANALISTA),
        ("admin:declaracao_conferir", (Declaracao.objects.first().pk,), ANALISTA),
        ("admin:livros", (), EQUIPE),
        ("admin:livro", ("residuos",), EQUIPE),
        ("admin:repasse_pagar", (repasse,), ANALISTA),
        *(("admin:concessao_guia", (), ANALISTA, consulta) for consulta in ("", "setor=residuos")),
        ("admin:concessao_passos", ("necta",), EQUIPE),
        *(("admin:concessao_situacao", (slug,), EQUIPE) for slug in ("necta", "residuos")),
        ("admin:calcular", ("residuos", "residuos"), EQUIPE),
        ("admin:cenarios", ("necta",), EQUIPE),
        ("admin:cenarios_do_calculo", ("residuos", "residuos"), EQUIPE),
        ("admin:ato_adiamento", (minuta,), EQUIPE),
        ("admin:reajuste_iniciar", ("residuos",), REDIGE),
        ("admin:reajustes_varrer", (), REDIGE),
        ("admin:auditoria_arquivo", (execucao, "resultado.csv"), NINGUEM),
        ("admin:pcat_enviar", (), EQUIPE),
        *((f"admin:{nome}", (pcat,), EQUIPE) for nome in ("pcat", "pcat_memoria")),
        ("admin:pcat_tarifa", (pcat, 1), EQUIPE),
        ("admin:pcat_cenario", (pcat,), REDIGE),
        ("admin:acervo_aneel", (), ADMIN | {"arquivista"}),
        *((f"admin:{nome}", (), REDIGE) for nome in ("ato_novo", "ato_enviar", "ato_referencia", "auditar")),
        *((f"admin:ato_{nome}", (minuta,), REDIGE) for nome in ("impacto", "importar", "substituir", "texto")),
        *((f"admin:ato_{nome}", (minuta,), REDIGE | APROVA) for nome in ("justificar", "comentar")),
        *((f"admin:ato_{nome}", (minuta,), EQUIPE) for nome in ("memoria", "previa")),
        ("admin:tarifas_versao_change", (minuta,), EQUIPE),
        ("admin:ato_diario", (publicada.pk,), REDIGE | {"diretor"}),
        ("admin:ato_anexar", (minuta,), REDIGE),
        ("admin:ato_documento", (minuta, sha256(NOTA)), EQUIPE),
        ("admin:ato_documento_retirar", (minuta, sha256(NOTA)), REDIGE),
        *(("documento", ("arsesp-1712", numero, sha256(NOTA)), NINGUEM) for numero in (2, 3)),
        ("admin:ato_atingir", (publicada.pk, "suspende"), REDIGE),
        ("admin:ato_efeitos", (minuta,), REDIGE),
        ("admin:ato_efeito", (minuta, "revoga_parte", "arsesp-1712"), REDIGE),
        ("admin:ato_efeito_excluir", (minuta, "anula", "arsesp-1712"), NINGUEM),
        *((f"admin:ato_{nome}_concessao", (minuta,), REDIGE) for nome in ("incluir", "retirar")),
        ("admin:ato_corrigir", (minuta,), REDIGE),
        ("admin:ato_recalcular", (minuta,), REDIGE),
        ("admin:ato_rever", (publicada.pk,), EQUIPE),
        ("admin:atos_a_rever", (), EQUIPE),
        ("admin:ato_tabela_nova", (minuta, "faixas"), REDIGE),
        *((f"admin:{nome}", (minuta, "teto-gnc"), REDIGE) for nome in ("ato_tabela", "ato_tabela_excluir")),
        *(("admin:ato_passo", (minuta, nome), quem) for nome, quem in passos.items()),
        *_webhooks(),
        *_cadastros(),
    ]


def enderecos():
    return [(nome, "?".join([reverse(nome, args=args), *consulta]), quem) for nome, args, quem, *consulta in rotas()]
