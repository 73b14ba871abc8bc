"""Run the conferência on a draft or on a file, with what the portal knows of the concession."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Q

from concessoes.models import Concessao, Concessionaria
from concessoes.models.parametro import Contrato
from portal.calculo.erros import Problema, Recusa, SemPermissao
from portal.calculo.texto import citar, limpar
from portal.models.evento import registrar
from tarifas.acoes.conjunto.autos import com_os_alcances, da_parte
from tarifas.acoes.trava import travada
from tarifas.calculo.ato import Ato
from tarifas.calculo.conferencia import Achado, Autos, conferir
from tarifas.calculo.conferencia.base import na_linha
from tarifas.calculo.conferencia.revisao import Item, revisar
from tarifas.calculo.edicao import Edicao, Ressalva
from tarifas.calculo.mudanca.palavras import em_palavras
from tarifas.leitura.lido import Lido
from tarifas.models import Deliberacao, Estado, Justificativa, Versao
from tarifas.models.acervo import Acervo, Vigente, acervo, com_tabelas, tabelas_em_vigor
from tarifas.models.efeito import alvos_de, previsao_de, textos_dos_alvos
from tarifas.models.roteiro.confronto import Confronto, confrontar


def _contexto(concessao: Concessao, em: date, indice: Acervo) -> dict[str, Any]:
    empresa = concessao.concessionaria
    outras = Concessionaria.objects.exclude(pk=empresa.pk).values_list("nome_curto", "nome")
    atos = Deliberacao.objects.filter(concessao__agencia=concessao.agencia_id).select_related("concessao__agencia")
    atos = atos.filter(Q(versoes__estado=Estado.PUBLICADA) | Q(versoes__isnull=True), conjunto=None).distinct()
    return {
        "conhecidos": [ato.referencia for ato in atos],
        "revogaveis": {
            a.slug for a in atos if a.concessao_id == concessao.pk or concessao.slug in indice.concessoes(a.slug)
        },
        "hoje": concessao.hoje(),
        "parametros": Contrato(concessao, em).valores(),
        "data_base": concessao.data_base,
        "nomes_proprios": [empresa.nome, empresa.nome_curto, concessao.nome],
        "nomes_alheios": [nome for nomes in outras for nome in nomes],
    }


def _fontes(vigentes: Sequence[Vigente], anterior: Edicao | None = None) -> dict[str, Edicao]:
    """By table key, the version whose justifications it inherits."""
    corrigidas = {tabela.chave: anterior for tabela in anterior.tabelas} if anterior else {}
    return {vigente.tabela.chave: vigente.edicao for vigente in vigentes} | corrigidas


def _autos_do_arquivo(lido: Lido, concessao: Concessao | None, tolerancia_pct: Decimal | None) -> Autos:
    autos = Autos(
        lido.tabelas, lido.dispositivos, lido.anexos, {lida.tabela.chave: lida.cabecalho for lida in lido.lidas}
    )
    if concessao:
        vigentes = [vigente.tabela for vigente in tabelas_em_vigor(concessao)]
        mesmas = {tabela.chave for tabela in vigentes} & {tabela.chave for tabela in lido.tabelas}
        autos = replace(
            autos,
            vigentes=vigentes,
            substituidas=vigentes if mesmas else (),
            **_contexto(concessao, concessao.hoje(), acervo()),
        )
    if tolerancia_pct is not None:
        autos = replace(autos, parametros={**autos.parametros, "tolerancia_salto_pct": tolerancia_pct})
    return autos


def _achados_do_arquivo(lido: Lido, autos: Autos) -> list[Achado]:
    """The reading's own problems come first. A cell that could not be read is reported once, and not also
    as missing.
    """
    da_leitura = [
        replace(
            na_linha(lida.tabela, f.linha, f.coluna, f"{lida.locais[f.linha]}: {f.mensagem}", "erro"), regra=f.regra
        )
        for lida in lido.lidas
        for f in lida.falhas
    ]
    ilegiveis = {(achado.tabela, achado.linha, achado.coluna) for achado in da_leitura if achado.regra == "leitura"}
    da_leitura += [
        Achado(str(p), None if i is None else lido.tabelas[i].chave, gravidade="erro", regra="leitura")
        for p, i in lido.soltos
    ]
    a_confirmar = [Achado(str(aviso), gravidade="aviso", regra="leitura-a-confirmar") for aviso in lido.avisos]
    a_confirmar += [
        Achado(f"{sobra.local}: {citar(sobra.texto)} não foi lido.", gravidade="aviso", regra="leitura-a-confirmar")
        for sobra in lido.sobras
    ]
    return da_leitura + [a for a in conferir(autos) if (a.tabela, a.linha, a.coluna) not in ilegiveis] + a_confirmar


def conferir_arquivo(
    lido: Lido, concessao: Concessao | None = None, tolerancia_pct: Decimal | None = None
) -> list[Achado]:
    """Every finding, place by place."""
    return _achados_do_arquivo(lido, _autos_do_arquivo(lido, concessao, tolerancia_pct))


def revisar_arquivo(
    lido: Lido, concessao: Concessao | None, tolerancia_pct: Decimal | None
) -> tuple[list[Achado], list[Item], str]:
    """Every finding, the same gathered by cause, and the rule of the change."""
    autos = _autos_do_arquivo(lido, concessao, tolerancia_pct)
    achados, fontes = _achados_do_arquivo(lido, autos), _fontes(tabelas_em_vigor(concessao) if concessao else ())
    return achados, revisar(achados, lido.tabelas, fontes, {}), em_palavras(autos.mudanca)


@dataclass(frozen=True)
class Conferencia:
    achados: list[Achado]
    """One for each cause."""
    justificativas: dict[str, str]
    """By finding id, written or inherited."""
    confronto: Confronto = field(default_factory=Confronto)
    itens: Sequence[Item] = ()
    mudanca: str = ""
    """The rule of the change, in words."""
    partes: Sequence[tuple[Versao, "Conferencia"]] = ()
    """In an act of several concessions, each one's own, the first included."""

    @property
    def novos(self) -> list[Item]:
        return [item for item in self.itens if not item.herdada_de]

    @property
    def herdados(self) -> list[Item]:
        return [item for item in self.itens if item.herdada_de]

    @property
    def erros(self) -> list[Achado]:
        return [achado for achado in self.achados if achado.gravidade == "erro"]

    @property
    def avisos(self) -> list[Achado]:
        return [achado for achado in self.achados if achado.gravidade == "aviso"]

    @property
    def pendentes(self) -> list[Achado]:
        return self.erros + [aviso for aviso in self.avisos if aviso.id not in self.justificativas]

    @property
    def linhas(self) -> list[tuple[Achado, str]]:
        return [(achado, self.justificativas.get(achado.id, "")) for achado in self.achados]

    def ressalvas(self) -> list[Ressalva]:
        """One for each place, so that the next act inherits table by table."""
        padrao = "Ato do acervo, registrado como saiu no diário."
        origens = {item.achado.id: item.herdada_de for item in self.herdados}
        return [
            Ressalva(
                regra=a.regra,
                local=a.local,
                mensagem=a.mensagem,
                justificativa=self.justificativas.get(a.id) or texto or padrao,
                herdada_de=origens.get(achado.id, ""),
            )
            for achado, texto in self.linhas
            for a in (achado, *achado.afins)
        ]


def _conferencia(versao: Versao, autos: Autos, fontes: Mapping[str, Edicao], confronto: Confronto) -> Conferencia:
    escritas = dict(versao.justificativas.values_list("achado", "texto"))
    itens = revisar(conferir(autos), autos.tabelas, fontes, escritas)
    textos = {afim.id: escritas.get(afim.id) or item.justificativa for item in itens for afim in item.achado.afins}
    textos |= {item.achado.id: item.justificativa for item in itens}
    justificativas = {achado: texto for achado, texto in textos.items() if texto}
    return Conferencia([item.achado for item in itens], justificativas, confronto, itens, em_palavras(autos.mudanca))


def _conferir_parte(versao: Versao, inteiro: Ato) -> Conferencia:
    """What was drafted for one concession, against that concession."""
    ato, concessao = versao.proprio() if inteiro.partes else inteiro, versao.deliberacao.concessao
    indice = acervo()
    marcos = [marco for marco in indice.da_concessao(concessao.slug) if marco.ato != ato.slug]
    vigentes = com_tabelas(indice.donos(concessao.slug, ato.vigencia_inicio, exceto=ato.slug))
    revogados = {revogado.slug for revogado in inteiro.revoga}
    anterior = corrigida.de(concessao.slug) if (corrigida := versao.corrigida()) else None
    confronto = confrontar(versao) if versao.aberta else Confronto()
    autos = Autos(
        ato.tabelas,
        ato.dispositivos,
        dict(enumerate(ato.anexos, 1)),
        ato=ato,
        anterior=anterior,
        vigentes=anterior.tabelas if anterior else [vigente.tabela for vigente in vigentes],
        substituidas=anterior.tabelas if anterior else [v.tabela for v in vigentes if v.marco.ato in revogados],
        precedentes=[vigente.tabela for vigente in vigentes],
        marcos=marcos,
        alvos=alvos_de(indice, ato),
        textos=textos_dos_alvos(indice, ato),
        previsao=previsao_de(indice, ato).get(concessao.slug, ()) if versao.aberta else (),
        desatualizado=confronto.desatualizado,
        alteracoes=confronto.causas,
        impede=confronto.impede,
        duvidas=confronto.duvidas,
        roteiro=confronto.roteiro if versao.roteiro else None,
        **_contexto(concessao, ato.vigencia_inicio, indice),
    )
    autos = da_parte(autos, inteiro) if inteiro.partes else autos
    autos = autos if versao.principal_id else com_os_alcances(autos, inteiro, indice)
    return _conferencia(versao, autos, _fontes(vigentes, anterior), confronto)


def _reunidas(partes: Sequence[tuple[Versao, Conferencia]]) -> Conferencia:
    """Each finding says whose it is. A further concession's cell is corrected on its own page."""
    itens = []
    justificativas: dict[str, str] = {}
    for parte, sua in partes:
        dona = (parte.deliberacao.concessao.nome if parte.numero == 1 else parte.regulada().nome, parte.pk)
        for item in sua.itens:
            itens.append(
                replace(item, achado=item.achado.de(*dona), correcao=None if parte.principal_id else item.correcao)
            )
            dados = (achado for achado in (item.achado, *item.achado.afins) if achado.id in sua.justificativas)
            justificativas |= {achado.de(*dona).id: sua.justificativas[achado.id] for achado in dados}
    itens.sort(key=lambda item: item.achado.gravidade != "erro")
    return Conferencia([item.achado for item in itens], justificativas, partes[0][1].confronto, itens, partes=partes)


def conferir_versao(versao: Versao) -> Conferencia:
    inteiro = versao.titular.ato()
    if versao.principal_id or not inteiro.partes:
        return _conferir_parte(versao, inteiro)
    return _reunidas([(parte, _conferir_parte(parte, inteiro)) for parte in (versao, *versao.demais_partes())])


def barrar(versao: Versao, achados: list[Achado]) -> None:
    """An act of the archive is recorded as it went out, mistakes included; its findings are kept but stop nothing."""
    if achados and not versao.do_acervo:
        raise Recusa(
            Problema(a.local, a.mensagem + (" Falta a justificativa." if a.gravidade == "aviso" else ""))
            for a in achados[:20]
        )


def pode_justificar(ator: User, versao: Versao) -> bool:
    return versao.estado in (Estado.RASCUNHO, Estado.EM_REVISAO) and (
        ator.has_perm("tarifas.redigir") or ator.has_perm("tarifas.aprovar")
    )


def _escrever(ator: User, versao: Versao, aviso: Achado, texto: str) -> None:
    """It is kept with the part that it is about, and so stays with a part that leaves the act."""
    dona, seu = aviso.parte or versao.pk, aviso.de("", None)
    for achado in (seu, *seu.afins):
        registro = Justificativa.objects.filter(versao=dona, achado=achado.id).first()
        registro = registro or Justificativa(versao_id=dona, achado=achado.id)
        registro.texto = texto
        registro.gravar(ator, achado.mensagem)
    registrar(ator, "Aviso justificado", versao, f"{aviso.local}: {aviso.mensagem}\n{texto}")


def justificar(ator: User, versao: Versao, textos: Mapping[str, str]) -> None:
    """`textos` is by finding id, and covers those of the same cause. It changes no content, so it makes no editor."""
    with travada(versao, Estado.RASCUNHO, Estado.EM_REVISAO) as atual:
        if not pode_justificar(ator, atual):
            raise SemPermissao("Sua conta não tem permissão para justificar avisos.")
        conferencia = conferir_versao(atual)
        avisos = {a.id: a for aviso in conferencia.avisos for a in (aviso, *aviso.afins)}
        for achado, texto in textos.items():
            if achado not in avisos:
                raise Recusa("Este aviso não existe mais.", achado)
            if (texto := limpar(texto)) != conferencia.justificativas.get(achado, ""):
                _escrever(ator, atual, avisos[achado], texto)
