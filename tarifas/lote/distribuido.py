"""A bulk job as parts that any number of workers run over the shared file store.

The blocks and the functions are those of `local`, so the result is the same. Every write goes to a new name, which
counts only once the part's conclusion records it; what a killed worker leaves behind is never read.
"""

import tempfile
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, cast

from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.urls import reverse

from portal.acoes.envios import envio_valido
from portal.acoes.rodar import Corrida
from portal.arquivos import armazenando
from portal.lote.blocos import Bloco, Plano, cortar
from portal.models import Envio
from portal.planilhas import limites
from tarifas.lote import faturas, passagens
from tarifas.lote.local import baldes_para, caminho_das_rejeitadas, escrever
from tarifas.lote.pedido import Pedido
from tarifas.lote.relatorio import GRUPOS, relatar, resumir
from tarifas.lote.resposta import responder
from tarifas.lote.resumo import Parcial

PARTE = "tarifas.auditar_parte"
Dados = dict[str, Any]


def _guardar(envio: Envio, dados: bytes | File, prefixo: str = "parte") -> str:
    if isinstance(dados, bytes) and not dados:
        return ""
    with armazenando():
        return default_storage.save(
            envio.caminho(f"{prefixo}-{uuid.uuid4().hex}"), ContentFile(dados) if isinstance(dados, bytes) else dados
        )


def _ler(nome: str) -> bytes:
    if not nome:
        return b""
    with armazenando(), default_storage.open(nome) as arquivo:
        return bytes(arquivo.read())


def _dividir(corrida: Corrida, envio: Envio, pedido: Pedido) -> Dados:
    with armazenando():
        arquivo = default_storage.open(envio.caminho())
    with arquivo:
        baldes, guardados = baldes_para(arquivo.size), []
        aberto = cast(IO[bytes], arquivo.file)
        plano, blocos = faturas.cortar_faturas(aberto) if pedido.tipo == "faturas" else cortar(aberto, passagens.CAMPOS)
        linhas, tamanho = 0, 0
        for bloco in blocos:
            linhas, tamanho = linhas + bloco.linhas, tamanho + len(bloco.dados)
            if pedido.de_fora:
                limites.limitar(linhas, limites.LINHAS_DE_FORA, "linhas")
                limites.limitar(tamanho, limites.BLOCOS_DE_FORA, "MB depois de descompactado")
            guardados.append({"nome": _guardar(envio, bloco.dados), "linha": bloco.linha, "linhas": bloco.linhas})
            corrida.progredir(10 * bloco.fracao, "Dividindo o arquivo")
    return {"plano": plano.em_json(), "blocos": guardados, "baldes": baldes}


def _resultados(corrida: Corrida, pedido: Pedido, divisao: Dados) -> list[Dados]:
    blocos, baldes = divisao["blocos"], divisao["baldes"]
    total = len(blocos) if pedido.tipo == "faturas" else 2 * len(blocos) + baldes

    def etapa(nome: str, entradas: list[Dados]) -> list[Dados]:
        return corrida.partes(
            PARTE, {f"{nome} {n + 1}": {"etapa": nome, "n": n, **e} for n, e in enumerate(entradas)}, divisao, total
        )

    def pedacos(feitos: list[Dados], n: int) -> list[str]:
        return [feito["pedacos"][str(n)] for feito in feitos if str(n) in feito["pedacos"]]

    if pedido.tipo == "faturas":
        return etapa("faturar", [{} for _ in blocos])
    preparados = etapa("preparar", [{} for _ in blocos])
    contados = etapa("contar", [{"pedacos": pedacos(preparados, balde)} for balde in range(baldes)])
    return preparados + etapa(
        "tarifar", [{"tarifas": p["tarifas"], "pedacos": pedacos(contados, n)} for n, p in enumerate(preparados)]
    )


def _fazer(envio: Envio, pedido: Pedido, divisao: Dados, entrada: Dados) -> Dados:
    def guardados(pedacos: dict[int, bytes]) -> dict[str, str]:
        return {str(n): _guardar(envio, dados) for n, dados in pedacos.items()}

    recebidos = [_ler(nome) for nome in entrada.get("pedacos", ())]
    if entrada["etapa"] == "contar":
        return {"pedacos": guardados(passagens.Pedagio.contar(recebidos))}
    plano, dados = Plano.ler(divisao["plano"]), divisao["blocos"][entrada["n"]]
    bloco, extras = Bloco(_ler(dados["nome"]), dados["linha"], dados["linhas"], 0), {}
    if entrada["etapa"] == "faturar":
        parcial = faturas.Faturador(plano, pedido.cenarios, pedido.formato).faturar(bloco)
    elif entrada["etapa"] == "tarifar":
        parcial = passagens.Pedagio.do_pedido(plano, pedido).tarifar(bloco, _ler(entrada["tarifas"]), recebidos)
    else:
        feito = passagens.Pedagio.do_pedido(plano, pedido).preparar(bloco, entrada["n"], divisao["baldes"])
        parcial = Parcial(b"", feito.rejeitadas, feito.somas)
        extras = {"tarifas": _guardar(envio, feito.tarifas), "pedacos": guardados(feito.chaves)}
    return {
        "saida": _guardar(envio, parcial.saida),
        "rejeitadas": _guardar(envio, parcial.rejeitadas),
        "somas": parcial.somas,
        **extras,
    }


def fazer_parte(corrida: Corrida) -> None:
    mae = corrida.execucao.mae
    assert mae
    feito = _fazer(
        envio_valido(mae.entrada["envio"]),
        Pedido.model_validate_json(mae.entrada["pedido"]),
        mae.resultado,
        corrida.entrada,
    )
    with corrida.conclusao() as resultado:
        resultado |= feito


def _juntar(corrida: Corrida, envio: Envio, pedido: Pedido, feitos: list[Dados]) -> Dados:
    def parciais() -> Iterator[Parcial]:
        for n, feito in enumerate(feitos):
            corrida.progredir(90 + 9 * n / len(feitos), "Juntando as partes")
            yield Parcial(_ler(feito["saida"]), _ler(feito["rejeitadas"]), feito["somas"])

    arquivos, links = {}, []
    with tempfile.TemporaryDirectory(prefix="portal-lote-") as pasta:
        saida = Path(pasta) / f"resultado.{pedido.formato}"
        somas = escrever(parciais(), saida, pedido)
        for caminho, rotulo in (
            (saida, "Baixar o resultado"),
            (caminho_das_rejeitadas(saida), "Baixar as linhas rejeitadas"),
        ):
            if caminho.exists():
                with caminho.open("rb") as pronto:
                    arquivos[caminho.name] = _guardar(envio, File(pronto), "resultado")
                links.append((rotulo, reverse("admin:auditoria_arquivo", args=[corrida.execucao.pk, caminho.name])))
    return {
        **relatar(somas, pedido.moeda, GRUPOS[pedido.tipo]),
        "resposta": responder(resumir(somas), pedido.tipo, pedido.moeda),
        "arquivos": arquivos,
        "links": links,
        "ilustrativo": "As tabelas são de exemplo." * corrida.entrada["ilustrativa"],
    }


def auditar(corrida: Corrida) -> None:
    envio, pedido = envio_valido(corrida.entrada["envio"]), Pedido.model_validate_json(corrida.entrada["pedido"])
    anterior = corrida.execucao.resultado
    divisao = anterior if "plano" in anterior else _dividir(corrida, envio, pedido)
    relato = _juntar(corrida, envio, pedido, _resultados(corrida, pedido, divisao))
    with armazenando():
        sobras = [nome for nome in default_storage.listdir(envio.pasta)[1] if nome.startswith("parte-")]
    with corrida.conclusao() as resultado:
        resultado |= relato
        corrida.execucao.partes.all().delete()
    with suppress(OSError):  # whatever stays is removed when the upload expires
        for nome in sobras:
            default_storage.delete(envio.caminho(nome))
