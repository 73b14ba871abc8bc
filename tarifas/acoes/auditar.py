"""Asking for a bulk audit, and fetching what it made. The work itself is in `tarifas.lote`."""

import uuid

from django.contrib.auth.models import User
from django.core.files import File
from django.core.files.storage import default_storage
from django.utils.timezone import localtime

from concessoes.models import Concessao
from portal.acoes.agendar import agendar
from portal.acoes.envios import envio_valido, receber
from portal.arquivos import armazenando
from portal.calculo.erros import NaoEncontrado, SemPermissao
from portal.models import Andamento, Execucao
from portal.models.evento import registrar
from portal.models.papeis import exigir
from tarifas.lote.pedido import Pedido


def iniciar_auditoria(ator: User, concessao: Concessao, pedido: Pedido, arquivo: File) -> Execucao:
    exigir(ator, "portal.executar", "iniciar auditorias")
    envio = receber(arquivo)
    nome = "Impacto nas faturas" if len(pedido.cenarios) > 1 else f"Auditoria de {pedido.tipo}"
    rotulos = ("Antes", "Depois") if len(pedido.cenarios) > 1 else ("Tabelas",)
    dados = [
        ("Arquivo", envio.nome),
        *zip(rotulos, (cenario.rotulo for cenario in pedido.cenarios), strict=True),
        ("Arquivos apagados em", f"{localtime(envio.expira_em):%d/%m/%Y %H:%M}"),
    ]
    entrada = {
        "envio": envio.pk,
        "pedido": pedido.model_dump_json(exclude_defaults=True),
        "dados": dados,
        "ilustrativa": concessao.ilustrativa,
    }
    return agendar(
        ator, "tarifas.auditar", f"auditoria:{uuid.uuid4()}", f"{nome}: {concessao}", entrada, concessao.slug
    )


def abrir_resultado(ator: User, execucao: Execucao, nome: str) -> File:
    """The rows are personal data: only who sent the file, or an administrator, gets them, and each download
    is logged.
    """
    if execucao.criada_por != ator and not ator.is_superuser:
        raise SemPermissao("Só quem enviou o arquivo, ou um administrador, baixa o resultado.")
    if execucao.estado != Andamento.CONCLUIDA or nome not in execucao.resultado.get("arquivos", {}):
        raise NaoEncontrado("Esta execução não tem esse arquivo.")
    envio_valido(execucao.entrada["envio"])
    with armazenando():
        arquivo = default_storage.open(execucao.resultado["arquivos"][nome])
    registrar(ator, "Resultado de auditoria baixado", execucao, nome)
    return arquivo
