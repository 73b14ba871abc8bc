"""One piece of the last act's text, brought up to date. What cannot be rewritten with certainty stays, and is noted."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import date, timedelta

from portal.calculo.datas import MESES, formatar_data, formatar_mes, ler_data, por_extenso, somar_meses
from portal.calculo.erros import Recusa
from portal.calculo.texto import dobrar
from tarifas.calculo.ato import Ato, Referencia, artigo_de
from tarifas.calculo.dizeres.citacoes import citacoes
from tarifas.calculo.redacao.extenso import com_valor
from tarifas.calculo.redacao.fatos import Fatos
from tarifas.calculo.redacao.trechos import MES, em_volta, sem_marcas, trechos, trocar
from tarifas.calculo.redacao.valores import Valores, com_sentido, de_outra_coisa

Trecho = re.Match[str]
_SUBSTITUIDO = re.compile(
    r"\b(?:tarifas|tabelas)\b[^;]{0,80}\b(?:constantes|definidas|fixadas|aprovadas|homologadas|estabelecidas)"
    r" (?:n|d|pel)[ao] (?:anexo \w* ?d[ao] )?$"
)
_DE_FORA = re.compile(
    r"[^.;\n]{0,60}?\bd[ao]s? (?:lei|decreto|resolu|delibera|portaria|contrato|anexo|constitui|medida)"
)
_DESTE_ATO = re.compile(r",? (?:dest[ae]|d[ao] presente) (?!anexo)")
_DA_VIGENCIA = re.compile(r"\b(?:vigor\w*|vigência|vige[mr]\w*|a partir d[eo]|efeitos|a contar de)\b")


def _um_ano_depois(dia: date) -> date:
    return somar_meses(dia.replace(day=1), 12) + timedelta(dia.day - 2)


class Reescrita:
    def __init__(self, ato: Ato, fatos: Fatos, trocas: Mapping[str, str]) -> None:
        """`trocas` takes what the act's own calculation wrote to what the new one writes."""
        self.ato, self.fatos, self.trocas = ato, fatos, trocas
        texto = "\n".join([ato.ementa, *ato.considerandos, *(d.texto for d in ato.dispositivos)])
        self.valores = Valores(texto, ato.tabelas, fatos)
        self.herdados: list[str] = []
        self.numeros: dict[int, int] = {}
        """Each article's new number."""
        self.no_anexo = False
        """There an article is the annex's own, unless it is said to be the act's."""

    def __call__(self, texto: str) -> str:
        antiga, nova = self.ato.concessao.concessionaria.rstrip("."), self.fatos.concessionaria.rstrip(".")
        return sem_marcas(trocar(texto, self._trecho)).replace(antiga, nova)

    def _trecho(self, trecho: Trecho) -> str:
        if trecho.lastgroup in ("certo", "endereco"):
            return trecho[0]
        regra: Callable[[Trecho], str | None] = getattr(self, f"_{trecho.lastgroup}", lambda _: None)
        if (novo := regra(trecho) or self._do_calculo(trecho)) is None:
            self.herdados.append(trecho[0])
        return novo or trecho[0]

    def _do_calculo(self, trecho: Trecho) -> str | None:
        """A figure of the last calculation, in an article that staff reworded."""
        figura = trecho.lastgroup in ("percentual", "quantia", "decimal") and not de_outra_coisa(trecho)
        return self.trocas.get(trecho[0]) if figura and not com_sentido(trecho) else None

    def _historico(self, trecho: Trecho) -> str | None:
        """A date from long before the act, such as the contract's, is no part of its cycle."""
        anos = [int(ano) for ano in re.findall(r"\d{4}", trecho[0])]
        return trecho[0] if anos and max(anos) < self.ato.data.year - 5 else None

    _mes = _historico

    def _percentual(self, trecho: Trecho) -> str | None:
        return None if (valor := self.valores.percentual(trecho)) is None else com_valor(trecho[0], valor)

    def _quantia(self, trecho: Trecho) -> str | None:
        return None if (valor := self.valores.quantia(trecho)) is None else com_valor(trecho[0], valor)

    def _norma(self, trecho: Trecho) -> str | None:
        """Only the act that is revoked, or whose tariffs are replaced, gives way. Any other norm stays as cited."""
        (antes, depois), citadas = em_volta(trecho), list(citacoes(trecho[0]))
        do_ciclo = (*self.ato.revoga, Referencia(slug=self.ato.slug, titulo=self.ato.titulo))
        conhecida = any(citada.e_de(ato) for citada in citadas for ato in do_ciclo)
        da_casa = conhecida or any(citada.especie == self.ato.especie != "decreto" for citada in citadas)
        revogada = re.search(r"\brevoga\w*(?:-se)? (?:o anexo d)?[ao] $", antes)
        titulos = self.fatos.revogados if revogada else self.fatos.substituidos
        if da_casa and (revogada or _SUBSTITUIDO.search(antes)):
            certa = len(titulos) == len(citadas) == 1 and artigo_de(titulos[0]) == antes[-2]
            return titulos[0] if certa and (conhecida or revogada or not self.ato.revoga) else None
        duvidosa = re.search(r"\b(?:altera|revoga|prorroga)m?\b[^,]*$", antes) and trecho.string == self.ato.ementa
        avulsa = trecho[0].lower().startswith("despacho") or (da_casa and "anteriormente" in depois)
        return None if conhecida or duvidosa or avulsa else trecho[0]

    def _documento(self, trecho: Trecho) -> str | None:
        antigo, novo = (re.search(r"\d[\d./-]*\d", processo) for processo in (self.ato.processo, self.fatos.processo))
        return trecho[0].replace(antigo[0], novo[0]) if antigo and novo and trecho[0].endswith(antigo[0]) else None

    def _data(self, trecho: Trecho) -> str | None:
        antiga, nova = self.ato.vigencia_inicio, self.fatos.vigencia
        datas = {antiga: nova}
        if nova == (self.fatos.data_base or nova):  # a postponed cycle does not last a year
            datas[_um_ano_depois(antiga)] = _um_ano_depois(nova)
        with suppress(Recusa):
            if (dia := datas.get(ler_data(trecho[0]))) and _DA_VIGENCIA.search(em_volta(trecho)[0]):
                return por_extenso(dia) if " de " in trecho[0].lower() else formatar_data(dia)
        return self._historico(trecho)

    def _periodo(self, trecho: Trecho) -> str | None:
        if not self.fatos.janela or not re.search("acumulad|apurad|variação|ipca|igp|inpc", em_volta(trecho)[0]):
            return self._historico(trecho)
        meses = iter(self.fatos.janela)

        def escrever(antigo: Trecho) -> str:
            mes = next(meses)
            return formatar_mes(mes) if antigo[0][0].isdigit() else f"{MESES[mes.month - 1]} de {mes.year}"

        return re.sub(MES, escrever, trecho[0], flags=re.IGNORECASE)

    def _ano(self, trecho: Trecho) -> str | None:
        """The year that names the cycle moves with the data-base."""
        de, para = self.ato.data_base or self.ato.vigencia_inicio, self.fatos.data_base or self.fatos.vigencia
        anos, nome = para.year - de.year, r"(?:reajuste|tarifas|tarifári[oa]|anual|exercício|ano)(?: de)?[ –-]+$"
        if abs(int(trecho[0][:4]) - de.year) > 1 or anos != round((para - de).days / 365.25):
            return self._historico(trecho)
        if not re.search(nome, antes := em_volta(trecho)[0]) or re.search(r"(?:revisão|compensa)[^,]*$", antes):
            return None
        return re.sub(r"\d{4}", lambda ano: str(int(ano[0]) + anos), trecho[0])

    def _remissao(self, trecho: Trecho) -> str | None:
        """An article of this very act is cited by its new number."""
        citado = re.fullmatch(r"(art\w*\.? ?)(\d+)\D?", trecho[0], re.IGNORECASE)
        depois = trecho.string[trecho.end() :].lower()
        if not citado or not self.numeros or _DE_FORA.match(depois) or (self.no_anexo and not _DESTE_ATO.match(depois)):
            return trecho[0]
        if "s" in citado[1]:
            return trecho[0] if all(de == para for de, para in self.numeros.items()) else None
        novo = self.numeros.get(int(citado[2]))
        return f"{citado[1]}{novo}{'º' * (novo < 10)}" if novo else None

    def _anexo(self, trecho: Trecho) -> str | None:
        """An annex is cited where its tables now are. One that the act never had is found by the table named."""
        nome, numero = trecho[0].split()
        if not numero.isdigit() or _DE_FORA.match(trecho.string[trecho.end() :].lower()):
            return trecho[0]
        chaves, frase = (
            {t.chave for t in self.ato.tabelas if t.anexo == int(numero)},
            dobrar(" ".join(em_volta(trecho))),
        )
        suas = [
            t for t in self.fatos.tabelas if (t.chave in chaves if chaves else t.titulo and dobrar(t.titulo) in frase)
        ]
        if len(anexos := {tabela.anexo for tabela in suas}) != 1:
            return None
        return f"{nome} {novo}" if (novo := anexos.pop()) == int(numero) or nome[-1] not in "sS" else None

    def duvidar(self, texto: str, *formas: str) -> None:
        self.herdados += [trecho[0] for trecho in trechos(texto, *formas)]
