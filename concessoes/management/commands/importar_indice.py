from argparse import ArgumentParser
from dataclasses import asdict
from typing import Any

from concessoes.acoes.importar_indice import abrir_arquivo, importar_indice
from concessoes.calculo.indice import MesDoIndice
from concessoes.indices.leitura import Leitura, abrir
from concessoes.models.indice import MEDIDAS
from portal.acoes.contas import conta_do_sistema
from portal.calculo.erros import Problema, Recusa, em
from portal.management.comando import Comando, arquivo_existente
from portal.planilhas.leitura import conteudo_de


def _escolhas(ditas: list[str]) -> dict[int, str]:
    pares = [dita.partition("=")[::2] for dita in ditas]
    if not all(n.isdecimal() and medida in MEDIDAS for n, medida in pares):
        raise Recusa("Escreva como 1=variacao_pct ou 2=numero_indice.", "--coluna")
    return {int(n): medida for n, medida in pares}


def _colunas(leitura: Leitura) -> list[dict[str, Any]]:
    return [
        {"numero": n, "local": c.local, "titulo": c.titulo, "medida": c.medida or None, "motivo": c.motivo}
        for n, c in enumerate(leitura.colunas, 1)
    ]


def _serie(leitura: Leitura) -> list[MesDoIndice]:
    try:
        return leitura.serie()
    except Recusa as recusa:
        colunas = "; ".join(f"{n} é {coluna}" for n, coluna in enumerate(leitura.colunas[:30], 1))
        ajuda = Problema("", f"Para dizer o que ler, use --coluna N=MEDIDA, em que {colunas}.")
        raise Recusa([*recusa.problemas, ajuda]) from None


class Command(Comando):
    help = "Lê uma série de índice e a guarda. Um valor diferente do guardado espera decisão na administração."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("nome", help="IPCA, IGP-M ou o nome de outra série")
        parser.add_argument("arquivo")
        parser.add_argument("--simular", action="store_true", help="só lê, sem gravar")
        parser.add_argument("--confirmar", action="store_true", help="aceita os meses que destoam da série")
        parser.add_argument(
            "--coluna", action="append", metavar="N=MEDIDA", help="lê a coluna N como variacao_pct ou numero_indice"
        )

    def handle(self, *args: Any, nome: str, arquivo: str, simular: bool, **options: Any) -> None:
        caminho = arquivo_existente(arquivo)
        with em(arquivo):
            leitura = abrir(nome, conteudo_de(caminho)) if simular else abrir_arquivo(nome, conteudo_de(caminho))
            if options.get("coluna"):
                leitura.escolher(_escolhas(options["coluna"]))
            serie = _serie(leitura)
        resposta: dict[str, Any] = {
            "serie": [mes.em_json() for mes in serie],
            "colunas": _colunas(leitura),
            "sobras": list(map(asdict, leitura.sobras)),
            "avisos": list(map(asdict, leitura.avisos)),
        }
        if not simular:
            confronto = importar_indice(
                conta_do_sistema(), nome, serie, caminho.name, confirmar=options.get("confirmar", False)
            )
            self.stderr.write(str(confronto), style_func=str)
            resposta["a_confirmar"] = [
                {"mes": f"{mes:%Y-%m}", "mensagem": duvida} for mes, duvida in confronto.a_confirmar.items()
            ]
            resposta["divergencias"] = [
                {
                    "mes": f"{valor.mes:%Y-%m}",
                    "campo": medida,
                    "guardado": str(getattr(valor, medida)),
                    "lido": str(lido),
                }
                for valor, medida, lido in confronto.divergentes
            ]
        self.responder(resposta)
