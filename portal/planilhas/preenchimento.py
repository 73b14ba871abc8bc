"""A `Modelo` being filled in: cells that go to and from a form, a spreadsheet template and the model's own data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.descricao import Campo, como_celula, ler_colunas
from portal.calculo.erros import Problema, Recusa
from portal.calculo.texto import citar, dobrar, enumerar
from portal.planilhas.aparencia import Corpo, no_campo
from portal.planilhas.escrita import Aba, escrever_xlsx, nome_de_aba
from portal.planilhas.leitura import Folha, ler_planilha
from portal.planilhas.registros import ler_registros, mapear

GERAL = "Dados gerais"
Linhas = list[dict[str, Celula]]
_PAR = (Campo("campo", "Campo", "texto", obrigatorio=True), Campo("valor", "Valor", "texto", obrigatorio=True))


def colunas_de(lista: Campo, linhas: Linhas) -> list[Campo]:
    """A list's own columns, then the freely named ones that its rows use."""
    proprias = [campo for campo in lista.campos if campo.simples]
    nomes = dict.fromkeys(nome for linha in linhas for nome in linha if nome not in {c.nome for c in proprias})
    return proprias + [Campo(nome, nome, "numero") for nome in nomes]


def coluna_livre(lista: Campo) -> Campo | None:
    return next((campo for campo in lista.campos if campo.tipo == "colunas"), None)


@dataclass
class Preenchimento:
    campos: Sequence[Campo]
    valores: dict[str, Celula] = field(default_factory=dict)
    listas: dict[str, Linhas] = field(default_factory=dict)

    @property
    def simples(self) -> list[Campo]:
        return [campo for campo in self.campos if campo.simples]

    @property
    def de_listas(self) -> list[Campo]:
        return [campo for campo in self.campos if campo.tipo == "lista"]

    @classmethod
    def de_dados(cls, campos: Sequence[Campo], dados: Mapping[str, Any]) -> "Preenchimento":
        novo = cls(campos)
        novo.valores = {c.nome: como_celula(c, dados.get(c.nome, c.padrao)) for c in novo.simples}
        for lista in novo.de_listas:
            itens, livre = dados.get(lista.nome) or (), coluna_livre(lista)
            if isinstance(itens, Mapping):
                itens = [{"nome": nome, **item} for nome, item in itens.items()]
            novo.listas[lista.nome] = [
                {c.nome: como_celula(c, item.get(c.nome)) for c in lista.campos if c.simples}
                | {
                    n: como_celula(Campo(n, n, "numero"), v)
                    for n, v in (item.get(livre.nome, {}) if livre else {}).items()
                }
                for item in itens
            ]
        return novo

    def ler_planilha(self, conteudo: bytes) -> None:
        """Take what the file has, and leave the rest. A CSV has one sheet, recognised by its header."""
        achou = False
        for folha in ler_planilha(conteudo):
            nome = dobrar(folha.nome.removeprefix("aba "))
            lista = next((c for c in self.de_listas if dobrar(nome_de_aba(c.rotulo)) == nome), None)
            if not lista and not any(len(mapear(linha, _PAR)) == 2 for linha in folha.linhas[:10]):
                notas = {
                    c.nome: max((len(mapear(x, c.campos)) for x in folha.linhas[:10]), default=0)
                    for c in self.de_listas
                }
                if not (
                    lista := max(
                        (c for c in self.de_listas if notas[c.nome] > 1), key=lambda c: notas[c.nome], default=None
                    )
                ):
                    continue
            achou = True
            if lista:
                registros = ler_registros(
                    folha, [c for c in lista.campos if c.simples], livres=bool(coluna_livre(lista))
                )
                self.listas[lista.nome] = [registro.celulas for registro in registros]
                continue
            self._ler_pares(folha)
        if not achou:
            raise Recusa("O arquivo não tem nenhuma aba do modelo. Baixe o modelo e preencha-o.")

    def _ler_pares(self, folha: Folha) -> None:
        corpo = Corpo(folha, 0, {1: Campo("valor", "Valor", "numero")})
        for i, linha in enumerate(folha.linhas):
            valor = linha[1] if len(linha) > 1 else ""
            if nomes := mapear(linha[:1], self.simples):
                if como_texto(valor):
                    corpo.conferir(i)
                    if i in corpo.causas:
                        raise Recusa(corpo.causas[i], folha.local(i))
                self.valores[nomes[0]] = no_campo(next(c for c in self.simples if c.nome == nomes[0]), valor)
            elif como_texto(valor) and len(mapear(linha, _PAR)) < 2:
                raise Recusa(f"O campo {citar(linha[0])} não existe neste cálculo.", folha.local(i))

    def em_planilha(self) -> bytes:
        gerais = [
            [c.rotulo, self.valores.get(c.nome), enumerar(c.opcoes.values(), "ou") or c.ajuda] for c in self.simples
        ]
        abas = [Aba(GERAL, [["Campo", "Valor", "Orientação"], *gerais])]
        for lista in self.de_listas:
            linhas = self.listas.get(lista.nome, [])
            colunas = colunas_de(lista, linhas)
            abas.append(
                Aba(lista.rotulo, [[c.rotulo for c in colunas], *([x.get(c.nome) for c in colunas] for x in linhas)])
            )
        return escrever_xlsx(abas)

    def em_dados(self) -> dict[str, Any]:
        """The model's input. A refusal's places are paths into it."""
        dados = ler_colunas(self.simples, [self.valores], digitado=True)[0]
        problemas = [Problema(nome, str(valor)) for nome, valor in dados.items() if isinstance(valor, Recusa)]
        for lista in self.de_listas:
            linhas, livre = self.listas.get(lista.nome, []), coluna_livre(lista)
            itens = ler_colunas(colunas_de(lista, linhas), linhas, digitado=True)
            proprias = {campo.nome for campo in lista.campos if campo.simples}
            for i, item in enumerate(itens):
                problemas += [
                    Problema(f"{lista.nome}[{i}].{n}", str(v)) for n, v in item.items() if isinstance(v, Recusa)
                ]
                if livre:
                    item[livre.nome] = {nome: item.pop(nome) for nome in list(item) if nome not in proprias}
            dados[lista.nome] = {item.pop("nome", ""): item for item in itens} if lista.por_nome else itens
            if len(dados[lista.nome]) < len(itens):
                problemas.append(Problema(lista.nome, "Há nomes repetidos."))
        if problemas:
            raise Recusa(problemas)
        return dados
