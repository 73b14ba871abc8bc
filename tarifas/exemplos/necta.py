"""Piped gas: both versions of Deliberação ARSESP 1.712."""

from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import Any

from concessoes.models import Agencia, Concessao, Concessionaria
from tarifas.acoes.criar import Conteudo, criar_deliberacao
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.identificar import registrar_referencia
from tarifas.acoes.propor import recalcular
from tarifas.acoes.republicar import republicar
from tarifas.calculo.gas.atualizacao import Atualizacao, EntradaAtualizacao, atualizar_custo
from tarifas.calculo.gas.declarado import DEMAIS, RESIDENCIAL, TERMOELETRICAS
from tarifas.calculo.tabela import Tabela
from tarifas.exemplos import necta_texto as texto
from tarifas.exemplos.base import Equipe, figuras

CUSTOS = {RESIDENCIAL: "2.170128", DEMAIS: "2.239853", TERMOELETRICAS: "2.286817"}
GRUPOS = (
    (RESIDENCIAL, "1.623985", "0.409215", "-0.076100", "0.012508"),
    (DEMAIS, "1.618739", "0.409215", "-0.007571", "0.012508"),
    (TERMOELETRICAS, "1.618739", "0.409215", "0", "0.047561"),
)
_ANEXO_ORIGINAL = {
    "teto-cogeracao": 2,
    "teto-termoeletricas": 2,
    "margem-interruptivel": 3,
    "teto-alto-fator-de-carga": 3,
    "teto-gnc": 4,
    "interconexao": 6,
}
_ROTULOS = {"postos": "Postos", "transporte-publico": "Transporte público", "frotas": "Frotas"}


def _ficha(versao: int, chave: str, de_margens: bool) -> dict[str, Any]:
    familia, _, segmento = chave.partition("-")
    titulo = (texto.SEGMENTOS | (texto.SEGMENTOS_REPUBLICADOS if versao == 2 else {}))[segmento]
    extras = ["trcf", "interconexao"] if versao == 2 else []
    if familia in ("tusd", "interconexao"):
        return {
            "titulo": f"{titulo} – TUSD" if segmento else titulo,
            "anexo": 2 if versao == 2 else _ANEXO_ORIGINAL.get(chave, 5),
            "mercado": "livre" if segmento else None,
            "inclui": extras,
            "notas": ["Valores sem ICMS e sem PIS/Cofins."],
        }
    grupo = RESIDENCIAL if segmento.startswith(("residencial", "comercial")) else DEMAIS
    grupo = TERMOELETRICAS if versao == 2 and segmento == "termoeletricas" else grupo
    return {
        "titulo": titulo,
        "anexo": 1 if versao == 2 else _ANEXO_ORIGINAL.get(chave, 1),
        "mercado": "cativo",
        "inclui": ["pis_cofins", *extras],
        "grupo": grupo,
        "custo_gas": None if de_margens else CUSTOS[grupo],
        "notas": ["Valores com PIS/Cofins e sem ICMS.", texto.REFERENCIA_DO_GAS],
    }


def tabelas(versao: int) -> list[Tabela]:
    linhas = (linha for linha in figuras("arsesp-1712.csv") if linha["versao"] == str(versao))
    return [
        Tabela.ler(
            {
                **_ficha(versao, chave, bool(acrescimo)),
                "chave": chave,
                "regra": regra,
                "acrescimo": acrescimo or None,
                "rotulos": _ROTULOS,
                "linhas": [{nome: linha[nome] for nome in ("classe", "ate", "fixo", "variavel")} for linha in grupo],
            }
        )
        for (chave, regra, acrescimo), grupo in groupby(linhas, lambda x: (x["tabela"], x["regra"], x["acrescimo"]))
    ]


def _calculo() -> tuple[EntradaAtualizacao, Atualizacao]:
    """The act gives no margins. Taken as each ceiling less its gas cost, they lead back to the published tables."""

    def margens(tabela: Tabela) -> Tabela:
        if not (custo := tabela.custo_gas):
            return tabela
        return tabela.com(
            custo_gas=0, linhas=[x | {"variavel": Decimal(x["variavel"] or 0) - custo} for x in tabela.linhas]
        )

    nomes = ("nome", "gas", "transporte", "conta_grafica", "demais")
    grupos = [dict(zip(nomes, grupo, strict=True)) for grupo in GRUPOS]
    entrada = EntradaAtualizacao.ler({"grupos": grupos, "tabelas": [margens(tabela) for tabela in tabelas(2)]})
    return entrada, atualizar_custo(entrada)


def _concessao(equipe: Equipe) -> Concessao:
    nome = "Agência Reguladora de Serviços Públicos do Estado de São Paulo"
    # Entered so that the conferência knows the name, which the original 1.712 printed by mistake.
    equipe.cadastrar(Concessionaria, {"nome": "Companhia de Gás de São Paulo"}, nome_curto="Comgás")
    return equipe.cadastrar(
        Concessao,
        {"slug": "necta"},
        nome="Necta Gás Natural",
        agencia=equipe.cadastrar(Agencia, {"sigla": "ARSESP"}, nome=nome, ente="Estado de São Paulo", uf="SP"),
        concessionaria=equipe.cadastrar(Concessionaria, {"nome": "Necta Gás Natural S/A"}, nome_curto="Necta"),
        setor="gas",
        contrato="Contrato de Concessão CSPE nº 02/99",
        inicio=date(1999, 12, 10),
        data_base=date(1999, 12, 10),
        completa_ate=date(2025, 9, 22),
    )


def carregar(equipe: Equipe) -> None:
    concessao, ator = _concessao(equipe), equipe.arquivista
    revogada = registrar_referencia(ator, concessao, "deliberacao", 1692, date(2025, 6, 5))
    original = criar_deliberacao(
        ator,
        concessao,
        Conteudo(
            tabelas(1), texto.ANEXOS_ORIGINAIS, [revogada], preambulo=texto.PREAMBULO, signatario="Diretor-Presidente"
        ),
        numero=1712,
        data=date(2025, 9, 9),
        vigencia_inicio=date(2025, 9, 10),
        ementa=texto.EMENTA,
        processo="SEI 133.00002802/2025-88",
        considerandos=texto.CONSIDERANDOS,
        artigos=texto.ARTIGOS_ORIGINAIS,
        acervo_data=date(2025, 9, 15),
        acervo_diario="DOE-SP, volume 135, nº 182, Caderno Executivo 1",
        ilustrativo="A redação dos artigos é um resumo; os valores são os publicados pela ARSESP.",
    )
    equipe.levar_ao_diario(original)

    nova = republicar(
        ator, original, texto.MOTIVO, acervo_data=date(2025, 9, 22), acervo_diario="DOE-SP (data ilustrativa)"
    )
    gravar_tabelas(ator, nova, tabelas(2), "Tabelas corrigidas", so_estas=True)
    recalcular(ator, nova, "atualizacao-gas", *_calculo())
    editar_texto(
        ator,
        nova,
        "Artigos corrigidos",
        artigos=texto.ARTIGOS_REPUBLICADOS,
        anexos=texto.ANEXOS_REPUBLICADOS,
        ilustrativo=f"{original.ilustrativo} A data da republicação, 22/09/2025, é ilustrativa. "
        "Na memória de cálculo, as margens e os “demais componentes” foram deduzidos dos totais publicados.",
    )
    equipe.levar_ao_diario(nova)
    equipe.regra(concessao, "IGP-M", defasagem=1, automatico=False)
