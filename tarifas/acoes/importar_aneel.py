"""A distributor's archive of acts, from ANEEL's file. The acts go to review; people approve and record them."""

import csv
import io
import uuid
from collections.abc import Callable, Iterator
from typing import IO

from django.contrib.auth.models import User
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.urls import reverse

from concessoes.models import Concessao
from portal.acoes.agendar import agendar
from portal.acoes.envios import envio_valido, receber
from portal.acoes.rodar import Corrida
from portal.arquivos import armazenando
from portal.calculo.erros import Problema, Recusa
from portal.calculo.numeros import formatar
from portal.models import Execucao
from portal.models.base import travar
from portal.models.papeis import exigir
from portal.planilhas.leitura import conteudo_de, ler_planilha
from portal.planilhas.texto import AMOSTRA, codificacao, separador
from tarifas.acoes.criar import Conteudo, criar_deliberacao
from tarifas.acoes.submeter import submeter
from tarifas.calculo.setores import SETORES
from tarifas.calculo.tabela import Tabela
from tarifas.leitura.aneel import AtoDaAneel, Coleta, Numeradas
from tarifas.leitura.lido import Lido
from tarifas.models import Estado, Versao

LINHAS_ENTRE_AVISOS = 20_000


def iniciar_importacao(ator: User, concessao: Concessao, sigla: str, arquivo: File) -> Execucao:
    exigir(ator, "tarifas.registrar_acervo", "registrar atos do acervo")
    if not SETORES[concessao.setor].acervo_da_aneel:
        raise Recusa("Escolha uma concessão de energia elétrica.", "concessao")
    envio = receber(arquivo)
    entrada = {"envio": envio.pk, "sigla": sigla, "dados": [("Arquivo", envio.nome), ("Distribuidora", sigla)]}
    return agendar(
        ator,
        "tarifas.importar_aneel",
        f"aneel:{uuid.uuid4()}",
        f"Acervo da ANEEL: {concessao}",
        entrada,
        concessao.slug,
    )


def _em_fluxo(arquivo: IO[bytes], inicio: bytes, avisar: Callable[[int], None]) -> Iterator[tuple[str, list[str]]]:
    nome = codificacao(inicio)
    texto = io.TextIOWrapper(arquivo, nome, newline="")
    leitor = csv.reader(texto, delimiter=separador(inicio.decode(nome, "ignore").replace("\r", "\n")))
    try:
        for linha in leitor:
            if leitor.line_num % LINHAS_ENTRE_AVISOS == 0:
                avisar(arquivo.tell())
            yield f"linha {leitor.line_num}", linha
    except (UnicodeDecodeError, csv.Error):
        raise Recusa("Há um trecho ilegível daqui em diante.", f"linha {leitor.line_num + 1}") from None


def linhas_de(arquivo: File, avisar: Callable[[int], None]) -> Numeradas:
    inicio = arquivo.read(AMOSTRA)
    arquivo.seek(0)
    if not inicio.startswith((b"PK", b"\xd0\xcf")):
        return _em_fluxo(arquivo, inicio, avisar)
    return [
        (folha.local(i), linha)
        for folha in ler_planilha(conteudo_de(arquivo))[:1]
        for i, linha in enumerate(folha.linhas)
    ]


@transaction.atomic
def _rascunhar(ator: User, concessao: Concessao, ato: AtoDaAneel, tabelas: list[Tabela]) -> bool:
    travar(f"propostas:{concessao.pk}")
    iguais = Versao.objects.filter(
        deliberacao__concessao=concessao, deliberacao__especie=ato.especie, deliberacao__numero=ato.numero
    )
    if iguais.filter(vigencia_inicio=ato.inicio).exclude(estado=Estado.DESCARTADA).exists():
        return False
    versao = criar_deliberacao(
        ator,
        concessao,
        Conteudo(
            tabelas,
            especie=ato.especie,
            periodo=ato.inicio,
            preambulo="Registro feito a partir dos dados abertos da ANEEL, que não trazem o texto do ato.",
        ),
        numero=ato.numero,
        data=ato.data,
        vigencia_inicio=ato.inicio,
        ementa=f"Homologa as tarifas de {ato.sigla}.",
        acervo_data=ato.data,
        acervo_diario="Data do ato; os dados da ANEEL não informam o diário",
    )
    submeter(ator, versao, "Importado dos dados da ANEEL")
    return True


def importar(corrida: Corrida) -> None:
    """The whole file is read and checked first. Each act is then written whole, and one already there is skipped."""
    concessao, envio = Concessao.objects.get(slug=corrida.execucao.escopo), envio_valido(corrida.entrada["envio"])
    with armazenando():
        arquivo = default_storage.open(envio.caminho())
    with arquivo:
        tamanho = max(1, arquivo.size)
        coleta = Coleta(corrida.entrada["sigla"]).ler(
            linhas_de(arquivo, lambda lidos: corrida.progredir(50 * lidos / tamanho, "Lendo o arquivo"))
        )
    atos = [(ato, Lido(list(ato.lidas()))) for ato in sorted(coleta.atos.values(), key=lambda ato: ato.inicio)]
    if ilegiveis := [problema for _, lido in atos for problema in lido.problemas]:
        raise Recusa(ilegiveis[:20])
    novos, fora = 0, list(coleta.problemas)
    for n, (ato, lido) in enumerate(atos):
        corrida.progredir(50 + 50 * n / len(atos), f"Redigindo o ato {n + 1} de {len(atos)}")
        try:
            novos += _rascunhar(corrida.ator, concessao, ato, lido.tabelas)
        except Recusa as recusa:
            fora.append(Problema(f"ato nº {formatar(ato.numero)}", f"Ficou de fora. {recusa}"))
    with corrida.conclusao() as resultado:
        contagens = {
            "Linhas da distribuidora": coleta.guardadas,
            "Atos no arquivo": len(atos),
            "Atos enviados para revisão": novos,
            "Problemas": len(fora),
        }
        resultado["dados"] = [(rotulo, formatar(n)) for rotulo, n in contagens.items()] + [
            (p.local, p.mensagem) for p in fora[:50]
        ]
        lista = f"{reverse('admin:tarifas_versao_changelist')}?deliberacao__concessao__id__exact={concessao.pk}"
        resultado["links"] = [("Ver os atos", lista)]
