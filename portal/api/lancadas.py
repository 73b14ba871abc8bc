"""The routes of release 1.0, by name. Their clients may be sending parameters that were always ignored."""

_CALCULOS = """
    atacado atacado-decreto atacado-reclassificacao atualizacao-gas custo-gas energia energia-branca energia-desconto
    energia-efeito energia-processo energia-subsidios energia-suprimento energia-transicao fatura fatura-residuos
    indice pedagio pedagio-lote reajuste-gas repasses residuos taxa-regulacao
"""
_PASSOS = "aprovar comentar descartar devolver justificativas publicar republicar submeter tabelas"
_CADASTROS = "concessao declaracao execucao repasse"
_OUTRAS = "cadeia deliberacao deliberacoes errata fatura minuta minutas publicacoes tabelas versao"

LANCADAS = frozenset(
    [
        *(f"api-calculo-{nome}" for nome in _CALCULOS.split()),
        *(f"api-minuta-{nome}" for nome in _PASSOS.split()),
        *(f"api-{nome}-{acao}" for nome in _CADASTROS.split() for acao in ("list", "detail")),
        *(f"api-{nome}" for nome in _OUTRAS.split()),
    ]
)
