"""A distributor's archive of acts, from ANEEL's file. The acts go to review; people approve and record them."""

import csv
import io
import uuid
from collections.abc import Callable, Iterator
from functools import lru_cache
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
from portal.calculo.colunas import Celula
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Problema, Recusa
from portal.calculo.numeros import formatar
from portal.models import Execucao
from portal.models.base import travar
from portal.models.papeis import exigir
from portal.planilhas.leitura import abrir_pasta, celula_de
from portal.planilhas.limites import MB, limitar
from portal.planilhas.texto import AMOSTRA, codificacao, separador
from tarifas.acoes.criar import Conteudo, criar_deliberacao
from tarifas.acoes.submeter import submeter
from tarifas.calculo.setores import SETORES
from tarifas.calculo.tabela import Tabela
from tarifas.leitura.aneel import AtoDaAneel, Coleta, Numeradas
from tarifas.leitura.aneel_lacunas import agrupados
from tarifas.models import Estado, Versao

LINHAS_ENTRE_AVISOS = 20_000
TAMANHO_DA_PASTA, PASTA_DESCOMPACTADA, CELULAS_DA_PASTA = 100 * MB, 600 * MB, 12_000_000
"""A workbook is held in memory, unlike a CSV. These take all of ANEEL's 655.000 rows."""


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


def _da_pasta(arquivo: File, avisar: Callable[[int], None]) -> Iterator[tuple[str, list[Celula]]]:
    """An error cell comes empty, which costs its row."""
    limitar(arquivo.size, TAMANHO_DA_PASTA, "MB de uma pasta de trabalho; envie-o em CSV")
    for aba in abrir_pasta(arquivo.read(), CELULAS_DA_PASTA, PASTA_DESCOMPACTADA)[:1]:
        converter, nome, n = lru_cache(maxsize=2**16, typed=True)(celula_de), aba.name, 0
        try:
            for n, linha in enumerate(aba.iter_rows() if aba.end else (), 1):
                if n % LINHAS_ENTRE_AVISOS == 0:
                    avisar(arquivo.size * n // (aba.end[0] + 1))
                yield f"aba {nome}, linha {n}", list(map(converter, linha))
        except (ValueError, OverflowError):
            raise Recusa("Há uma data impossível na planilha.", f"aba {nome}, linha {n + 1}") from None


def linhas_de(arquivo: File, avisar: Callable[[int], None]) -> Numeradas:
    inicio = arquivo.read(AMOSTRA)
    arquivo.seek(0)
    if not inicio.startswith((b"PK", b"\xd0\xcf")):
        return _em_fluxo(arquivo, inicio, avisar)
    return _da_pasta(arquivo, avisar)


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
        ementa=f"Homologa as tarifas de {ato.sigla}." + " Registro incompleto." * bool(ato.lacuna),
        acervo_data=ato.data,
        acervo_diario="Data do ato; os dados da ANEEL não informam o diário",
    )
    submeter(ator, versao, f"Importado dos dados da ANEEL. {ato.lacuna}".strip())
    return True


def _incluir(ator: User, concessao: Concessao, ato: AtoDaAneel, problemas: list[Problema]) -> bool:
    """An act that the cut may have reached stays out, so that a whole file can bring it later."""
    onde = f"ato nº {formatar(ato.numero)}, desde {formatar_data(ato.inicio)}"
    try:
        if ato.cortado:
            raise Recusa("O corte do arquivo pode ter levado linhas dele. Exporte só esta distribuidora.")
        problemas += agrupados(ato.depurar())
        if not (tabelas := [lida.tabela for lida in ato.lidas()]):
            raise Recusa("Nenhuma de suas linhas pôde ser lida.")
        novo = _rascunhar(ator, concessao, ato, tabelas)
    except Recusa as recusa:
        problemas.append(Problema(onde, f"Ficou de fora. {recusa}"))
        return False
    if novo and ato.lacuna:
        problemas.append(Problema(onde, f"{ato.lacuna} Para importá-lo de outro arquivo, descarte-o antes."))
    return novo


def importar(corrida: Corrida) -> None:
    """The whole file is read first. Each act is then written whole, and one already there is skipped."""
    concessao, envio = Concessao.objects.get(slug=corrida.execucao.escopo), envio_valido(corrida.entrada["envio"])
    with armazenando():
        arquivo = default_storage.open(envio.caminho())
    with arquivo:
        tamanho = max(1, arquivo.size)
        coleta = Coleta(corrida.entrada["sigla"]).ler(
            linhas_de(arquivo, lambda lidos: corrida.progredir(50 * lidos / tamanho, "Lendo o arquivo"))
        )
    atos = sorted(coleta.atos.values(), key=lambda ato: ato.inicio)
    novos, fora = 0, list(coleta.problemas)
    for n, ato in enumerate(atos):
        corrida.progredir(50 + 50 * n / len(atos), f"Redigindo o ato {n + 1} de {len(atos)}")
        novos += _incluir(corrida.ator, concessao, ato, fora)
    with corrida.conclusao() as resultado:
        contagens = {
            "Linhas da distribuidora": coleta.guardadas,
            "Atos no arquivo": len(atos),
            "Atos enviados para revisão": novos,
            "Atos incompletos": sum(bool(ato.lacuna) for ato in atos),
            "Problemas": len(fora),
        }
        resultado["dados"] = [(rotulo, formatar(n)) for rotulo, n in contagens.items()] + [
            (p.local, p.mensagem) for p in fora[:500]
        ]
        lista = f"{reverse('admin:tarifas_versao_changelist')}?deliberacao__concessao__id__exact={concessao.pk}"
        resultado["links"] = [("Ver os atos", lista)]
