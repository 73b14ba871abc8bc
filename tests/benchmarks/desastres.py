"""Each disaster of docs/operations.md, then its procedure: `python -m tests.benchmarks.desastres`.

It mounts two small disks of its own (tmpfs), so it needs root.
"""

import argparse
import errno
import json
import shutil
import subprocess
import tempfile
import zipfile
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

import pytest
import requests

from tests.apoio.instalacao import Instalacao
from tests.benchmarks.clientes import PREPARAR, Api, Equipe, Indisponivel, Leitor
from tests.benchmarks.servicos import Postgres, Web

PASSOS = 8


@contextmanager
def disco(megas):
    with tempfile.TemporaryDirectory() as pasta:
        subprocess.run(["mount", "-t", "tmpfs", "-o", f"size={megas}m,mode=755", "tmpfs", pasta], check=True)
        try:
            yield Path(pasta)
        finally:
            subprocess.run(["umount", "--lazy", pasta], check=True)


@contextmanager
def cheio(pasta, folga=0):
    """Leaves `folga` bytes free."""
    with (lastro := pasta / "lastro").open("wb", buffering=0) as saida:
        with pytest.raises(OSError, match=f"Errno {errno.ENOSPC}"):
            while True:
                saida.write(bytes(2**20))
        saida.truncate(saida.tell() - folga)
    try:
        yield
    finally:
        lastro.unlink()


class Desastres:
    def __init__(self, portal, banco, disco_do_banco, copias):
        self.portal, self.banco, self.disco_do_banco = portal, banco, disco_do_banco
        self.loja, self.nomes = portal.pasta / "arquivos", (copias / f"{n}.zip" for n in count())
        portal.manage("carregar_exemplos")
        tokens = portal.python(PREPARAR)
        self.web = Web(portal)
        self.api = Api([self.web], tokens)
        self.equipe = Equipe(self.api)

    def _falha(self, *comando):
        feito = self.portal.manage(*comando, certo=False)
        assert feito.returncode and "Traceback" not in feito.stderr, feito.stderr
        return feito.stderr

    def _copiar(self):
        self.portal.manage("salvar_copia", nome := next(self.nomes))
        return nome

    def _publicar(self):
        self.equipe.levar_a("aprovada")
        return self.equipe.levar_a("publicada")

    def _ultima(self):
        """The names of its files in the store, and their addresses."""
        arquivos = self.portal.sql("SELECT arquivos FROM tarifas_publicacao ORDER BY sequencia DESC LIMIT 1")[0][0]
        urls = self.api.pedir(None, "deliberacoes/agt-1/").json()["versoes"][-1]["arquivos"]
        arquivos = json.loads(arquivos) if isinstance(arquivos, str) else arquivos
        return {formato: (arquivo["nome"], urls[formato]) for formato, arquivo in arquivos.items()}

    def _baixar(self, url):
        return requests.get(self.web.url + url[url.index("/deliberacoes/") :], timeout=60)

    def _o_que_o_publico_ve(self):
        caminhos = ("cadeia/", "publicacoes/", "concessoes/teste/tabelas/", "deliberacoes/agt-1/")
        return [self.api.pedir(None, caminho).json() for caminho in caminhos]

    def _perder_o_banco(self):
        """On PostgreSQL the web server stays up, with whatever it has in memory."""
        if self.banco:
            self.portal.recriar_o_banco()
        else:
            self.web.derrubar()
            for arquivo in self.portal.pasta.glob("portal.sqlite3*"):
                arquivo.unlink()

    def _voltar(self):
        if self.web.processo.poll() is not None:
            self.web.subir()
        for _ in range(PASSOS):  # each thread drops its dead connection
            with suppress(Indisponivel):
                self.api.pedir(None, "cadeia/")

    def banco_perdido(self):
        self.equipe.levar_a("aprovada")
        copia = self._copiar()
        self.equipe.levar_a("publicada")
        self._publicar()
        antes = self._o_que_o_publico_ve()
        self._perder_o_banco()
        assert "recuperar_publicacoes" in self._falha("restaurar_copia", copia)
        self._voltar()
        assert self.api.pedir(*self.equipe.proximo_passo(self.equipe.atual())).status_code == 409
        assert len(json.loads(self.portal.manage("recuperar_publicacoes").stdout)["recuperadas"]) == 2
        assert self._o_que_o_publico_ve() == antes

    def arquivo_danificado(self):
        copia, (nome, url) = self._copiar(), self._ultima()["pdf"]
        certo = self._baixar(url).content
        (self.loja / nome).write_bytes(certo[:-1])
        assert self._baixar(url).status_code == 503
        assert nome in self._falha("verificar")
        assert nome in self._falha("salvar_copia", recusada := next(self.nomes)) and not recusada.exists()
        self.portal.manage("restaurar_copia", copia, "--so-arquivos")
        assert self._baixar(url).content == certo

    def copia_danificada(self):
        copia, (nome, url) = self._copiar(), self._ultima()["pdf"]
        certo = self._baixar(url).content
        with zipfile.ZipFile(copia) as boa, zipfile.ZipFile(outra := next(self.nomes), "w") as ruim:
            for item in boa.namelist():
                ruim.writestr(item, b"%PDF" if item.endswith(nome) else boa.read(item))
        self._perder_o_banco()
        assert f"{nome} está danificado na cópia" in self.portal.manage("restaurar_copia", outra).stderr
        self._voltar()
        assert self._baixar(url).content == certo

    def armazenamento_perdido(self):
        copia = self._copiar()
        self._publicar()
        baixados = {nome: self._baixar(url).content for nome, url in self._ultima().values()}
        for pasta in self.loja.iterdir():
            shutil.rmtree(pasta)
        assert "está montado?" in self._falha("salvar_copia", next(self.nomes))
        Leitor(self.api, self.equipe).ler()
        faltam = self._falha("restaurar_copia", copia, "--so-arquivos")
        for nome, conteudo in baixados.items():
            assert nome in faltam
            (self.loja / nome).write_bytes(conteudo)

    def tudo_perdido(self):
        copia, antes = self._copiar(), self._o_que_o_publico_ve()
        self._perder_o_banco()
        for pasta in self.loja.iterdir():
            shutil.rmtree(pasta)
        self.portal.manage("restaurar_copia", copia)
        self._voltar()
        assert self._o_que_o_publico_ve() == antes

    def banco_adulterado(self):
        copia = self._copiar()
        self._publicar()
        antes = self._o_que_o_publico_ve()
        self.portal.python("from portal.models import gatilhos; gatilhos.remover()")
        self.portal.sql("DELETE FROM tarifas_versao_editores")
        self.portal.sql("UPDATE concessoes_repasse SET pago = '1.00'")
        danos = self._falha("verificar")
        assert "editores" in danos and "O valor pago consta como 1,00" in danos
        self._perder_o_banco()
        self._falha("restaurar_copia", copia)
        self.portal.manage("recuperar_publicacoes")
        self._voltar()
        assert self._o_que_o_publico_ve() == antes

    def armazenamento_cheio(self):
        """The disk fills at a different byte of the publication each time."""
        pedido, antes = self.equipe.proximo_passo(self.equipe.levar_a("aprovada")), self._o_que_o_publico_ve()
        for folga in (0, 8192, 16384, 32768):
            with cheio(self.loja, folga), pytest.raises(Indisponivel):
                self.api.pedir(*pedido)
            assert self._o_que_o_publico_ve() == antes
        self.equipe.levar_a("publicada")
        self._copiar()

    def banco_cheio(self):
        """Staff go on until a step is refused. PostgreSQL stops if it cannot write its log."""
        with cheio(self.disco_do_banco), pytest.raises(Indisponivel):
            for _ in range(50 * PASSOS):
                self.equipe.avancar()
        if self.banco:
            self.banco.derrubar()
            self.banco.subir()
        self._voltar()
        assert self.api.pedir(None, "deliberacoes/agt-1/").json()["versoes"][-1]["numero"] == self.equipe.ultima

    def destino_da_copia_cheio(self):
        with disco(1) as destino, cheio(destino, 50_000):
            assert "espaço" in self._falha("salvar_copia", destino / "copia.zip")
            assert [arquivo.name for arquivo in destino.iterdir()] == ["lastro"]

    def ensaiar(self, desastre):
        """After each procedure an act is published, read whole, and all is verified."""
        getattr(self, desastre)()
        self._publicar()
        Leitor(self.api, self.equipe).ler()
        assert json.loads(self.portal.manage("verificar").stdout)["avisos"] == []
        print(f"  {desastre}: recovered", flush=True)


TODOS = [nome for nome in vars(Desastres) if nome[0] != "_" and nome != "ensaiar"]


def ensaiar(motor, desastres=TODOS):
    print(f"Disasters on {motor}")
    with ExitStack() as pilha:
        dados, loja = pilha.enter_context(disco(200)), pilha.enter_context(disco(50))
        banco = pilha.enter_context(Postgres(dados)) if motor == "postgresql" else None
        pasta = Path(pilha.enter_context(tempfile.TemporaryDirectory()))
        casa = (pasta if banco else dados) / "portal"
        portal = pilha.enter_context(Instalacao(casa, servidor=banco.url if banco else ""))
        (casa / "arquivos").symlink_to(loja)
        ensaio = Desastres(portal, banco, dados, pasta)
        for desastre in desastres:
            ensaio.ensaiar(desastre)


if __name__ == "__main__":
    leitor = argparse.ArgumentParser(description=__doc__)
    leitor.add_argument("--motores", nargs="*", default=["postgresql", "sqlite"])
    leitor.add_argument("--so", nargs="*", choices=TODOS, default=TODOS)
    opcoes = leitor.parse_args()
    for motor in opcoes.motores:
        ensaiar(motor, opcoes.so)
